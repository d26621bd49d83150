"""The likelihood and the disturbances of a state space whose volatilities change each period.

In the stacked form of `statespace.stacked`, with the k shocks and p measurement errors as one row
of disturbances v:  z(t) = x(t-1) A + v(t) B,  v(t) ~ N(0, diag(scales[t]²)).
"""

from dataclasses import replace

import numpy as np

from fancast.base.arrays import Array
from fancast.statespace import StateSpace, covariance_root, initial_state
from fancast.statespace.gains import SINGULAR
from fancast.statespace.rows import combine, multiply, padded
from fancast.statespace.simd import kernel
from fancast.statespace.stacked import condition_on, predict, stack, stationary_covariance

_WIDE = 1e6  # the first variance along a unit root, over that of the largest shock


class Heteroskedastic:
    """`scales` (T, k + p) multiply the system's own sizes. Measurement errors are uncorrelated.

    The state starts as if the first period's scales had always held.
    """

    def __init__(self, system: StateSpace, observations: Array, scales: Array) -> None:
        self.errors, self.scales = observations - system.intercept, scales
        p, k = len(system.design), system.shock_loading.shape[1]
        loading, noise = system.shock_loading, np.sqrt(system.noise_covariance.diagonal())
        first = loading * scales[0, :k]
        matrices = system.transition, first, system.design, np.diag(noise * scales[0, k:]) ** 2
        self.step, shocks, states = stack(*map(np.ascontiguousarray, matrices), np.arange(p))
        m = len(states)
        self.impact = padded(k + p, p + m)
        self.impact[:k, : p + m] = np.vstack([system.design @ loading, loading[states]]).T
        self.impact[k:, :p] = np.diag(noise)
        covariance, stationary = _stationary_covariance(self.step, shocks)
        self.start = self.diffuse_start = np.ascontiguousarray(covariance[:, :m])
        if not stationary:
            start = initial_state(replace(system, shock_loading=first))
            self.start = start.covariance[np.ix_(states, states)]
            wide = _WIDE * shocks.max() * start.diffuse[states] @ start.diffuse[states].T
            self.diffuse_start = self.start + wide

    def period_log_likelihoods(self) -> Array:
        """NaN from where the system is stochastically singular."""
        return self._filter(self.errors)[0]

    def draw_disturbances(self, random: np.random.Generator) -> Array:
        """v (T, k + p) given the observations (Durbin and Koopman 2002)."""
        (periods, p), m = self.errors.shape, len(self.step)
        drawn = self.scales * random.standard_normal(self.scales.shape)
        state, z = covariance_root(self.start) @ random.standard_normal(m), drawn @ self.impact
        for t in range(periods):
            z[t] += state @ self.step
            state = z[t, p : p + m]
        _, gains, standardised = self._filter(self.errors - z[:, :p])
        return drawn + self.scales**2 * (_scores(self.step, gains, standardised) @ self.impact.T)

    def _filter(self, errors: Array) -> tuple[Array, Array, Array]:
        return _filter(self.step, self.impact, self.scales**2, errors, self.diffuse_start, SINGULAR)


@kernel
def _stationary_covariance(step: Array, shocks: Array) -> tuple[Array, bool]:
    return stationary_covariance(step, shocks)


@kernel
def _filter(
    step: Array, impact: Array, variances: Array, errors: Array, start: Array, singular: float
) -> tuple[Array, Array, Array]:
    """The log likelihoods (T,), and each observation's gain (T p, p + m) and standardised error
    (T, p). A gap's gain is zero."""
    (periods, p), m = errors.shape, len(step)
    covariance, shocks, half = padded(p + m, p + m), padded(p + m, p + m), padded(m, p + m)
    mean, ahead, scaled = padded(1, p + m), padded(1, p + m), padded(len(impact), p + m)
    gains, standardised = padded(periods * p, p + m), np.zeros((periods, p))
    terms, least = np.zeros(periods), np.zeros(p)
    for i in range(m):
        for j in range(m):
            covariance[p + i, p + j] = start[i, j]
    for t in range(periods):
        for i in range(p, p + m):
            for j in range(p, i):  # rounding errors grow unless the covariance stays symmetric
                covariance[i, j] = covariance[j, i]
        for i in range(len(impact)):
            combine(scaled, i, 0.0, impact, i, variances[t, i])
        multiply(impact.T[: p + m], scaled, shocks)
        predict(step, shocks, covariance[p:, p : p + m], half, covariance)
        multiply(mean[:, p : p + m], step, ahead)
        mean, ahead = ahead, mean
        for i in range(p):
            least[i] = singular * covariance[i, i]
        for i in range(p):
            if np.isnan(errors[t, i]):
                continue
            if not covariance[i, i] > least[i]:
                terms[t:] = np.nan
                return terms, gains, standardised
            condition_on(covariance, i)
            error = standardised[t, i] = (errors[t, i] - mean[0, i]) / covariance[i, i]
            terms[t] -= np.log(np.sqrt(2 * np.pi) * covariance[i, i]) + error * error / 2
            combine(mean, 0, 1.0, covariance, i, error)
            combine(gains, t * p + i, 0.0, covariance, i, 1.0)
    return terms, gains, standardised


@kernel
def _scores(step: Array, gains: Array, standardised: Array) -> Array:
    """The slope (T, p + m) of the log likelihood in each period's predicted z."""
    (periods, p), m = standardised.shape, len(step)
    scores = padded(periods, p + m)
    for t in range(periods - 1, -1, -1):
        for i in range(p - 1, -1, -1):
            if gains[t * p + i, i] != 0:
                error = standardised[t, i]
                for j in range(i, p + m):
                    error -= gains[t * p + i, j] * scores[t, j]
                scores[t, i] += error / gains[t * p + i, i]
        for i in range(m if t else 0):
            for j in range(p + m):
                scores[t - 1, p + i] += step[i, j] * scores[t, j]
    return scores
