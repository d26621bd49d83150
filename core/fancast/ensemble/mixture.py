"""Mixtures of normals: the one form of every marginal density, from a model's to the pool's."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri

from fancast.base.arrays import Array, BoolArray
from fancast.data.units import Link

_LOG_ROOT_TWO_PI = 0.5 * np.log(2 * np.pi)
_MOST_STEPS = 100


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

    @classmethod
    def join(cls, parts: Sequence["Mixture"], shares: Array) -> "Mixture":
        """The linear pool of mixtures with any numbers of components. `shares` is (..., parts)."""
        weights = [part.weights * shares[..., [at]] for at, part in enumerate(parts)]
        arrays = weights, [part.means for part in parts], [part.stds for part in parts]
        joined, means, stds = (np.concatenate(some, axis=-1) for some in arrays)
        return cls(joined, means, stds, parts[0].link).trimmed()

    def __getitem__(self, index: Any) -> "Mixture":
        return Mixture(self.weights[index], self.means[index], self.stds[index], self.link)

    @property
    def present(self) -> BoolArray:
        return np.asarray(self.weights.any(axis=-1))

    def pool(self, weights: Array) -> "Mixture":
        """The linear pool over the last axis of densities (Bache et al. 2010, eq. 1)."""
        shape = (*weights.shape[:-1], -1)
        pooled = (self.weights * weights[..., None]).reshape(shape)
        return Mixture(pooled, self.means.reshape(shape), self.stds.reshape(shape), self.link)

    def trimmed(self) -> "Mixture":
        """Without the components that no density uses."""
        used = self.weights.reshape(-1, self.weights.shape[-1]).any(axis=0)
        return self if used.all() or not used.any() else self[..., used]

    def stretched(self, factors: Array) -> "Mixture":
        """The same shape, with each density's spread about its linear mean multiplied."""
        centre, factors = self.linear_moments()[0][..., None], factors[..., None]
        means = centre + factors * (self.means - centre)
        return Mixture(self.weights, means, factors * self.stds, self.link)

    def linear_moments(self) -> tuple[Array, Array]:
        """The mean and the standard deviation on the linear scale."""
        mean = (self.weights * self.means).sum(axis=-1)
        squares = self.stds**2 + (self.means - mean[..., None]) ** 2
        return mean, np.sqrt((self.weights * squares).sum(axis=-1))

    def mean(self) -> Array:
        expectations = self.link.expectation(self.means, self.stds)
        return (self.weights * np.where(self.weights > 0, expectations, 0)).sum(axis=-1)

    def logpdf(self, value: Array) -> Array:
        """Computed in logs throughout, so that it is finite however far out the value lies."""
        with np.errstate(divide="ignore", invalid="ignore"):
            terms = np.log(self.weights / self.stds) - 0.5 * self.standardised(value) ** 2
            top = terms.max(axis=-1)
            if terms.shape[-1] > 1:
                top = top + np.log(np.exp(terms - top[..., None]).sum(axis=-1))
        return top - _LOG_ROOT_TWO_PI + np.log(self.link.slope(np.asarray(value, float)))

    def cdf(self, value: Array) -> Array:
        return (self.weights * ndtr(self.standardised(value))).sum(axis=-1)

    def quantile(self, probabilities: Array) -> Array:
        """Shape (*densities, probabilities). An absent density has none."""
        probabilities, shape = np.asarray(probabilities, float), self.weights.shape[:-1]
        linear = np.full((*shape, len(probabilities)), np.nan)
        for at in np.ndindex(shape):
            if (used := self.weights[at] > 0).any():
                components = (array[at][used] for array in (self.weights, self.means, self.stds))
                linear[at] = _quantiles(probabilities, *components)
        return self.link.published(linear)

    def standardised(self, value: Array) -> Array:
        """The value's distance from each component's mean, in its standard deviations."""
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


def _quantiles(probabilities: Array, weights: Array, means: Array, stds: Array) -> Array:
    """Newton's method on the normal score of F, which is nearly a line, kept inside a bracket."""
    goal = ndtri(np.clip(probabilities, 1e-300, 1 - 1e-16))
    # The upper half is solved in a mirror, where its tail probabilities keep their precision.
    side = np.where(goal > 0, -1.0, 1.0)
    goal, means = side * goal, side[:, None] * means
    each = means + goal[:, None] * stds
    low, high, x = each.min(axis=1), each.max(axis=1), each @ weights
    with np.errstate(all="ignore"):
        for count in range(_MOST_STEPS):
            scores = (x[:, None] - means) / stds
            reached = ndtri(ndtr(scores) @ weights)
            done = (np.abs(reached - goal) < 1e-11) | (high - low <= 4 * np.spacing(np.abs(x)))
            if done.all():
                break
            low, high = np.where(reached < goal, x, low), np.where(reached < goal, high, x)
            slope = np.exp((reached[:, None] ** 2 - scores**2) / 2) @ (weights / stds)
            newton = x + (goal - reached) / slope
            trusted = (low < newton) & (newton < high) & (count < _MOST_STEPS // 5)
            x = np.where(done, x, np.where(trusted, newton, (low + high) / 2))
    return side * x
