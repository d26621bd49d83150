"""Models that forecast monthly series, sum them by quarter, and link the sums to the target."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from pydantic import Field
from scipy.linalg import toeplitz

from fancast import Forecaster, Gaussian, History
from fancast.base.arrays import Array
from fancast.ensemble.target import HORIZONS
from fancast_plugins.forecasters.algebra import mapped, solve_positive
from fancast_plugins.forecasters.autoregression import Autoregression, Regression
from fancast_plugins.forecasters.months import AHEAD, Months, months_of, require_recent

# The least error of an equation, as a share of the target's variance, for when it is an identity.
_LEAST_VARIANCE = 1e-8


@dataclass(frozen=True, eq=False)
class Equation:
    """y(t) = constant + own' (y(t-1), ...) + weights' x(t) + N(0, variance), by quarter."""

    constant: float
    own: Array
    weights: Array
    variance: float

    @classmethod
    def with_weights(cls, weights: Array, target: Array, sums: Array, window: int) -> "Equation":
        """The constant is the mean error."""
        errors = Regression.of((target - sums @ weights)[:, None], 0, 1, window)
        errors.require(0)
        return cls(errors.y.mean(), np.zeros(0), weights, errors.y.var(ddof=1))


class Monthly(Forecaster):
    """One differs from another in its monthly `dynamics` and its quarterly `equation`."""

    series: tuple[str, ...] = Field(min_length=1, description="monthly series")
    lags: int = Field(3, ge=1, le=24, description="in months")
    window: int = Field(80, ge=12, description="usable quarters to fit on")

    def inputs(self) -> Sequence[str]:
        return self.series

    def forecast(self, history: History) -> Gaussian:
        series, steps = self.monthly_series(history), history.steps
        months, panel = months_of(history, series), history.panel((history.target,))
        require_recent(history, series)
        # The target may share its series' seasons or be adjusted for them: the fit decides.
        sums = [months.by_quarter(months.sample + s * months.seasons)[:-HORIZONS] for s in (0, 1)]
        equations = [self.equation(panel.sample[:, 0], one) for one in sums]
        seasonal = equations[1].variance < equations[0].variance
        equation = equations[int(seasonal)]

        path = self._path(history, months, seasonal)
        explained = (months.aggregator(steps) * equation.weights).reshape(steps, -1)
        driver = mapped(path, explained, equation.constant)
        variance = max(equation.variance, _LEAST_VARIANCE * np.nanvar(panel.sample))
        past = panel.observed[: len(panel.dates) + HORIZONS - steps, 0]
        driver = Gaussian(driver.mean, driver.covariance + variance * np.eye(steps))
        return _through_lags(driver, equation.own, past)

    def monthly_series(self, history: History) -> tuple[str, ...]:
        return self.series

    def dynamics(self, regression: Regression, history: History) -> Autoregression:
        """An autoregression for each series, with correlated shocks."""
        (periods, k), n = regression.x.shape, regression.y.shape[1]
        regression.require(self.lags + n)
        coefficients = np.zeros((k, n))
        for column, y in enumerate(regression.y.T):
            x = regression.x[:, (own := [*range(column, k - 1, n), k - 1])]
            coefficients[own, column] = solve_positive(x.T @ x, x.T @ y)
        residuals = regression.residuals(coefficients)
        covariance = residuals.T @ residuals / (periods - self.lags - 1)
        return Autoregression(coefficients, covariance, self.lags)

    @abstractmethod
    def equation(self, target: Array, sums: Array) -> Equation:
        """From the target (quarters,) and the series by quarter (quarters, series), with gaps."""

    def _path(self, history: History, months: Months, seasonal: bool) -> Gaussian:
        """Every series in the months behind the target's path. Published ones are certain."""
        length = 3 * history.steps + 2
        regression = Regression.of(months.sample, self.lags, 1, 3 * self.window)
        fitted = self.dynamics(regression, history)
        known = months.observed[-length:]
        ahead = length - np.isnan(known).any(axis=1).argmax()
        path = fitted.forecast(months.observed[:-AHEAD], int(ahead), AHEAD, column=None)
        mean = np.append(known[:-ahead], path.mean)
        covariance = np.pad(path.covariance, (len(mean) - len(path.mean), 0))
        put_back = np.nan_to_num(months.actual - months.observed) + seasonal * months.seasons
        return Gaussian(mean + put_back[-length:].ravel(), covariance)


def _through_lags(driver: Gaussian, own: Array, past: Array) -> Gaussian:
    """The path of y(t) = own' (y(t-1), ...) + driver(t). A gap in its past counts as the mean."""
    lags, size = len(own), len(own) + len(driver.mean)
    polynomial = np.concatenate([[1.0], -own, np.zeros(size - lags - 1)])
    start, path = np.hsplit(toeplitz(polynomial, np.zeros(size))[lags:], [lags])
    recent = np.nan_to_num(past[len(past) - lags :], nan=float(np.nanmean(past)))
    response = np.linalg.inv(path)
    return mapped(driver, response, -response @ start @ recent)
