"""A fitted vector autoregression, and its predictive density."""

from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from types import ModuleType

import numpy as np

from fancast import FancastError, Gaussian
from fancast.base.arrays import Array, IntArray
from fancast.ensemble.target import HORIZONS
from fancast_plugins.forecasters.algebra import cholesky, given, solve_positive

SPARE_OBSERVATIONS = 8


@dataclass(frozen=True, eq=False)
class Regression:
    """Y = X B + U, with a row for each usable period."""

    x: Array
    y: Array
    lags: int

    @classmethod
    def of(cls, values: Array, lags: int, terms: int, window: int | None) -> "Regression":
        """`terms` is 0 for no constant, 1 for a constant, and 2 for a time trend as well."""
        rows = _kernels().regression_rows(_own(values), lags, terms, window or len(values))
        split = rows.shape[1] - values.shape[1]
        return cls(rows[:, :split], rows[:, split:], lags)

    def require(self, parameters: int) -> None:
        require_sample(len(self.y), parameters)

    def residuals(self, coefficients: Array) -> Array:
        return self.y - self.x @ coefficients

    def least_squares(self) -> "Autoregression":
        observations, regressors = self.x.shape
        self.require(regressors)
        coefficients = solve_positive(self.x.T @ self.x, self.x.T @ self.y)
        residuals = self.residuals(coefficients)
        covariance = residuals.T.dot(residuals) / (observations - regressors)
        return Autoregression(coefficients, covariance, self.lags)


@dataclass(frozen=True, eq=False)
class Autoregression:
    coefficients: Array  # B, (regressors, n)
    covariance: Array  # Σ, (n, n)
    lags: int
    precision: Array | None = None  # P, where the coefficients have covariance Σ ⊗ P⁻¹

    @cached_property
    def root(self) -> Array:
        return cholesky(self.covariance)

    def forecast(
        self, values: Array, steps: int, horizons: int = HORIZONS, column: int | None = 0
    ) -> Gaussian:
        """A series over the last `steps` periods up to `horizons` past the data. With no `column`,
        all the series, period by period.

        The path starts from the last complete lags, and is conditioned on whatever was observed
        since. That covers both a ragged edge and a recent gap.
        """
        n, end = values.shape[1], len(values) + horizons
        start = starting_row(values, self.lags, end - steps)
        first = (end - start - steps) * n + (column or 0)
        cells = np.arange(first, (end - start) * n, 1 if column is None else n)
        since = values[start:].ravel()
        seen = np.flatnonzero(~np.isnan(since)) if since.size else cells[:0]
        cells = np.concatenate([cells, seen]) if len(seen) else cells
        mean, loading = self.linear(values, start, end - start, cells)
        joint = Gaussian(mean, loading.dot(loading.T))
        return given(joint, since[seen]) if len(seen) else joint

    def linear(
        self, values: Array, start: int, length: int, cells: IntArray
    ) -> tuple[Array, Array]:
        """Cells of the path from row `start` as `mean + loading z`, with z standard normal.

        z is any doubt about the coefficients, and then the orthogonalised shocks of each period.
        To first order, an error in B adds x(s)'(B̂ - B) to the shock of each step s.
        """
        mean, regressors = _kernels().iterate(
            self.coefficients, _own(values), self.lags, start, length
        )
        loading = _kernels().loadings(self.coefficients, self.root, self.lags, length, cells)
        if self.precision is not None and len(self.precision):
            whitened = np.linalg.solve(cholesky(self.precision), regressors.T)
            loading = np.concatenate([whitened @ loading, loading], axis=1)
        return mean.ravel()[cells], loading.reshape(len(cells), -1)


def starting_row(values: Array, lags: int, first: int) -> int:
    """The last row up to `first` that follows `lags` complete ones."""
    start = _kernels().last_complete(_own(values), lags, min(first, len(values)))
    if start < 0:
        raise FancastError(f"its series have no {lags} periods in a row in common.")
    return start


def require_sample(periods: int, parameters: int) -> None:
    if periods < (needed := parameters + SPARE_OBSERVATIONS):
        raise FancastError(
            f"too short a sample: {periods} usable periods, where {needed} are needed. "
            "Give it more data, a longer window or fewer lags."
        )


@cache
def _kernels() -> ModuleType:
    """numba is slow to import, so it waits for the first fit."""
    return import_module("fancast_plugins.forecasters.kernels")


def _own(values: Array) -> Array:
    """One kind of array for the kernels, which would otherwise compile for each."""
    return (
        values
        if values.flags.carray and values.dtype == float
        else np.array(values, float, order="C")
    )
