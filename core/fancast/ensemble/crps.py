"""The continuous ranked probability score of a mixture, in published units.

CRPS = E|X − y| − ½ E|X − X'| (Gneiting and Raftery 2007). The closed form of the second term is
quadratic in the number of components, and a pool has thousands, so it is integrated instead.
"""

import numpy as np
from scipy.special import ndtr

from fancast.base.arrays import Array
from fancast.ensemble.mixture import Mixture

# The grid is fine at the centre, and reaches 27 standard deviations for the sake of fat tails.
_NODES, _STEP = np.linspace(-4.7, 4.7, 95, retstep=True)
_CORE = 0.5


def crps(density: Mixture, value: Array) -> Array:
    return mean_distance(density, value) - mean_spread(density)


def mean_distance(density: Mixture, value: Array) -> Array:
    """E|X − value|, exactly: each component is a normal, or a shifted lognormal."""
    link, stds, value = density.link, density.stds, np.asarray(value, float)
    scores = density.standardised(value)
    sides = 2 * ndtr(scores) - 1
    if link.kind == "identity":
        each = stds / link.scale * (scores * sides + np.sqrt(2 / np.pi) * np.exp(-(scores**2) / 2))
    else:
        floor = link.published(np.array(-np.inf))
        means = link.expectation(density.means, stds) - floor
        tilted = 2 * ndtr(scores - stds / (100 * link.scale)) - 1
        each = (value[..., None] - floor) * sides - means * tilted
    return (density.weights * each).sum(axis=-1)


def mean_spread(density: Mixture) -> Array:
    """½ E|X − X'|, which is the integral of F(1 − F)."""
    centre, std = (moment[..., None] for moment in density.linear_moments())
    linear = centre + _CORE * std * np.sinh(_NODES)
    scores = (linear[..., None] - density.means[..., None, :]) / density.stds[..., None, :]
    below = (ndtr(scores) @ density.weights[..., None])[..., 0]
    with np.errstate(all="ignore"):
        lengths = _CORE * std * np.cosh(_NODES) / density.link.slope(density.link.published(linear))
        variation = below * (density.weights.sum(axis=-1, keepdims=True) - below)
        return _STEP * np.where(variation > 1e-14, variation * lengths, 0).sum(axis=-1)
