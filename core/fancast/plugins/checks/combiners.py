"""What a combiner must do to take part in a round."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fancast.base.arrays import Array, random_stream
from fancast.base.document import validated
from fancast.base.errors import FancastError
from fancast.ensemble.combiner import Combiner, TrackRecord
from fancast.ensemble.mixture import Mixture
from fancast.plugins.catalogue import Offer

_MODELS = 5


def combiner_checks(offer: Offer, options: dict[str, Any]) -> dict[str, Callable[[], object]]:
    combiner = validated(offer.plugin, options, f'combiner "{offer.name}"')
    return {
        "shapes": lambda: _weights(combiner, _record(40)),
        "finite after an outlier": lambda: _weights(combiner, _record(40, outlier=60.0)),
        "repeatable": lambda: _repeatable(combiner),
        "gaps in the record": lambda: _weights(combiner, _record(40, gaps=True)),
        "a record of one": lambda: _weights(combiner, _record(1)),
    }


def _weights(combiner: Combiner, record: TrackRecord) -> Array:
    weights = np.asarray(combiner.weights(record), float)
    if weights.shape != (_MODELS,):
        raise FancastError(f"its weights have shape {weights.shape}, for {_MODELS} models.")
    if not (np.isfinite(weights).all() and weights.min() >= 0 and weights.sum() > 0):
        raise FancastError(
            f"its weights are {weights}. They must be finite, none negative and not all zero."
        )
    return weights


def _repeatable(combiner: Combiner) -> None:
    if not np.array_equal(_weights(combiner, _record(40)), _weights(combiner, _record(40))):
        raise FancastError("two runs differ. Use no random numbers, or fix their seed.")


def _record(length: int, outlier: float = 0.0, gaps: bool = False) -> TrackRecord:
    rng = random_stream(0, "plugin checks")
    outturns, stds = rng.standard_normal(length), np.linspace(0.5, 1.5, _MODELS)
    means = outturns[:, None] + stds * rng.standard_normal((length, _MODELS))
    outturns[length // 2] += outlier
    present = np.ones(means.shape, bool)
    present[: length // 2, 0] = not gaps
    densities = Mixture(1.0 * present[..., None], means[..., None], (stds + 0 * means)[..., None])
    return TrackRecord.of(densities, outturns)
