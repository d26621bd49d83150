"""The conjugate Minnesota prior, as dummy observations, and its marginal likelihood.

Kadiyala and Karlsson (1997); Bańbura, Giannone and Reichlin (2010). A prior or a posterior is the
matrix of moments of [X Y], with any number of leading axes for values of the hyperparameters.
"""

from dataclasses import dataclass

import numpy as np

from fancast import FancastError, History
from fancast.base.arrays import Array
from fancast_plugins.forecasters.autoregression import Regression

_DIFFUSE = 1e-3


@dataclass(frozen=True, eq=False)
class Minnesota:
    regression: Regression
    own_lags: Array  # the prior mean of each series' own first lag
    scales: Array  # the residual standard deviation of an AR(1) for each series
    decay: float

    @classmethod
    def of(cls, regression: Regression, own_lags: Array, decay: float) -> "Minnesota":
        regression.require(2)
        n = len(own_lags)
        x, y = regression.x[:, :n], regression.y
        x, y = x - x.mean(axis=0), y - y.mean(axis=0)
        total = (y * y).sum(axis=0)
        with np.errstate(invalid="ignore", divide="ignore"):
            unexplained = total - (x * y).sum(axis=0) ** 2 / (x * x).sum(axis=0)
        if not (unexplained > 1e-12 * total).all():
            raise FancastError("it fits a series exactly. Is the series constant, or a pure trend?")
        return cls(regression, own_lags, np.sqrt(unexplained / (len(y) - 2)), decay)

    @property
    def mean(self) -> Array:
        return np.eye(self.regression.x.shape[1], len(self.scales)) * self.own_lags

    def precisions(self, tightness: Array) -> Array:
        """Of each regressor's coefficient, for a residual variance of one: (..., k)."""
        by_lag = np.arange(1, self.regression.lags + 1) ** self.decay
        weights = np.outer(by_lag, self.scales).ravel() / tightness[..., None]
        terms = self.regression.x.shape[1] - weights.shape[-1]
        return np.concatenate([weights, np.full((*tightness.shape, terms), _DIFFUSE)], -1) ** 2

    def moments(self, tightness: Array, sum_tightness: Array) -> Array:
        """An infinite `sum_tightness` leaves out the sum-of-coefficients prior."""
        (k, n), lags = self.mean.shape, self.regression.lags
        rows = np.hstack([np.eye(k), self.mean])
        moments = (rows.T * self.precisions(tightness)[..., None, :]) @ rows
        moments[..., k:, k:] += np.diag(self.scales**2)
        means = np.diag(self.regression.y.mean(axis=0) * (self.own_lags > 0))
        sums = np.hstack([np.tile(means, lags), np.zeros((n, k - n * lags)), means])
        return moments + sums.T @ sums / sum_tightness[..., None, None] ** 2

    def updated(self, prior: Array) -> Array:
        data = np.hstack([self.regression.x, self.regression.y])
        return prior + data.T @ data

    def log_evidence(self, prior: Array) -> Array:
        """The log marginal likelihood, less a constant. Σ has n + 2 prior degrees of freedom."""
        (periods, n), k = self.regression.y.shape, self.regression.x.shape[1]

        def log_normaliser(moments: Array, degrees: int) -> Array:
            roots = np.log(np.diagonal(np.linalg.cholesky(moments), axis1=-2, axis2=-1))
            return -n * roots[..., :k].sum(axis=-1) - degrees * roots[..., k:].sum(axis=-1)

        return log_normaliser(self.updated(prior), n + 2 + periods) - log_normaliser(prior, n + 2)


def own_lag_means(
    history: History, series: tuple[str, ...], detrend: str, persistence: float
) -> Array:
    """`persistence` for a series modelled as a level, one for a cumulated one, and else zero."""
    as_level = np.array([history.data.transform(name) == "level" for name in series])
    return np.where(as_level, persistence * (detrend != "difference"), float(detrend == "levels"))
