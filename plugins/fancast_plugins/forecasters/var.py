"""Autoregressions fitted by least squares."""

from abc import abstractmethod
from collections.abc import Sequence
from functools import cache
from typing import Literal

from pydantic import Field

from fancast import Draws, FancastError, Forecaster, Gaussian, History
from fancast.base.projection import Projection
from fancast_plugins.forecasters.autoregression import Autoregression, Regression
from fancast_plugins.forecasters.detrending import Detrend, Gaps, detrended, in_levels
from fancast_plugins.forecasters.projection import project
from fancast_plugins.forecasters.simulation import Density, bootstrap


class Autoregressive(Forecaster):
    """What autoregressions share. One differs from another in its `gaps` and in its `fit`."""

    lags: int = Field(2, ge=0, le=24)
    window: int | None = Field(None, ge=12, description="usable quarters to fit on; all if null")
    density: Density = "normal"

    def forecast(self, history: History) -> Gaussian | Draws:
        order, gaps, regression, fitted = self._fitted(history)
        column, steps = order.index(history.target), history.steps
        if self.density == "normal":
            return gaps.restore(fitted.forecast(gaps.observed, steps, column=column), column)
        wild = self.density == "wild-bootstrap"
        paths = bootstrap(regression, fitted, gaps.observed, steps, wild, history.rng())
        return gaps.restore(Draws(paths[:, :, column]), column)

    def order(self, history: History) -> tuple[str, ...]:
        """The series, as the columns of `gaps`."""
        return history.with_target(self.inputs())

    @abstractmethod
    def gaps(self, history: History) -> Gaps:
        """The data of the regression."""

    def regression(self, gaps: Gaps) -> Regression:
        return Regression.of(gaps.sample, self.lags, gaps.terms, self.window)

    def fit(self, regression: Regression, history: History) -> Autoregression:
        return regression.least_squares()

    def project(self, history: History) -> Projection:
        if self.density != "normal":
            raise FancastError("conditions need normal shocks. Leave out `density`.")
        order, gaps, _, fitted = self._fitted(history)
        return project(fitted, gaps, history, order)

    def _fitted(self, history: History) -> tuple[tuple[str, ...], Gaps, Regression, Autoregression]:
        """Targets that give the same order share one fit."""

        def compute() -> tuple[tuple[str, ...], Gaps, Regression, Autoregression]:
            regression = self.regression(gaps := self.gaps(history))
            return order, gaps, regression, self.fit(regression, history)

        return history.remember((self, order := self.order(history)), compute)


class Ar(Autoregressive):
    """An autoregression of the target on its own lags."""

    detrend: Literal[Detrend, "levels"] = "none"

    def gaps(self, history: History) -> Gaps:
        return gaps_of(history, self.order(history), self.detrend)

    def projection(self, history: History) -> Projection:
        return self.project(history)


class Var(Ar):
    """A vector autoregression of the target and other series."""

    series: tuple[str, ...] = Field(min_length=1, description="the target joins them, if absent")

    def inputs(self) -> Sequence[str]:
        return self.series

    def order(self, history: History) -> tuple[str, ...]:
        return as_listed(self.series, history.target)


@cache
def as_listed(series: tuple[str, ...], target: str) -> tuple[str, ...]:
    """Each series once, and the target last unless it is among them."""
    return tuple({name.casefold(): name for name in (*series, target)}.values())


def gaps_of(history: History, series: tuple[str, ...], detrend: Literal[Detrend, "levels"]) -> Gaps:
    def compute() -> Gaps:
        if detrend == "levels":
            return in_levels(history, series)
        panel = history.panel(series)
        return detrended(panel.sample, panel.observed, detrend)

    return history.remember((Gaps, series, detrend), compute)
