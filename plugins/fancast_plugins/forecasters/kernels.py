"""The loops of an autoregression, compiled.

Regressors are ordered as lag 1 of each series, lag 2 of each, and so on, then the deterministic
terms: a constant and a time trend.
"""

import numpy as np
from numba import njit

from fancast.base.arrays import Array, IntArray


@njit(cache=True)
def regression_rows(values: Array, lags: int, terms: int, window: int) -> Array:
    """The last `window` rows of [regressors, values] that have no gap."""
    periods, n = values.shape
    k = n * lags + terms
    rows = np.empty((min(window, periods), k + n))
    free = len(rows)
    for t in range(periods - 1, lags - 1, -1):
        if free == 0:
            break
        row, total = rows[free - 1], 0.0
        for j in range(n):
            row[k + j] = values[t, j]
            total += values[t, j]
            for lag in range(lags):
                row[lag * n + j] = values[t - 1 - lag, j]
                total += values[t - 1 - lag, j]
        for power in range(terms):
            row[n * lags + power] = 1.0 if power == 0 else t - periods
        if not np.isnan(total):
            free -= 1
    return rows[free:]


@njit(cache=True)
def last_complete(values: Array, lags: int, before: int) -> int:
    """The last row up to `before` that has `lags` complete rows ahead of it, or else -1."""
    run = 0
    for t in range(before - 1, -1, -1):
        if run == lags:
            return t + 1 + lags
        run += 1
        for j in range(values.shape[1]):
            if np.isnan(values[t, j]):
                run = 0
    return lags if run == lags else -1


@njit(cache=True)
def iterate(
    coefficients: Array, values: Array, lags: int, start: int, steps: int
) -> tuple[Array, Array]:
    """The mean path (steps, n) from row `start` on, and its regressors (steps, k)."""
    k, n = coefficients.shape
    mean, regressors = np.zeros((steps, n)), np.empty((steps, k))
    for s in range(steps):
        for lag in range(lags):
            for j in range(n):
                back = s - 1 - lag
                regressors[s, lag * n + j] = mean[back, j] if back >= 0 else values[start + back, j]
        for power in range(k - n * lags):
            regressors[s, n * lags + power] = 1.0 if power == 0 else start + s - len(values)
        for i in range(k):
            for j in range(n):
                mean[s, j] += regressors[s, i] * coefficients[i, j]
    return mean, regressors


@njit(cache=True)
def loadings(coefficients: Array, root: Array, lags: int, steps: int, cells: IntArray) -> Array:
    """The response of some cells of the path to each shock: (cells, steps, n).

    Cell `s * n + j` is series j at step s. `root` is a square root of the residual covariance.
    """
    n = len(root)
    responses = np.zeros((steps, n, n))
    for j in range(n):
        for shock in range(n):
            responses[0, j, shock] = root[j, shock]
    for s in range(1, steps):
        for lag in range(min(lags, s)):
            for i in range(n):
                for j in range(n):
                    weight = coefficients[lag * n + i, j]
                    for shock in range(n):
                        responses[s, j, shock] += weight * responses[s - 1 - lag, i, shock]
    result = np.zeros((len(cells), steps, n))
    for c in range(len(cells)):
        s, j = cells[c] // n, cells[c] % n
        for earlier in range(s + 1):
            for shock in range(n):
                result[c, earlier, shock] = responses[s - earlier, j, shock]
    return result
