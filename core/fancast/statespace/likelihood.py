"""The likelihood."""

from fancast.base.arrays import Array
from fancast.statespace.filter import kalman_filter
from fancast.statespace.system import StateSpace


def period_log_likelihoods(system: StateSpace, observations: Array) -> Array:
    """The log density of each period's observations, given those before."""
    return kalman_filter(system, observations).period_log_likelihoods


def log_likelihood(system: StateSpace, observations: Array, presample: int = 0) -> float:
    """The first `presample` periods inform the state, but do not count."""
    return float(period_log_likelihoods(system, observations)[presample:].sum())
