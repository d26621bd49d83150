"""The marginal likelihood from a sampler's draws."""

from functools import partial

import numpy as np
from scipy import optimize, special

from fancast.base.arrays import Array, random_stream
from fancast.base.executor import Executor
from fancast.estimation.diagnostics import effective_size
from fancast.estimation.proposal import Proposal
from fancast.estimation.target import Target

_MOST_FRESH = 1500  # evaluations for each chain


def bridge_sampling(
    target: Target, points: Array, heights: Array, fit: Proposal, seed: int, executor: Executor
) -> tuple[float, float]:
    """The log of the target's integral and its standard error (Meng and Wong 1996).

    `points` (chains, draws, d) are the target's own draws, and `fit` was not fitted to them. This
    is steadier than the modified harmonic mean, since it needs no bound on the target's tails.
    """
    chains, draws, d = points.shape
    work = partial(_fresh_ratios, target, fit, min(draws, _MOST_FRESH), seed)
    fresh = np.concatenate(executor.map(work, range(chains), "Marginal likelihood"))
    own = heights - fit.log_density(points.reshape(-1, d)).reshape(chains, draws)
    odds = np.log(np.nan_to_num(effective_size(own), nan=1.0) / len(fresh))

    def shares(log_integral: float) -> tuple[Array, Array]:
        return special.expit(fresh + odds - log_integral), special.expit(log_integral - own - odds)

    def imbalance(log_integral: float) -> float:
        of_fresh, of_own = shares(log_integral)
        return float(of_fresh.mean() - np.exp(odds) * of_own.mean())

    low, high = own.min() - 100, own.max() + 100
    if imbalance(low) <= 0:  # the fit missed the target altogether
        return np.nan, np.nan
    log_integral = optimize.brentq(imbalance, low, high)
    of_fresh, of_own = shares(log_integral)
    variance = of_fresh.var() / of_fresh.mean() ** 2 / len(fresh)
    variance += of_own.var() / of_own.mean() ** 2 / effective_size(of_own)
    return log_integral, float(np.sqrt(variance))


def across_islands(log_evidence: Array) -> tuple[float, float]:
    """The log of the islands' mean estimate, and its standard error."""
    islands = len(log_evidence)
    error = log_evidence.std(ddof=1) / np.sqrt(islands)
    return float(special.logsumexp(log_evidence) - np.log(islands)), float(error)


def _fresh_ratios(target: Target, fit: Proposal, count: int, seed: int, part: int) -> Array:
    points = fit.draw(count, random_stream(seed, "bridge", part))
    return np.array([target(point) for point in points]) - fit.log_density(points)
