"""Tests and intervals for a series of forecast errors, oldest first.

Forecasts h quarters ahead overlap, so their errors are correlated over h lags.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import ndtr, stdtr

from fancast.base.arrays import Array, IntArray, random_stream

FEWEST_FOR_A_TEST = 8
_RESAMPLES = 2000


@dataclass(frozen=True)
class Verdict:
    statistic: float = np.nan
    p_value: float = np.nan


def newey_west_lags(count: int, horizon: int) -> int:
    """The overlap, or Newey and West's rule of thumb if that is more."""
    return max(horizon, int(4 * (count / 100) ** (2 / 9)))


def long_run_variance(values: Array, lags: int) -> float:
    """Newey and West's estimate."""
    periods, deviations = np.arange(len(values)), values - values.mean()
    bartlett = np.maximum(1 - np.abs(periods[:, None] - periods) / (lags + 1), 0)
    return float(deviations @ bartlett @ deviations / len(values))


def mean_test(values: Array, horizon: int) -> Verdict:
    """Is the mean zero? Of errors, this tests for bias; of loss differences, it is Diebold-Mariano.

    The small-sample correction and the t distribution are those of Harvey et al. (1997).
    """
    count = len(values)
    if _too_few(count, horizon) or not np.isfinite(values).all():
        return Verdict()
    variance = long_run_variance(values, newey_west_lags(count, horizon)) / count
    if variance < 1e-20:
        return Verdict()
    correction = (count - horizon) * (count - horizon - 1) / count**2
    statistic = values.mean() * np.sqrt(correction / variance)
    return Verdict(statistic, 2 * stdtr(count - 1, -abs(statistic)))


def pit_test(pits: Array, horizon: int) -> Verdict:
    """Are the PITs uniform? Their first four moments, against those of calibrated forecasts.

    The calibrated ones are simulated, with errors that overlap as a random walk's do. A covariance
    estimated from some forty overlapping PITs would leave the test unable ever to reject.
    """
    count = len(pits)
    if _too_few(count, horizon) or np.isnan(pits).any():
        return Verdict()
    moments = np.vstack([_moments(pits), _calibrated_moments(count, horizon)])
    precision = np.linalg.inv(moments[1:].T @ moments[1:] / _RESAMPLES)
    distances = (moments @ precision * moments).sum(axis=1)
    return Verdict(distances[0], float(np.mean(distances >= distances[0])))


def _moments(pits: Array) -> Array:
    """Of the standardised PITs along the last axis, less those of a uniform."""
    scores = np.sqrt(12) * (pits - 0.5)
    squares = scores * scores
    powers = scores, squares - 1, squares * scores, squares * squares - 9 / 5
    return np.stack([power.mean(axis=-1) for power in powers], axis=-1)


@lru_cache(64)
def _calibrated_moments(count: int, horizon: int) -> Array:
    span = horizon + 1
    walks = random_stream(0, "pits").standard_normal((_RESAMPLES, count + span)).cumsum(axis=1)
    return _moments(ndtr((walks[:, span:] - walks[:, :-span]) / np.sqrt(span)))


def block_resamples(count: int, horizon: int) -> IntArray:
    """Positions for a circular block bootstrap: (resamples, count), or none if too few to tell."""
    if _too_few(count, horizon):
        return np.empty((0, count), int)
    length = newey_west_lags(count, horizon) + 1
    starts = random_stream(0, "bootstrap").integers(count, size=(_RESAMPLES, -(-count // length)))
    return (starts[..., None] + np.arange(length)).reshape(_RESAMPLES, -1)[:, :count] % count


def _too_few(count: int, horizon: int) -> bool:
    return count < max(FEWEST_FOR_A_TEST, horizon + 2)
