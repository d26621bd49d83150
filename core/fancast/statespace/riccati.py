"""The compiled filter for what Chandrasekhar recursions cannot do: unit roots, above all."""

import numpy as np

from fancast.base.arrays import Array
from fancast.statespace.rows import combine, multiply, padded
from fancast.statespace.simd import kernel
from fancast.statespace.stacked import condition_on, predict


@kernel
def riccati(
    step: Array, shocks: Array, errors: Array, start: Array, diffuse: Array, singular: float
) -> tuple[Array, Array]:
    """Each period's log |2π F| / 2, and its standardised errors (T, p, 1 + q): of the data, then
    of the q diffuse directions. The first is NaN from where a `singular` share of variance is left.

    `errors` (T, p) are the observations less their means. The predetermined states have the
    covariance `start` (m, m) before the sample, and load on δ by `diffuse` (m, q).
    """
    (periods, p), (m, q) = errors.shape, diffuse.shape
    covariance, half, variances = padded(p + m, p + m), padded(m, p + m), np.empty(p)
    means, ahead = padded(1 + q, p + m), padded(1 + q, p + m)
    for i in range(m):
        for j in range(m):
            covariance[p + i, p + j] = start[i, j]
        for j in range(q):
            means[1 + j, p + i] = diffuse[i, j]
    log_scale, standardised = np.zeros(periods), np.zeros((periods, p, 1 + q))
    for t in range(periods):
        for i in range(p, p + m):
            for j in range(p, i):  # rounding errors grow unless the covariance stays symmetric
                covariance[i, j] = covariance[j, i]
        predict(step, shocks, covariance[p:, p : p + m], half, covariance)
        multiply(means[:, p : p + m], step, ahead)
        means, ahead = ahead, means
        for i in range(p):
            variances[i] = covariance[i, i]
        for i in range(p):
            if np.isnan(errors[t, i]):
                continue
            if not covariance[i, i] > singular * variances[i]:
                log_scale[t] = np.nan
                return log_scale, standardised
            log_scale[t] += np.log(2 * np.pi * covariance[i, i]) / 2
            condition_on(covariance, i)
            for j in range(1 + q):
                error = ((0.0 if j else errors[t, i]) - means[j, i]) / covariance[i, i]
                standardised[t, i, j] = error
                combine(means, j, 1.0, covariance, i, error)
    return log_scale, standardised
