"""A Bayesian VAR with the Minnesota prior, in its conjugate form (Kadiyala and Karlsson 1997)."""

import numpy as np
from pydantic import Field

from fancast import History
from fancast.base.arrays import Array
from fancast_plugins.forecasters.autoregression import Autoregression, Regression, solve_positive
from fancast_plugins.forecasters.var import Var

_DIFFUSE = 1e-6


class Bvar(Var):
    """A VAR shrunk towards independent series, whose density allows for doubt about coefficients.

    The prior mean of a series' own first lag is `persistence` if it is modelled as a level, and
    zero if as a change. Lag l has prior standard deviation `tightness / l ** decay`, in units of
    the series' own residuals.
    """

    lags: int = Field(4, ge=1, le=24)
    tightness: float = Field(0.2, gt=0)
    decay: float = Field(1.0, ge=0)
    persistence: float = Field(0.9, ge=0, le=1)

    def fit(self, regression: Regression, history: History) -> Autoregression:
        regression.require(2)
        x, y, n = regression.x, regression.y, regression.y.shape[1]
        scales = _residual_scales(x[:, :n], y)
        prior_mean = np.zeros((x.shape[1], n))
        prior_mean[:n] = np.diag(self._own_lag_means(history))
        prior_precision = np.full(x.shape[1], _DIFFUSE)
        by_lag = np.arange(1, self.lags + 1) ** self.decay / self.tightness
        prior_precision[: n * self.lags] = np.outer(by_lag, scales).ravel() ** 2

        precision = x.T @ x + np.diag(prior_precision)
        coefficients = solve_positive(precision, x.T @ y + prior_precision[:, None] * prior_mean)
        residuals, moved = y - x @ coefficients, coefficients - prior_mean
        scatter = np.diag(scales**2) + residuals.T @ residuals + moved.T * prior_precision @ moved
        # The mean of an inverse Wishart whose prior had n + 2 degrees of freedom.
        return Autoregression(coefficients, scatter / (len(y) + 1), self.lags, precision)

    def _own_lag_means(self, history: History) -> list[float]:
        keeps_levels = self.detrend != "difference"
        return [
            self.persistence if keeps_levels and history.data.transform(name) == "level" else 0.0
            for name in history.with_target(self.series)
        ]


def _residual_scales(lagged: Array, current: Array) -> Array:
    """The residual standard deviation of an AR(1) for each series."""
    x, y = lagged - lagged.mean(axis=0), current - current.mean(axis=0)
    explained = (x * y).sum(axis=0) ** 2 / (x * x).sum(axis=0)
    return np.sqrt(((y * y).sum(axis=0) - explained) / (len(y) - 2))
