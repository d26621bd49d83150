"""Mixtures of normals: the one form of every marginal density, from a model's to the pool's."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import ndtr

from fancast.base.arrays import Array
from fancast.data.units import Link

_LOG_ROOT_TWO_PI = 0.5 * np.log(2 * np.pi)


@dataclass(frozen=True, eq=False)
class Mixture:
    """An array of densities, each a mixture of normals on the linear scale of `link`.

    The last axis runs over components, and the others over densities. Arguments and results are
    in published units. A density whose weights are all zero is absent.
    """

    weights: Array
    means: Array
    stds: Array
    link: Link = Link()

    @classmethod
    def stack(cls, mixtures: Sequence["Mixture"], axis: int = 0) -> "Mixture":
        """Mixtures along a new axis, padded with components of no weight."""
        size = max(mixture.weights.shape[-1] for mixture in mixtures)
        padded = [mixture._padded(size) for mixture in mixtures]
        weights, means, stds = (np.stack(arrays, axis) for arrays in zip(*padded, strict=True))
        return cls(weights, means, stds, mixtures[0].link)

    def __getitem__(self, index: Any) -> "Mixture":
        return Mixture(self.weights[index], self.means[index], self.stds[index], self.link)

    @property
    def present(self) -> np.ndarray:
        return self.weights.any(axis=-1)

    def pool(self, weights: Array) -> "Mixture":
        """The linear pool over the last axis of densities (Bache et al. 2010, eq. 1)."""
        shape = (*weights.shape[:-1], -1)
        pooled = (self.weights * weights[..., None]).reshape(shape)
        return Mixture(pooled, self.means.reshape(shape), self.stds.reshape(shape), self.link)

    def mean(self) -> Array:
        expectations = self.link.expectation(self.means, self.stds)
        return (self.weights * np.where(self.weights > 0, expectations, 0)).sum(axis=-1)

    def logpdf(self, value: Array) -> Array:
        """Computed in logs throughout, so that it is finite however far out the value lies."""
        with np.errstate(divide="ignore", invalid="ignore"):
            terms = np.log(self.weights / self.stds) - 0.5 * self._standardised(value) ** 2
            top = terms.max(axis=-1)
            if terms.shape[-1] > 1:
                top = top + np.log(np.exp(terms - top[..., None]).sum(axis=-1))
        return top - _LOG_ROOT_TWO_PI + np.log(self.link.slope(np.asarray(value, float)))

    def cdf(self, value: Array) -> Array:
        return (self.weights * ndtr(self._standardised(value))).sum(axis=-1)

    def quantile(self, probabilities: Array) -> Array:
        """Shape (*densities, probabilities), by bisection to the precision of the numbers."""
        weights, means, stds = (a[..., None, :] for a in (self.weights, self.means, self.stds))
        used = weights > 0
        zeros = np.zeros(len(probabilities))
        low = np.where(used, means - 9 * stds, np.inf).min(axis=-1) + zeros
        high = np.where(used, means + 9 * stds, -np.inf).max(axis=-1) + zeros
        with np.errstate(invalid="ignore"):
            for _ in range(56):
                middle = (low + high) / 2
                cdf = (weights * ndtr((middle[..., None] - means) / stds)).sum(axis=-1)
                below = cdf < probabilities
                low, high = np.where(below, middle, low), np.where(below, high, middle)
            return self.link.published((low + high) / 2)

    def _standardised(self, value: Array) -> Array:
        linear = np.asarray(self.link.linear(np.asarray(value, float)))
        # A value below the support, such as growth under -100%, has no probability beneath it.
        linear = np.where(np.isnan(linear) & ~np.isnan(value), -np.inf, linear)
        return (linear[..., None] - self.means) / self.stds

    def _padded(self, size: int) -> tuple[Array, Array, Array]:
        if not (extra := size - self.weights.shape[-1]):
            return self.weights, self.means, self.stds
        width = [(0, 0)] * (self.weights.ndim - 1) + [(0, extra)]
        stds = np.pad(self.stds, width, constant_values=1.0)
        return np.pad(self.weights, width), np.pad(self.means, width), stds
