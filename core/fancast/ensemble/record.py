"""Past forecasts and their outturns: what a combiner judges the models by."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from fancast.base.arrays import Array, BoolArray
from fancast.ensemble.crps import mean_distance, mean_spread
from fancast.ensemble.mixture import Mixture


@dataclass(frozen=True, eq=False)
class PastForecasts:
    """Densities of shape (origin, model). What needs no outturn is computed only once."""

    densities: Mixture

    @cached_property
    def means(self) -> Array:
        return self.densities.mean()

    @cached_property
    def present(self) -> BoolArray:
        return self.densities.present

    @cached_property
    def spreads(self) -> Array:
        return np.array([mean_spread(self.densities[at]) for at in range(len(self.present))])


@dataclass(frozen=True, eq=False)
class TrackRecord:
    """Past forecasts of one variable at one horizon, oldest first, and what then happened.

    Scores are (outturns, models). Where a model made no forecast it gets the others' average
    score, so that absence neither helps nor harms it.
    """

    outturns: Array
    relevance: Array  # of each outturn: 1 for the latest, and less for older ones if discounted
    _past: PastForecasts
    _cells: Any

    @classmethod
    def of(cls, densities: Mixture, outturns: Array) -> "TrackRecord":
        """An undiscounted record, from densities of shape (outturns, models)."""
        return cls(outturns, np.ones(len(outturns)), PastForecasts(densities), slice(None))

    @property
    def densities(self) -> Mixture:
        return self._past.densities[self._cells]

    @property
    def means(self) -> Array:
        return self._past.means[self._cells]

    @cached_property
    def present(self) -> BoolArray:
        return self._past.present[self._cells]

    @property
    def size(self) -> int:
        """The number of models."""
        return self.present.shape[1]

    def squared_errors(self) -> Array:
        return self._filled((self.outturns[:, None] - self.means) ** 2)

    def log_scores(self) -> Array:
        return self._filled(self.densities.logpdf(self.outturns[:, None]))

    def crps(self) -> Array:
        distance = mean_distance(self.densities, self.outturns[:, None])
        return self._filled(distance - self._past.spreads[self._cells])

    def average(self, scores: Array) -> Array:
        """Each model's mean score, with the outturns weighted by their relevance."""
        return self.relevance @ scores / self.relevance.sum()

    def mean_squared_error(self) -> Array:
        return self.average(self.squared_errors())

    def mean_crps(self) -> Array:
        return self.average(self.crps())

    def total_log_score(self) -> Array:
        return self.relevance @ self.log_scores()

    def _filled(self, scores: Array) -> Array:
        if self.present.all():
            return scores
        average = np.mean(scores, axis=1, where=self.present, keepdims=True)
        return np.where(self.present, scores, average)
