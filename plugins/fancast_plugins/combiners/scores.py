"""Weights from each model's own score."""

import numpy as np

from fancast import Combiner, TrackRecord
from fancast.base.arrays import Array


class LogScore(Combiner):
    """Weights in proportion to the likelihood of the outturns (Bache et al. 2010, eq. 2)."""

    def weights(self, record: TrackRecord) -> Array:
        scores = record.total_log_score()
        return np.exp(scores - scores.max())


class InverseMse(Combiner):
    """Weights in inverse proportion to mean squared error (Bache et al. 2010, eq. 3)."""

    def weights(self, record: TrackRecord) -> Array:
        return _inverse(record.mean_squared_error())


class Equal(Combiner):
    """The same weight for every model."""

    def weights(self, record: TrackRecord) -> Array:
        return np.ones(record.size)


def _inverse(losses: Array) -> Array:
    """Models with no loss at all share the whole weight."""
    return 1 / losses if losses.all() else (losses == 0).astype(float)
