"""Weights from each model's own score."""

from typing import Literal

import numpy as np
from pydantic import Field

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


class InverseCrps(Combiner):
    """Weights in inverse proportion to the mean continuous ranked probability score."""

    def weights(self, record: TrackRecord) -> Array:
        return _inverse(record.mean_crps())


class Best(Combiner):
    """All the weight on the model with the best record. Models that tie share it."""

    by: Literal["mse", "log-score", "crps"] = Field("mse", description="the score that decides")

    def weights(self, record: TrackRecord) -> Array:
        if self.by == "log-score":
            losses = -record.total_log_score()
        else:
            losses = record.mean_crps() if self.by == "crps" else record.mean_squared_error()
        return (losses == losses.min()).astype(float)


class Equal(Combiner):
    """The same weight for every model."""

    def weights(self, record: TrackRecord) -> Array:
        return np.ones(record.size)


def _inverse(losses: Array) -> Array:
    """Models with no loss at all share the whole weight."""
    return 1 / losses if losses.all() else (losses == 0).astype(float)
