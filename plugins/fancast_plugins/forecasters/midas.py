"""Mixed-data sampling: a regression for each horizon on an indicator's latest months."""

from collections.abc import Sequence

import numpy as np
from pydantic import Field

from fancast import Forecaster, Gaussian, History
from fancast.base.arrays import Array
from fancast.ensemble.target import HORIZONS
from fancast_plugins.forecasters.algebra import solve_positive
from fancast_plugins.forecasters.autoregression import require_sample
from fancast_plugins.forecasters.months import months_of, require_recent

_SLOPES, _CURVATURES = np.linspace(-1.5, 1.5, 13), np.array([0, -0.03, -0.1, -0.3])
_PARAMETERS = 5  # a constant, the own lag, the indicator's coefficient, and two for its weights


class Midas(Forecaster):
    """The target on its last value and an indicator's last `months`, with exponential Almon weights
    (Ghysels, Sinko and Valkanov 2007). The fit sees past quarters with today's ragged edge."""

    indicator: str = Field(description="a monthly series")
    months: int = Field(6, ge=1, le=24)
    window: int = Field(80, ge=16, description="usable quarters to fit on")

    def inputs(self) -> Sequence[str]:
        return (self.indicator,)

    def forecast(self, history: History) -> Gaussian:
        monthly, panel = months_of(history, (self.indicator,)), history.panel((history.target,))
        require_recent(history, (self.indicator,))
        quarters, steps = len(panel.dates) + HORIZONS - history.steps, history.steps
        latest = np.flatnonzero(~np.isnan(monthly.actual[:, 0])).max(initial=-1)
        rows = latest - 3 * np.arange(quarters)[::-1, None] - np.arange(self.months)

        def regressors(target: Array, indicator: Array) -> Array:
            lagged = np.where(rows >= 0, indicator[rows.clip(0), 0], np.nan)
            return np.column_stack([np.ones(quarters), target[:quarters], lagged])

        x, now = (
            regressors(panel.sample, monthly.sample),
            regressors(panel.observed, monthly.observed),
        )
        target = np.append(panel.sample[:quarters, 0], np.full(steps, np.nan))
        shapes, mean, errors = (
            almon_weights(self.months),
            np.empty(steps),
            np.zeros((steps, quarters)),
        )
        for step in range(steps):
            y = target[step + 1 :][:quarters]
            used = np.flatnonzero(~np.isnan(x.sum(axis=1) + y))[-self.window :]
            require_sample(len(used), _PARAMETERS)
            coefficients = _fit(x[used], y[used], shapes)
            mean[step] = np.where(np.isnan(now[-1]), x[used].mean(axis=0), now[-1]) @ coefficients
            errors[step, used] = (y[used] - x[used] @ coefficients) / np.sqrt(
                len(used) - _PARAMETERS
            )
        return Gaussian(mean, errors @ errors.T)


def almon_weights(months: int) -> Array:
    """A grid of weights exp(a j + b j²) on lags j, each summing to one: (months, shapes)."""
    lag = np.arange(months)[:, None, None]
    weights = np.exp(_SLOPES[:, None] * lag + _CURVATURES * lag**2).reshape(months, -1)
    return weights / weights.sum(axis=0)


def _fit(x: Array, y: Array, shapes: Array) -> Array:
    """Least squares on the first two regressors, and on the best weighting of the rest."""
    own, both = x[:, :2], np.column_stack([y, x[:, 2:] @ shapes])
    effects = solve_positive(own.T @ own, own.T @ both)
    left = both - own @ effects
    cross, squares = left[:, 0] @ left[:, 1:], (left[:, 1:] ** 2).sum(axis=0)
    best = (cross**2 / squares).argmax()
    slope = cross[best] / squares[best]
    return np.append(effects[:, 0] - slope * effects[:, 1 + best], slope * shapes[:, best])
