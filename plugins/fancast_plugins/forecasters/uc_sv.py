"""A trend and noise, both with stochastic volatility (Stock and Watson 2007)."""

import numpy as np
from pydantic import Field

from fancast import Draws, FancastError, Forecaster, History
from fancast.base.arrays import Array
from fancast_plugins.forecasters.autoregression import require_sample
from fancast_plugins.forecasters.sv_bvar import BURN_IN, future_shocks

_DIFFUSE = 100.0  # the trend's variance before the sample, in standardised units


class UcSv(Forecaster):
    """The target is a random walk plus noise, and their log variances are random walks too."""

    volatility: float = Field(0.2, gt=0, le=1, description="std of a log variance's change")
    draws: int = Field(600, ge=100, le=100_000, description="sweeps of the sampler that are kept")

    def forecast(self, history: History) -> Draws:
        panel, random = history.panel((history.target,)), history.rng()
        published = slice(len(panel.dates) + history.dates[0].ordinal - history.origin.ordinal)
        sample, observed = panel.sample[published, 0], panel.observed[published, 0]
        require_sample(int(np.isfinite(np.diff(sample)).sum()), 4)
        centre, scale = np.nanmean(sample), np.nanstd(np.diff(sample)) / 2
        if not scale > 0:
            raise FancastError("it fits the target exactly. Is it constant, or a pure trend?")

        noise, moves = self._log_variances((sample - centre) / scale, random)
        mean, variance = _last_trend((observed - centre) / scale, np.exp(noise), np.exp(moves))
        doubt = np.sqrt(variance) * random.standard_normal((2, self.draws))
        start, step = mean + np.vstack([doubt, -doubt]), self.volatility**2
        trend = start + future_shocks(moves[-1], step, history.steps, random).cumsum(axis=0)
        paths = trend + future_shocks(noise[-1], step, history.steps, random)
        return Draws(centre + scale * paths.reshape(history.steps, -1).T)

    def _log_variances(self, values: Array, random: np.random.Generator) -> tuple[Array, Array]:
        """Draws (periods, draws) for the noise, and for the moves of the trend."""
        from fancast_plugins.forecasters.volatility import draw_log_variances, draw_walk

        sweeps, periods, step = round(self.draws * (1 + BURN_IN)), len(values), self.volatility**2
        normals = random.standard_normal((sweeps, 3, periods))
        uniforms = random.random((sweeps, 2, periods))
        kept, changes = np.empty((sweeps, 2, periods)), np.full(periods, np.nan)
        noise, moves = np.zeros(periods), np.full(periods, -1.0)
        for row, z, u in zip(kept, normals, uniforms, strict=True):
            trend = draw_walk(values, np.exp(noise), np.exp(moves), _DIFFUSE, z[0])
            changes[1:] = trend[1:] - trend[:-1]
            row[0] = noise = draw_log_variances(values - trend, noise, step, u[0], z[1])
            row[1] = moves = draw_log_variances(changes, moves, step, u[1], z[2])
        return kept[-self.draws :, 0].T, kept[-self.draws :, 1].T


def _last_trend(values: Array, noise: Array, moves: Array) -> tuple[Array, Array]:
    """The filtered mean and variance of the trend, for each draw of the variances."""
    mean, variance = np.zeros(noise.shape[1]), np.full(noise.shape[1], _DIFFUSE)
    for value, noise_now, move in zip(values, noise, moves, strict=True):
        variance = variance + move
        if not np.isnan(value):
            gain = variance / (variance + noise_now)
            mean, variance = mean + gain * (value - mean), gain * noise_now
    return mean, variance
