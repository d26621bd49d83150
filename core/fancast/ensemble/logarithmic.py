"""The logarithmic pool: the weighted geometric mean of densities, scaled to integrate to one."""

import numpy as np
from scipy.special import softmax

from fancast.base.arrays import Array
from fancast.data.units import Link
from fancast.ensemble.mixture import Mixture

# In standard deviations: an eighth apart at the centre, and reaching 20.
_OFFSETS = 2 * np.sinh(np.linspace(-3, 3, 97))
_SPACING = np.gradient(_OFFSETS)
# Kernels this wide, against their spacing, leave ripples of a ten-thousandth in the density.
_BANDWIDTH = 0.7


def logarithmic_pool(densities: Mixture, weights: Array) -> Mixture:
    """The pool over the last axis of densities. Its first axis is taken one at a time, for memory.

    Normals pool to a normal. Anything else is evaluated on a grid, and keeps its shape.
    """
    if densities.weights.shape[-1] == 1:
        return _of_normals(densities, weights)
    return Mixture.stack([_on_grid(densities[at], weights[at]) for at in range(len(weights))])


def _of_normals(densities: Mixture, weights: Array) -> Mixture:
    means, stds = densities.linear_moments()
    precisions = np.divide(weights, stds**2, out=np.zeros_like(weights), where=weights > 0)
    total = precisions.sum(axis=-1, keepdims=True)
    present, total = total > 0, np.where(total > 0, total, 1.0)
    mean = (precisions * means).sum(axis=-1, keepdims=True) / total
    return Mixture(present.astype(float), mean, total**-0.5, densities.link)


def _on_grid(densities: Mixture, weights: Array) -> Mixture:
    """The weights add up to one, so the pool is the same on the linear and the published scale."""
    guess = _of_normals(densities, weights)
    centre, std = guess.means, guess.stds
    linear = Mixture(densities.weights, densities.means, densities.stds, Link())[..., None, :, :]
    # The first grid finds the pool, and the second fits it.
    for _ in range(2):
        points, widths = centre + std * _OFFSETS, _BANDWIDTH * std * _SPACING
        logs = np.where(weights[..., None, :] > 0, linear.logpdf(points[..., None]), 0)
        masses = softmax((logs * weights[..., None, :]).sum(axis=-1) + np.log(_SPACING), axis=-1)
        centre = (masses * points).sum(axis=-1, keepdims=True)
        variance = (masses * (points - centre) ** 2).sum(axis=-1, keepdims=True)
        std = np.maximum(np.sqrt(variance), widths.min(axis=-1, keepdims=True))
    smoothed = Mixture(masses * guess.weights, points, widths, densities.link)
    blurred = np.where(smoothed.present, smoothed.linear_moments()[1], std[..., 0])
    return smoothed.stretched(std[..., 0] / blurred)
