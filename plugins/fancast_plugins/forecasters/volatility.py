"""Gibbs steps for random walks and stochastic volatility, compiled."""

import numpy as np
from numba import njit

from fancast.base.arrays import Array

# The logarithm of a squared standard normal, as a mixture (Kim, Shephard and Chib 1998, table 4).
_WEIGHTS = np.array([0.00730, 0.10556, 0.00002, 0.04395, 0.34001, 0.24566, 0.25750])
_MEANS = np.array([-10.12999, -3.97281, -8.56686, 2.77786, 0.61942, 1.79518, -1.08819]) - 1.2704
_VARIANCES = np.array([5.79596, 2.61369, 5.17950, 0.16735, 0.64009, 0.34023, 1.26261])
_HEIGHTS = _WEIGHTS / np.sqrt(_VARIANCES)

# Keeps the logarithm finite where a standardised shock is zero, as for a rate on hold.
_OFFSET = 1e-3


@njit(cache=True)
def draw_walk(values: Array, noise: Array, steps: Array, spread: float, normals: Array) -> Array:
    """A draw of x, where values = x + N(0, noise), with gaps, and x(t) = x(t-1) + N(0, steps).

    Before the sample x is N(0, spread). Filters forwards and samples backwards.
    """
    periods = len(values)
    means, variances, mean, variance = np.empty(periods), np.empty(periods), 0.0, spread
    for t in range(periods):
        variance += steps[t]
        if values[t] == values[t]:
            gain = variance / (variance + noise[t])
            mean += gain * (values[t] - mean)
            variance = gain * noise[t]
        means[t], variances[t] = mean, variance
    means[-1] += np.sqrt(variance) * normals[-1]
    for t in range(periods - 2, -1, -1):
        gain = variances[t] / (variances[t] + steps[t + 1])
        means[t] += gain * (means[t + 1] - means[t]) + np.sqrt(gain * steps[t + 1]) * normals[t]
    return means


@njit(cache=True)
def draw_log_variances(
    shocks: Array, current: Array, step: float, uniforms: Array, normals: Array
) -> Array:
    """A draw of h, where shocks = N(0, exp h), with gaps, and h(t) = h(t-1) + N(0, step).

    The shocks are scaled to have a variance near one, since h starts from N(0, 4).
    """
    periods = len(shocks)
    logs, noise, steps = np.empty(periods), np.empty(periods), np.empty(periods)
    cumulative = np.empty(len(_MEANS))
    for t in range(periods):
        value, total = np.log(shocks[t] * shocks[t] + _OFFSET), 0.0
        for j in range(len(_MEANS)):
            distance = value - current[t] - _MEANS[j]
            total += _HEIGHTS[j] * np.exp(-0.5 * distance * distance / _VARIANCES[j])
            cumulative[j] = total
        j = 0
        while cumulative[j] < uniforms[t] * total:
            j += 1
        logs[t], noise[t], steps[t] = value - _MEANS[j], _VARIANCES[j], step
    return draw_walk(logs, noise, steps, 4.0, normals)
