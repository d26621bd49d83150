"""The plugin that weights forecasts, and the record it judges them by."""

from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import Array, BoolArray
from fancast.base.options import Options
from fancast.ensemble.mixture import Mixture


@dataclass(frozen=True, eq=False)
class TrackRecord:
    """Past forecasts of one variable at one horizon, oldest first, and what then happened.

    Scores are (outturns, models). Where a model made no forecast it gets the others' average
    score, so that absence neither helps nor harms it.
    """

    outturns: Array  # (outturns,)
    densities: Mixture  # (outturns, models)
    means: Array  # (outturns, models)
    present: BoolArray  # (outturns, models)

    @property
    def size(self) -> int:
        """The number of models."""
        return self.means.shape[1]

    def squared_errors(self) -> Array:
        return self._filled((self.outturns[:, None] - self.means) ** 2)

    def log_scores(self) -> Array:
        return self._filled(self.densities.logpdf(self.outturns[:, None]))

    def mean_squared_error(self) -> Array:
        return self.squared_errors().mean(axis=0)

    def total_log_score(self) -> Array:
        return self.log_scores().sum(axis=0)

    def _filled(self, scores: Array) -> Array:
        if self.present.all():
            return scores
        average = np.mean(scores, axis=1, where=self.present, keepdims=True)
        return np.where(self.present, scores, average)


class Combiner(Options):
    """A rule that weights forecasts by their track record. Its fields are its options."""

    @abstractmethod
    def weights(self, record: TrackRecord) -> Array:
        """A weight for each model, none negative. They are scaled to add up to one.

        It is asked only when there is a record; until then, weights are equal.
        """
