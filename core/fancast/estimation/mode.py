"""The posterior's mode, and the normal approximation there."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import inf

import numpy as np

from fancast.base.arrays import Array, random_stream
from fancast.base.errors import FancastError
from fancast.base.executor import Executor
from fancast.estimation.cliffs import ascend
from fancast.estimation.climb import Peak
from fancast.estimation.posterior import Posterior
from fancast.estimation.proposal import Proposal, walk
from fancast.estimation.target import Target

STARTS = 4
_CANDIDATES = 100  # for each start but the file's own
_MOST_WANDERS = 5
_HESSIAN_STEP = 0.02  # in standard deviations


@dataclass(frozen=True)
class Curvature:
    covariance: Array
    definite: bool  # if not, the covariance is a repaired one


def search(posterior: Posterior, target: Target, seed: int, executor: Executor) -> Peak:
    """The highest of the peaks reached from the file's start and from draws of the prior."""
    work = partial(_from_start, posterior, target, seed)
    peaks = [peak for peak in executor.map(work, range(STARTS), "Finding the mode") if peak]
    if not peaks:
        raise nowhere_defined(posterior)
    return max(peaks, key=lambda peak: peak.height)


def nowhere_defined(posterior: Posterior) -> FancastError:
    """The error for a posterior that was zero wherever tried, with the cause at the start."""
    try:
        posterior.evaluate(dict(zip(posterior.names, posterior.start, strict=True)))
        cause = "Check that the initial values are within the bounds, and narrow the priors."
    except FancastError as error:
        cause = f"At the initial values: {error}"
    return FancastError(
        f"{posterior.model.name}: the likelihood exists at too few of the values tried. {cause}"
    )


def curvature(target: Callable[[Array], float], peak: Peak, executor: Executor) -> Curvature:
    """The inverse of minus the Hessian, made positive definite if it is not.

    Differences are taken along the axes of the peak's rough covariance, where the Hessian is near
    the identity. That keeps them accurate, and stands in wherever they meet a cliff.
    """
    root = Proposal.around(peak.point, peak.covariance).root
    work = partial(_second_differences, target, peak, _HESSIAN_STEP * root.T)
    sums = np.array(executor.map(work, range(len(root)), "Measuring the curvature"))
    sums += np.tril(sums, -1).T
    own = sums.diagonal() / 4
    with np.errstate(invalid="ignore"):
        information = (own[:, None] + own - sums) / (2 * _HESSIAN_STEP**2)
    known = np.isfinite(information)
    values, axes = np.linalg.eigh(np.where(known, information, np.eye(len(root))))
    repaired = np.where(values > 1e-4, values, np.abs(values).clip(1))
    axes = root @ axes
    return Curvature((axes / repaired) @ axes.T, bool(known.all() and values.min() > 1e-4))


def _second_differences(
    target: Callable[[Array], float], peak: Peak, steps: Array, i: int
) -> Array:
    row = np.zeros(len(steps))
    for j, step in enumerate(steps[: i + 1] + steps[i]):
        row[j] = target(peak.point + step) + target(peak.point - step) - 2 * peak.height
    return row


def _from_start(posterior: Posterior, target: Target, seed: int, number: int) -> Peak | None:
    random = random_stream(seed, "mode", number)
    point = posterior.prior.unbounded(posterior.start)
    if number > 0 or not target(point) > -inf:
        point = max(_candidates(posterior, random), key=target)
    if not target(point) > -inf:
        return None
    peak = ascend(target, point)
    for _ in range(_MOST_WANDERS):
        if not _near_cliff(target, peak):
            break
        other = ascend(target, _wander(target, peak, random))
        if other.height < peak.height + 0.5:
            break
        peak = other
    return peak


def _candidates(posterior: Posterior, random: np.random.Generator) -> Array:
    prior = posterior.prior
    if prior.proper:
        return prior.unbounded(prior.draw(_CANDIDATES, random))
    start = np.nan_to_num(prior.unbounded(posterior.start))
    # Each forgets half of the start, which may be far out in some parameters.
    kept = random.random((_CANDIDATES, len(start))) < 0.5
    return kept * start + random.standard_normal(kept.shape)


def _near_cliff(target: Target, peak: Peak) -> bool:
    steps = 0.02 * np.eye(len(peak.point))
    return any(target(peak.point + step) == -inf for step in (*steps, *-steps))


def _wander(target: Target, peak: Peak, random: np.random.Generator) -> Array:
    """A point some random steps away. A walk finds the way along a cliff that follows no axis."""
    point, terms = peak.point, target.terms(peak.point)
    proposal = Proposal.around(point, peak.covariance)
    assert terms is not None
    for _ in range(10):
        path = walk(target, proposal, point, terms, 20 + 3 * len(point), random)
        point, terms, proposal = path.points[-1], path.terms, proposal.tuned(path.acceptance)
    return point
