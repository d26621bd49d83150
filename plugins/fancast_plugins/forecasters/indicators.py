"""The bridge equation, the monthly VAR and the aggregate of components."""

import numpy as np
from pydantic import Field, PositiveFloat, model_validator

from fancast import History
from fancast.base.arrays import Array
from fancast_plugins.forecasters.algebra import solve_positive
from fancast_plugins.forecasters.autoregression import Autoregression, Regression
from fancast_plugins.forecasters.bvar import Tightness, posterior
from fancast_plugins.forecasters.minnesota import Minnesota, own_lag_means
from fancast_plugins.forecasters.monthly import Equation, Monthly
from fancast_plugins.forecasters.months import is_monthly


class Bridge(Monthly):
    """A regression on the quarter's indicators, whose missing months come from autoregressions."""

    own_lags: int = Field(1, ge=0, le=8, description="of the target, in quarters")

    def equation(self, target: Array, sums: Array) -> Equation:
        n = 1 + sums.shape[1]
        rows = Regression.of(np.column_stack([target, sums]), self.own_lags, 1, self.window)
        x, y = np.hstack([rows.x[:, ::n], rows.y[:, 1:]]), rows.y[:, 0]
        rows.require(x.shape[1])
        fitted = solve_positive(x.T @ x, x.T @ y)
        own, constant, weights = np.split(fitted, [self.own_lags, self.own_lags + 1])
        variance = ((y - x @ fitted) ** 2).sum() / (len(y) - len(fitted))
        return Equation(constant[0], own, weights, variance)


class MonthlyVar(Monthly):
    """A Bayesian VAR of monthly series, whose first is the target or a monthly measure of it."""

    lags: int = Field(6, ge=1, le=24, description="in months")
    tightness: Tightness = "auto"

    def monthly_series(self, history: History) -> tuple[str, ...]:
        own = is_monthly(history, history.target)
        return history.with_target(self.series) if own else self.series

    def dynamics(self, regression: Regression, history: History) -> Autoregression:
        own_lags = own_lag_means(history, self.monthly_series(history), "none", persistence=0.95)
        return posterior(Minnesota.of(regression, own_lags, decay=1.0), self.tightness, None)

    def equation(self, target: Array, sums: Array) -> Equation:
        return Equation.with_weights(np.eye(sums.shape[1])[0], target, sums, self.window)


class Components(Monthly):
    """A weighted sum of monthly autoregressions, one for each component of an index."""

    lags: int = Field(6, ge=1, le=24, description="in months")
    window: int = Field(60, ge=12, description="usable quarters to fit on")
    weights: tuple[PositiveFloat, ...] | None = Field(None, description="fitted, if null")

    @model_validator(mode="after")
    def _one_weight_each(self) -> "Components":
        if self.weights is not None and len(self.weights) != len(self.series):
            counts = f"{len(self.weights)} weights for {len(self.series)} series"
            raise ValueError(f"it has {counts}. Give one for each.")
        return self

    def equation(self, target: Array, sums: Array) -> Equation:
        from scipy.optimize import nnls

        if self.weights is None:
            rows = Regression.of(np.column_stack([target, sums]), 0, 0, self.window)
            rows.require(len(self.series))
            centred = rows.y - rows.y.mean(axis=0)
            weights = nnls(centred[:, 1:], centred[:, 0])[0]
        else:
            weights = np.array(self.weights) / sum(self.weights)
        return Equation.with_weights(weights, target, sums, self.window)
