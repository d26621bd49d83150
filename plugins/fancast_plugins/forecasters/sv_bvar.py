"""A Bayesian VAR with stochastic volatility, after Cogley and Sargent (2005)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from pydantic import Field
from scipy.linalg import lapack

from fancast import Draws, Forecaster, Gaussian, History
from fancast.base.arrays import Array, random_stream
from fancast_plugins.forecasters.algebra import cholesky
from fancast_plugins.forecasters.autoregression import Regression
from fancast_plugins.forecasters.detrending import Detrend, Gaps
from fancast_plugins.forecasters.minnesota import Minnesota, own_lag_means
from fancast_plugins.forecasters.simulation import periods_to_simulate, simulate
from fancast_plugins.forecasters.var import as_listed, gaps_of

BURN_IN = 0.25  # further sweeps that are discarded, as a share of those kept
_PRIOR_PERIODS = 10  # the weight of `volatility` against the data


@dataclass(frozen=True, eq=False)
class Chain:
    """Draws of one equation."""

    coefficients: Array  # (draws, regressors)
    log_variance: Array  # (draws,), in the last period
    step: Array  # (draws,), the variance of its changes


class SvBvar(Forecaster):
    """A Minnesota BVAR whose orthogonal shocks have log variances that follow random walks.

    Each series also depends on the current values of those before it, so the equations are
    sampled one by one (Chan 2022).
    """

    series: tuple[str, ...] = Field(min_length=1, description="the target joins them, if absent")
    lags: int = Field(2, ge=1, le=24)
    detrend: Detrend = "none"
    tightness: float = Field(0.2, gt=0)
    decay: float = Field(1.0, ge=0)
    persistence: float = Field(0.9, ge=0, le=1)
    volatility: float = Field(0.2, gt=0, le=1, description="prior std of a log variance's change")
    draws: int = Field(400, ge=100, le=100_000, description="sweeps of the sampler that are kept")

    def inputs(self) -> Sequence[str]:
        return self.series

    def forecast(self, history: History) -> Gaussian | Draws:
        # The series keep the order given, so that the targets among them share one chain.
        series = as_listed(self.series, history.target)
        column = series.index(history.target)
        gaps = gaps_of(history, series, self.detrend)
        chains = history.remember((self, series), lambda: self.chains(history, series, gaps))
        periods = periods_to_simulate(gaps.observed, self.lags, history.steps)
        coefficients, shocks = _reduced_form(chains, periods, history.rng())
        paths = simulate(coefficients, shocks, gaps.observed, self.lags)
        return gaps.restore(Draws(paths[:, -history.steps :, column]), column)

    def chains(self, history: History, series: tuple[str, ...], gaps: Gaps) -> list[Chain]:
        regression = Regression.of(gaps.sample, self.lags, gaps.terms, None)
        own_lags = own_lag_means(history, series, self.detrend, self.persistence)
        prior = Minnesota.of(regression, own_lags, self.decay)
        random = random_stream(history.seed, history.origin, "sv-bvar")
        return [self._sample(prior, equation, random) for equation in range(len(series))]

    def _sample(self, prior: Minnesota, equation: int, random: np.random.Generator) -> Chain:
        from fancast_plugins.forecasters.volatility import draw_log_variances

        regression, scale = prior.regression, prior.scales[equation]
        x = np.hstack([regression.x, regression.y[:, :equation]])
        y = regression.y[:, equation] / scale
        precisions = np.append(
            prior.precisions(np.array(self.tightness)), prior.scales[:equation] ** 2
        )
        pull = precisions * np.append(prior.mean[:, equation], np.zeros(equation)) / scale
        precision, (periods, k) = np.diag(precisions), x.shape

        sweeps = round(self.draws * (1 + BURN_IN))
        normals = random.standard_normal((sweeps, k + periods))
        uniforms = random.random((sweeps, periods))
        chi_squares = random.chisquare(_PRIOR_PERIODS + periods - 1, sweeps)
        kept, h, step = np.empty((sweeps, k + 2)), np.zeros(periods), self.volatility**2
        for row, z, u, chi_square in zip(kept, normals, uniforms, chi_squares, strict=True):
            weighted = x.T * np.exp(-h)
            root = cholesky(weighted @ x + precision)
            row[:k] = lapack.dpotrs(root, weighted @ y + pull + root @ z[:k], lower=True)[0]
            h = draw_log_variances(y - x @ row[:k], h, step, u, z[k:])
            changes = h[1:] - h[:-1]
            step = (_PRIOR_PERIODS * self.volatility**2 + changes @ changes) / chi_square
            row[k], row[k + 1] = h[-1], step
        kept = kept[-self.draws :]
        return Chain(kept[:, :k] * scale, kept[:, k] + 2 * np.log(scale), kept[:, k + 1])


def future_shocks(
    log_variance: Array, step: Array | float, periods: int, random: np.random.Generator
) -> Array:
    """Shocks (periods, 4, *draws): two paths of volatility for each draw, with either sign."""
    changes, normals = random.standard_normal((2, periods, 2, *log_variance.shape))
    shocks = np.exp((log_variance + np.sqrt(step) * changes.cumsum(axis=0)) / 2) * normals
    return np.concatenate([shocks, -shocks], axis=1)


def _reduced_form(
    chains: list[Chain], periods: int, random: np.random.Generator
) -> tuple[Array, Array]:
    """Coefficients (paths, k, n) and shocks (paths, periods, n)."""
    (draws, k), n = chains[0].coefficients.shape, len(chains)
    current = np.tile(np.eye(n), (draws, 1, 1))
    for equation, chain in enumerate(chains):
        current[:, :equation, equation] = -chain.coefficients[:, k:]
    impact = np.tile(np.linalg.inv(current), (4, 1, 1))
    lagged = np.tile(np.stack([one.coefficients[:, :k] for one in chains], axis=-1), (4, 1, 1))
    shocks = [future_shocks(one.log_variance, one.step, periods, random) for one in chains]
    return lagged @ impact, np.reshape(shocks, (n, periods, -1)).T @ impact
