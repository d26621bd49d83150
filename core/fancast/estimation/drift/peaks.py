"""The peak of one date's quasi-posterior after another."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import partial
from math import inf

import numpy as np
from scipy import special

from fancast.base.executor import Executor
from fancast.estimation.cliffs import ascend
from fancast.estimation.climb import Peak
from fancast.estimation.drift.job import Job, Part
from fancast.estimation.mode import curvature, search
from fancast.estimation.posterior import Posterior
from fancast.estimation.proposal import Proposal
from fancast.estimation.target import Target

_STEP = 1e-4  # in standard deviations


def peaks_at(job: Job, dates: Sequence[int]) -> dict[int, Peak]:
    """At each date, the higher of the peaks followed from the first date and from the last."""
    sweeps = job.parts.map(
        partial(_sweep, job), {1: list(dates), -1: list(dates)[::-1]}, "Following the peak"
    )
    both = zip(_unpacked(sweeps[1]), _unpacked(sweeps[-1])[::-1], strict=True)
    return {
        date: max(two, key=lambda peak: peak.height) for date, two in zip(dates, both, strict=True)
    }


def follow(peak: Peak, targets: Sequence[Target]) -> Iterator[Peak]:
    """Each target's peak, from the one before."""
    for target in targets:
        yield (peak := ascend(target, peak.point, peak.covariance, loose=True))


def first_peak(posterior: Posterior, target: Target, seed: int) -> Peak:
    start = posterior.prior.unbounded(posterior.start)
    if not target(start) > -inf:
        start = search(posterior, target, seed, Executor(1)).point
    return ascend(target, start)


def proposal_at(target: Target, peak: Peak) -> Proposal:
    """The normal approximation at a peak, or its moments once a cliff there has cut it short.

    Pressed against a cliff, a parameter can be ten times tighter than the curvature says, and
    chains that are not told so crawl in every direction.
    """
    centre, covariance = peak.point, curvature(target, peak, Executor(1)).covariance
    sizes, axes = np.sqrt(covariance.diagonal()), np.eye(len(centre))
    rises = np.array([target(centre + _STEP * step) - peak.height for step in axes * sizes]) / _STEP
    i = np.abs(np.nan_to_num(rises, neginf=0)).argmax()
    outwards = np.sign(rises[i]) * covariance[i] / sizes[i]
    if np.isfinite(rises[i]) and target(centre + outwards / 2) == -inf:
        pressure = abs(rises[i])  # the uncut peak is this many standard deviations over the edge
        depth = np.sqrt(2 / np.pi) / special.erfcx(pressure / np.sqrt(2)) - pressure
        centre = centre - depth * outwards
        covariance = covariance - depth * (depth + pressure) * np.outer(outwards, outwards)
    return Proposal.around(centre if target(centre) > -inf else peak.point, covariance)


def _sweep(job: Job, dates: list[int]) -> Part:
    first, *others = (job.posterior.target(job.weights[date]) for date in dates)
    peak = first_peak(job.posterior, first, job.seed)
    peaks = [asdict(one) for one in (peak, *follow(peak, others))]
    return {field: np.array([one[field] for one in peaks]) for field in peaks[0]}


def _unpacked(part: Part) -> list[Peak]:
    return list(map(Peak, part["point"], part["height"], part["covariance"]))
