"""Small linear algebra, through LAPACK directly: numpy's checks cost more than the work."""

import numpy as np
from scipy.linalg import lapack

from fancast import FancastError, Gaussian
from fancast.base.arrays import Array


def solve_positive(matrix: Array, right: Array) -> Array:
    if not len(matrix):
        return np.zeros(right.shape)
    _, solution, failed = lapack.dposv(matrix, right)
    if failed:
        raise FancastError("its regressors are collinear. Is a series constant, or given twice?")
    return np.ascontiguousarray(solution)


def cholesky(covariance: Array) -> Array:
    root, failed = lapack.dpotrf(covariance, lower=True)
    if failed:
        raise FancastError("it fits a series exactly. Is the series constant, or given twice?")
    return np.ascontiguousarray(root)


def given(joint: Gaussian, observed: Array) -> Gaussian:
    """The density of the first elements, given the values of the last."""
    k = len(joint.mean) - len(observed)
    gain = solve_positive(joint.covariance[k:, k:], joint.covariance[k:, :k]).T
    mean = joint.mean[:k] + gain @ (observed - joint.mean[k:])
    return Gaussian(mean, joint.covariance[:k, :k] - gain @ joint.covariance[k:, :k])


def mapped(density: Gaussian, matrix: Array, offset: Array | float) -> Gaussian:
    """The density of `matrix @ x + offset`."""
    return Gaussian(matrix @ density.mean + offset, matrix @ density.covariance @ matrix.T)
