"""The two schemes that the grand ensemble has to beat (Bache et al. 2010, figure 2)."""

from collections.abc import Iterator

import numpy as np

from fancast.base.arrays import Array
from fancast.ensemble.combiner import Combiner
from fancast.ensemble.mixture import Mixture
from fancast.ensemble.pool import known_outturns, recursive_weights
from fancast.ensemble.record import TrackRecord
from fancast.ensemble.recursive import Forecasts


class _Selection(Combiner):
    def weights(self, record: TrackRecord) -> Array:
        return np.eye(1, record.size, int(record.mean_squared_error().argmin()))[0]


def alternative_pools(
    forecasts: Forecasts, variable: str, start: int
) -> Iterator[dict[str, Mixture]]:
    """At each origin from position `start`: all models weighted equally, and the best so far."""
    ensembles = list(forecasts.densities[variable].values())
    present = np.concatenate([models.present for models in ensembles], axis=-1)
    means = np.concatenate([models.mean() for models in ensembles], axis=-1)
    # Selection looks only at means, so one component stands in for each density.
    points = Mixture(present[..., None] * 1.0, means[..., None], np.ones((*means.shape, 1)))
    schemes = {
        "equal": present / np.maximum(present.sum(axis=-1, keepdims=True), 1),
        "selection": recursive_weights(points, known_outturns(forecasts, variable), _Selection()),
    }
    for origin in range(start, len(present)):
        members = [models[origin] for models in ensembles]
        yield {name: _pooled(members, weights[origin]) for name, weights in schemes.items()}


def _pooled(ensembles: list[Mixture], weights: Array) -> Mixture:
    ends = np.cumsum([models.weights.shape[1] for models in ensembles])
    shares = np.split(weights, ends[:-1], axis=-1)
    parts = [models.pool(share) for models, share in zip(ensembles, shares, strict=True)]
    return Mixture.join(parts, np.ones((len(weights), len(parts))))
