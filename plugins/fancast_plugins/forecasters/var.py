"""Autoregressions fitted by least squares."""

from collections.abc import Sequence

from pydantic import Field

from fancast import Forecaster, Gaussian, History
from fancast_plugins.forecasters.autoregression import Autoregression, Regression
from fancast_plugins.forecasters.detrending import Detrend, Gaps, detrended


class Ar(Forecaster):
    """An autoregression of the target on its own lags."""

    lags: int = Field(2, ge=0, le=24)
    window: int | None = Field(None, ge=12, description="usable quarters to fit on; all if null")
    detrend: Detrend = "none"

    def forecast(self, history: History) -> Gaussian:
        gaps = self.gaps(history)
        regression = Regression.of(gaps.sample, self.lags, gaps.terms, self.window)
        fitted = self.fit(regression, history)
        return gaps.restore(fitted.forecast(gaps.observed, history.steps))

    def gaps(self, history: History) -> Gaps:
        series = history.with_target(self.inputs())
        panel = history.panel(series)
        key = (Gaps, series, self.detrend)
        return history.remember(key, lambda: detrended(panel.sample, panel.observed, self.detrend))

    def fit(self, regression: Regression, history: History) -> Autoregression:
        return regression.least_squares()


class Var(Ar):
    """A vector autoregression of the target and other series."""

    series: tuple[str, ...] = Field(min_length=1, description="the target joins them, if absent")

    def inputs(self) -> Sequence[str]:
        return self.series
