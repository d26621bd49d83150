"""The densities that a condition can impose. Each maps normal scores to published values."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from fancast.base.arrays import Array
from fancast.base.errors import FancastError
from fancast.conditioning.truncated import truncated_quantile
from fancast.ensemble.mixture import Mixture

# Takes Φ⁻¹(p) to the quantile at p.
Density = Callable[[Array], Array]

_SCORES = np.linspace(-6, 6, 385)


@dataclass(frozen=True)
class Normal:
    mean: float
    std: float
    lower: float = -np.inf
    upper: float = np.inf

    def __call__(self, scores: Array) -> Array:
        bounds = (np.array([self.lower, self.upper]) - self.mean) / self.std
        if np.isfinite(bounds).any():
            scores = truncated_quantile(ndtr(scores), *bounds)
        return np.clip(self.mean + self.std * scores, self.lower, self.upper)


@dataclass(frozen=True, eq=False)
class Tabulated:
    """Any density, by its quantiles on a fine grid of normal scores."""

    quantiles: Array

    @classmethod
    def of(cls, density: Mixture) -> "Tabulated":
        return cls(density.quantile(ndtr(_SCORES)))

    def __call__(self, scores: Array) -> Array:
        return np.interp(scores, _SCORES, self.quantiles)

    def judged(self, shift: float, widen: float, skew: float) -> "Tabulated":
        """Stretch each side of the median, by `widen * (1 ± skew)`, then move it by `shift`."""
        median = self.quantiles[len(_SCORES) // 2]
        stretch = widen * (1 + skew * np.sign(_SCORES))
        return Tabulated(median + shift + stretch * (self.quantiles - median))

    def truncated(self, lower: float, upper: float) -> "Tabulated":
        low, high = np.interp([lower, upper], self.quantiles, _SCORES)
        if not low < high:
            raise FancastError("the ensemble's density has no mass between the bounds. Widen them.")
        scores = truncated_quantile(ndtr(_SCORES), np.asarray(low), np.asarray(high))
        return Tabulated(np.clip(self(scores), lower, upper))


def stratified(scores: Array, rng: np.random.Generator) -> Array:
    """Normal scores in the same order down each column, but one to each equal slice of probability.

    This leaves almost no Monte Carlo error in the quantiles of what is conditioned.
    """
    within = rng.uniform(1e-9, 1 - 1e-9, scores.shape)
    within[len(within) // 2 :] = 1 - within[::-1][len(within) // 2 :]
    ladder = ndtri((np.arange(len(scores))[:, None] + within) / len(scores))
    return np.take_along_axis(ladder, scores.argsort(axis=0).argsort(axis=0), axis=0)
