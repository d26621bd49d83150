"""The likelihood, by the fastest filter that is exact for the system."""

import numpy as np

from fancast.base.arrays import Array
from fancast.statespace.filter import kalman_filter, misfit
from fancast.statespace.gains import SINGULAR
from fancast.statespace.start import initial_state
from fancast.statespace.system import StateSpace


class Likelihood:
    """One sample (T, p), with NaN for gaps, made ready for many systems."""

    def __init__(self, observations: Array) -> None:
        self.observations = np.array(observations, dtype=float)
        begun = np.logical_or.accumulate(~np.isnan(self.observations))
        self._started = begun.sum(axis=1, dtype=np.int64)
        self._series = np.argsort(-begun.sum(axis=0), kind="stable")[: begun.any(axis=0).sum()]
        self._ordered = np.ascontiguousarray(self.observations[:, self._series])

    def __call__(self, system: StateSpace, stationary: bool = False) -> Array:
        """The log density of each period's observations, given those before.

        It is -inf for a system that must be `stationary` and has a unit root.
        """
        # Imported here because those who only smooth or forecast need not wait for numba.
        from fancast.statespace.chandrasekhar import chandrasekhar
        from fancast.statespace.stacked import stack

        matrices = system.transition, system.shock_loading, system.design, system.noise_covariance
        step, shocks, states = stack(
            *(np.ascontiguousarray(m, float) for m in matrices), self._series
        )
        errors, terms = self._ordered - system.intercept[self._series], np.empty(len(self._ordered))
        if chandrasekhar(step, shocks, errors, self._started, terms):
            return terms

        start = initial_state(system)
        if stationary and start.diffuse.size:
            return np.full(len(terms), -np.inf)

        from fancast.statespace.riccati import riccati

        diffuse = np.ascontiguousarray(start.diffuse[states])
        covariance = start.covariance[np.ix_(states, states)] + diffuse @ diffuse.T
        log_scale, errors = riccati(step, shocks, errors, covariance, diffuse, SINGULAR)
        if np.isnan(log_scale).any():  # the plain filter says which observable is at fault
            return kalman_filter(system, self.observations, start).period_log_likelihoods
        return -log_scale - misfit(errors[..., 0], errors[..., 1:])


def period_log_likelihoods(system: StateSpace, observations: Array) -> Array:
    """The log density of each period's observations, given those before."""
    return Likelihood(observations)(system)


def log_likelihood(system: StateSpace, observations: Array, presample: int = 0) -> float:
    """The first `presample` periods inform the state, but do not count."""
    return float(period_log_likelihoods(system, observations)[presample:].sum())
