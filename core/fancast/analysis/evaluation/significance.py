"""Tests and intervals for a series of forecast errors, oldest first.

Forecasts h quarters ahead overlap, so their errors are correlated over h lags.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc, stdtr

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


def long_run_covariance(values: Array, lags: int) -> Array:
    """Newey and West's estimate, about zero, for values of shape (periods, series)."""
    periods = np.arange(len(values))
    bartlett = np.maximum(1 - np.abs(periods[:, None] - periods) / (lags + 1), 0)
    return values.T @ bartlett @ values / len(values)


def mean_test(values: Array, horizon: int) -> Verdict:
    """Is the mean zero? Of errors, this tests for bias; of loss differences, it is Diebold-Mariano.

    The small-sample correction and the t distribution are those of Harvey et al. (1997).
    """
    count = len(values)
    if _too_few(count, horizon) or not np.isfinite(values).all():
        return Verdict()
    deviations = (values - values.mean())[:, None]
    variance = long_run_covariance(deviations, newey_west_lags(count, horizon)).item() / count
    if variance < 1e-20:
        return Verdict()
    correction = (count - horizon) * (count - horizon - 1) / count**2
    statistic = values.mean() * np.sqrt(correction / variance)
    return Verdict(statistic, 2 * stdtr(count - 1, -abs(statistic)))


def pit_test(pits: Array, horizon: int) -> Verdict:
    """Are the PITs uniform? Knüppel's (2015) test of four raw moments, which allows for overlap."""
    count = len(pits)
    if _too_few(count, horizon) or np.isnan(pits).any():
        return Verdict()
    powers = (np.sqrt(12) * (pits[:, None] - 0.5)) ** np.arange(1, 5) - [0, 1, 0, 9 / 5]
    statistic = 0.0
    # Odd and even moments are uncorrelated if the PITs are uniform.
    for moments in (powers[:, ::2], powers[:, 1::2]):
        # Bartlett's weights shrink the overlap's own lags, so the window is twice as long.
        mean, covariance = moments.mean(axis=0), long_run_covariance(moments, 2 * horizon)
        statistic += count * mean @ np.linalg.pinv(covariance) @ mean
    return Verdict(statistic, chdtrc(4, statistic))


def block_resamples(count: int, horizon: int) -> IntArray:
    """Positions for a circular block bootstrap: (resamples, count), or none if too few to tell."""
    if _too_few(count, horizon):
        return np.empty((0, count), int)
    length = newey_west_lags(count, horizon) + 1
    starts = random_stream(0, "bootstrap").integers(count, size=(_RESAMPLES, -(-count // length)))
    return (starts[..., None] + np.arange(length)).reshape(_RESAMPLES, -1)[:, :count] % count


def _too_few(count: int, horizon: int) -> bool:
    return count < max(FEWEST_FOR_A_TEST, horizon + 2)
