"""A fitted vector autoregression, and its predictive density."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import lapack

from fancast import FancastError, Gaussian
from fancast.base.arrays import Array
from fancast.ensemble.target import HORIZONS

SPARE_OBSERVATIONS = 8


@dataclass(frozen=True, eq=False)
class Regression:
    """Y = X B + U, with a row for each usable quarter."""

    x: Array
    y: Array
    lags: int

    @classmethod
    def of(cls, values: Array, lags: int, terms: int, window: int | None) -> "Regression":
        """`terms` is 0 for no constant, 1 for a constant, and 2 for a time trend as well."""
        from fancast_plugins.forecasters import kernels

        rows = kernels.regression_rows(_own(values), lags, terms, window or len(values))
        split = rows.shape[1] - values.shape[1]
        return cls(rows[:, :split], rows[:, split:], lags)

    def require(self, parameters: int) -> None:
        if len(self.y) < (needed := parameters + SPARE_OBSERVATIONS):
            raise FancastError(
                f"too short a sample: {len(self.y)} usable quarters, where {needed} are needed. "
                "Give it more data, a longer window or fewer lags."
            )

    def least_squares(self) -> "Autoregression":
        observations, regressors = self.x.shape
        self.require(regressors)
        coefficients = solve_positive(self.x.T @ self.x, self.x.T @ self.y)
        residuals = self.y - self.x @ coefficients
        covariance = residuals.T @ residuals / (observations - regressors)
        return Autoregression(coefficients, covariance, self.lags)


@dataclass(frozen=True, eq=False)
class Autoregression:
    coefficients: Array  # B, (regressors, n)
    covariance: Array  # Σ, (n, n)
    lags: int
    precision: Array | None = None  # P, where the coefficients have covariance Σ ⊗ P⁻¹

    def forecast(self, values: Array, steps: int, horizons: int = HORIZONS) -> Gaussian:
        """The first series over the last `steps` periods up to `horizons` past the data.

        The path starts from the last complete lags, and is conditioned on whatever was observed
        since. That covers both a ragged edge and a recent gap.
        """
        from fancast_plugins.forecasters import kernels

        values, n = _own(values), values.shape[1]
        start = kernels.last_complete(values, self.lags, len(values) + horizons - steps)
        if start < 0:
            raise FancastError(f"its series have no {self.lags} periods in a row in common.")
        length = len(values) + horizons - start
        mean, regressors = kernels.iterate(self.coefficients, values, self.lags, start, length)

        cells = np.arange((length - steps) * n, length * n, n)
        since = values[start:].ravel()
        seen = np.flatnonzero(~np.isnan(since)) if since.size else cells[:0]
        cells = np.concatenate([cells, seen]) if len(seen) else cells
        root = cholesky(self.covariance)
        loadings = kernels.loadings(self.coefficients, root, self.lags, length, cells)
        joint = Gaussian(mean.ravel()[cells], self._covariance(loadings, regressors))
        return _given(joint, since[seen]) if len(seen) else joint

    def _covariance(self, loadings: Array, regressors: Array) -> Array:
        """To first order, an error in B adds x(s)'(B̂ - B) to the shock of each step s."""
        weighted = loadings
        if self.precision is not None:
            weighted = (
                loadings + regressors @ solve_positive(self.precision, regressors.T) @ loadings
            )
        return weighted.reshape(len(loadings), -1) @ loadings.reshape(len(loadings), -1).T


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


def _given(joint: Gaussian, observed: Array) -> Gaussian:
    """The density of the first elements, given the values of the last."""
    k = len(joint.mean) - len(observed)
    gain = solve_positive(joint.covariance[k:, k:], joint.covariance[k:, :k]).T
    mean = joint.mean[:k] + gain @ (observed - joint.mean[k:])
    return Gaussian(mean, joint.covariance[:k, :k] - gain @ joint.covariance[k:, :k])


def _own(values: Array) -> Array:
    """One kind of array for the kernels, which would otherwise compile for each."""
    return np.array(values, float, order="C")
