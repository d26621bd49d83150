"""The smallest form of a state space, which the compiled filters work in.

The p observables are stacked on the m predetermined states x, as a row:

    z(t) = [y(t) - d, x(t)] = x(t-1) A + w(t),   w ~ N(0, Q).
"""

import numpy as np

from fancast.base.arrays import Array, IntArray
from fancast.statespace.rows import combine, multiply, padded, sum_of_squares
from fancast.statespace.simd import inner, kernel

_MOST_DOUBLINGS = 23  # enough for roots up to about 1 - 3e-6


@kernel
def stack(
    transition: Array, loading: Array, design: Array, noise: Array, series: IntArray
) -> tuple[Array, Array, IntArray]:
    """A (m, p + m), Q (p + m, p + m) and the positions of x, for the observables in `series`."""
    states = _predetermined(transition)
    m, p, k = len(states), len(series), loading.shape[1]
    step, impact = padded(m, p + m), padded(k, p + m)
    for i in range(p + m):
        for state in range(len(transition)):
            weight = design[series[i], state] if i < p else 1.0 * (state == states[i - p])
            if weight != 0:
                for j in range(m):
                    step[j, i] += weight * transition[state, states[j]]
                for j in range(k):
                    impact[j, i] += weight * loading[state, j]
    shocks = padded(p + m, p + m)
    multiply(impact.T[: p + m], impact, shocks)
    for i in range(p):
        for j in range(p):
            shocks[i, j] += noise[series[i], series[j]]
    return step, shocks, states


@inner
def _predetermined(transition: Array) -> IntArray:
    states, m = np.empty(len(transition), np.int64), 0
    for j in range(len(transition)):
        for i in range(len(transition)):
            if transition[i, j] != 0:
                states[m], m = j, m + 1
                break
    return states[:m]


@inner
def stationary_covariance(step: Array, shocks: Array) -> tuple[Array, bool]:
    """The covariance of x by doubling, and whether there is one."""
    m = len(step)
    p = len(shocks) - m
    covariance, power, half, term = padded(m, m), padded(m, m), padded(m, m), padded(m, m)
    for i in range(m):
        for j in range(m):
            covariance[i, j], power[i, j] = shocks[p + i, p + j], step[i, p + j]
    for _ in range(_MOST_DOUBLINGS):
        if sum_of_squares(power) < 1e-17:
            return covariance, True
        multiply(covariance[:, :m], power, half)
        multiply(power.T[:m], half, term)
        for i in range(m):
            combine(covariance, i, 1.0, term, i, 1.0)
        multiply(power[:, :m], power, term)
        power, term = term, power
    return covariance, False


@inner
def predict(step: Array, shocks: Array, covariance: Array, half: Array, out: Array) -> None:
    """The first rows of A' P A + Q, from the covariance P of x. `half` is work space, like A."""
    multiply(covariance, step, half)
    multiply(step.T[: len(out)], half, out)
    for i in range(len(out)):
        combine(out, i, 1.0, shocks, i, 1.0)


@inner
def condition_on(covariance: Array, i: int) -> None:
    """A step of Cholesky's method: row i becomes a gain, and later rows are conditional on z[i]."""
    combine(covariance, i, 1 / np.sqrt(covariance[i, i]), covariance, i, 0.0)
    for j in range(i + 1, len(covariance)):
        combine(covariance, j, 1.0, covariance, i, -covariance[i, j])
