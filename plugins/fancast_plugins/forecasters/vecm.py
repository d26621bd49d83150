"""A vector error-correction model, by reduced-rank regression (Johansen 1991)."""

from collections.abc import Sequence

import numpy as np
from pydantic import Field, model_validator
from scipy.linalg import eigh

from fancast import History
from fancast.base.projection import Projection
from fancast_plugins.forecasters.algebra import solve_positive
from fancast_plugins.forecasters.autoregression import Autoregression, Regression
from fancast_plugins.forecasters.detrending import Gaps
from fancast_plugins.forecasters.var import Autoregressive, as_listed, gaps_of


class Vecm(Autoregressive):
    """The series' levels, tied by `rank` long-run relations, with an unrestricted constant.

    statsmodels' VECM gives the same estimates, but takes no gaps, and so no excluded quarters.
    """

    series: tuple[str, ...] = Field(min_length=1, description="the target joins them, if absent")
    lags: int = Field(1, ge=0, le=24, description="of the changes")
    rank: int = Field(1, ge=0)

    @model_validator(mode="after")
    def _rank_fits(self) -> "Vecm":
        if self.rank > len(self.series):
            raise ValueError(f"{len(self.series)} series allow no rank of {self.rank}. Lower it.")
        return self

    def inputs(self) -> Sequence[str]:
        return self.series

    def projection(self, history: History) -> Projection:
        return self.project(history)

    def order(self, history: History) -> tuple[str, ...]:
        return as_listed(self.series, history.target)

    def gaps(self, history: History) -> Gaps:
        return gaps_of(history, self.order(history), "levels")

    def regression(self, gaps: Gaps) -> Regression:
        return Regression.of(gaps.sample, self.lags + 1, gaps.terms, self.window)

    def fit(self, regression: Regression, history: History) -> Autoregression:
        """Δy = y(t-1) β α' + lagged changes and a constant, rewritten as a VAR in levels."""
        (periods, k), n = regression.x.shape, regression.y.shape[1]
        regression.require(k)
        last = np.eye(k, n)
        # From the regressors in levels to the lagged changes and the constant.
        short_run = np.eye(k, k - n) - np.eye(k, k - n, -n)
        short_run[:, -1] = np.eye(k)[-1]
        others, levels = regression.x @ short_run, regression.x @ last
        both = np.hstack([regression.y - levels, levels])
        effects = solve_positive(others.T @ others, others.T @ both)
        changes, levels = np.hsplit(both - others @ effects, 2)

        cross = levels.T @ changes
        explained = cross @ solve_positive(changes.T @ changes, cross.T)
        relations = eigh(explained, levels.T @ levels)[1][:, n - self.rank :]
        long_run = relations @ relations.T @ cross
        coefficients = (
            last + last @ long_run + short_run @ (effects[:, :n] - effects[:, n:] @ long_run)
        )
        residuals = regression.residuals(coefficients)
        return Autoregression(coefficients, residuals.T @ residuals / periods, regression.lags)
