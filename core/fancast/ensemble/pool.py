"""The two-step pool: models into ensembles, and ensembles into the grand ensemble.

Bache et al. (2010), section 2.1.2. The weights at each origin use only outturns published by it.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fancast.base.arrays import Array
from fancast.base.errors import FancastError, describe
from fancast.data.measures import SPANS, observe
from fancast.ensemble.combiner import Combiner, TrackRecord
from fancast.ensemble.mixture import Mixture
from fancast.ensemble.recursive import Forecasts
from fancast.ensemble.target import excluded


@dataclass(frozen=True, eq=False)
class Pool:
    """One variable's weights and densities. The first two axes are origin and horizon."""

    models: dict[str, list[str]]  # names, by ensemble
    within: dict[str, Array]  # (origin, horizon, model), by ensemble
    across: Array  # (origin, horizon, ensemble)
    ensembles: dict[str, Mixture]
    grand: Mixture

    def weights(self, origin: int = -1) -> pd.DataFrame:
        rows = [
            (horizon, ensemble, model, self.within[ensemble][origin, horizon, m], across[e])
            for horizon, across in enumerate(self.across[origin])
            for e, (ensemble, models) in enumerate(self.models.items())
            for m, model in enumerate(models)
        ]
        return pd.DataFrame(rows, columns=["horizon", "ensemble", "model", "within", "across"])


def pool(forecasts: Forecasts, variable: str, within: Combiner, across: Combiner) -> Pool:
    outturns = known_outturns(forecasts, variable)
    members = forecasts.densities[variable]
    inner = {name: recursive_weights(models, outturns, within) for name, models in members.items()}
    ensembles = {name: models.pool(inner[name]) for name, models in members.items()}
    together = Mixture.stack(list(ensembles.values()), axis=2)
    outer = recursive_weights(together, outturns, across)
    names = {e: [m.name for m in some] for e, some in forecasts.suite.ensembles(variable).items()}
    return Pool(names, inner, outer, ensembles, together.pool(outer))


def known_outturns(forecasts: Forecasts, variable: str) -> Array:
    """Element (o, t) is the outturn for the quarter of origin t, in the vintage of origin o.

    It is missing if not yet published, or if its measure spans a quarter excluded from scoring.
    """
    target = forecasts.suite.targets[variable]
    quarters = pd.PeriodIndex([data.origin for data in forecasts.snapshots])
    outturns = np.full((len(quarters), len(quarters)), np.nan)
    for row, data in zip(outturns, forecasts.snapshots, strict=True):
        if target.series in data:
            row[:] = observe(target.measure, data.quarterly(target.series)).reindex(quarters)
    for back in range(max(SPANS[target.measure], 1)):
        spanned = excluded(forecasts.suite.exclusions, target.series, "scoring", quarters - back)
        outturns[:, spanned] = np.nan
    return outturns


def recursive_weights(densities: Mixture, outturns: Array, combiner: Combiner) -> Array:
    """Weights for densities of shape (origin, horizon, model). An absent model gets none."""
    present, means = densities.present, densities.mean()
    weights = present / np.maximum(present.sum(axis=-1, keepdims=True), 1)
    for origin, horizon in np.argwhere(present.sum(axis=-1) > 1):
        models = np.flatnonzero(present[origin, horizon])
        later = outturns[origin, horizon:origin]
        made = np.flatnonzero(
            ~np.isnan(later) & present[: len(later), horizon, models].any(axis=-1)
        )
        if len(made):
            everyone = len(models) == present.shape[-1]
            index = (made, horizon) if everyone else (made[:, None], horizon, models)
            record = TrackRecord(later[made], densities[index], means[index], present[index])
            weights[origin, horizon, models] = checked_weights(combiner, record)
    return weights


def checked_weights(combiner: Combiner, record: TrackRecord) -> Array:
    name = type(combiner).__name__
    try:
        weights = np.asarray(combiner.weights(record), float)
    except Exception as error:
        raise FancastError(f"the combiner {name} failed: {describe(error)}") from error
    if weights.shape != (record.size,) or not _usable(weights):
        raise FancastError(
            f"the combiner {name} gave {np.array2string(weights, threshold=6)} for {record.size} "
            "models. Give each a finite weight, none negative and not all zero."
        )
    return weights / weights.sum()


def _usable(weights: Array) -> bool:
    return bool(weights.min() >= 0 and 0 < weights.sum() < np.inf)
