"""Filtering and smoothing of a linear Gaussian state space.

Observations are an array of periods by observables, with NaN for gaps. The state starts from its
stationary distribution, and is exactly diffuse along unit roots.
"""

from fancast.statespace.filter import Filtered, kalman_filter
from fancast.statespace.gains import SingularError
from fancast.statespace.likelihood import Likelihood, log_likelihood, period_log_likelihoods
from fancast.statespace.smoother import Smoothed, simulate, simulation_smoother, smooth
from fancast.statespace.start import Start, covariance_root, initial_state
from fancast.statespace.system import StateSpace

__all__ = [
    "Filtered",
    "Likelihood",
    "SingularError",
    "Smoothed",
    "Start",
    "StateSpace",
    "covariance_root",
    "initial_state",
    "kalman_filter",
    "log_likelihood",
    "period_log_likelihoods",
    "simulate",
    "simulation_smoother",
    "smooth",
]
