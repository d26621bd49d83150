"""The peak of one date's quasi-posterior after another."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import partial
from math import inf

import numpy as np

from fancast.base.executor import Executor
from fancast.estimation.cliffs import ascend
from fancast.estimation.climb import Peak
from fancast.estimation.drift.job import Job, Part
from fancast.estimation.mode import search
from fancast.estimation.posterior import Posterior
from fancast.estimation.target import Target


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


def _sweep(job: Job, dates: list[int]) -> Part:
    first, *others = (job.posterior.target(job.weights[date]) for date in dates)
    peak = first_peak(job.posterior, first, job.seed)
    peaks = [asdict(one) for one in (peak, *follow(peak, others))]
    return {field: np.array([one[field] for one in peaks]) for field in peaks[0]}


def _unpacked(part: Part) -> list[Peak]:
    return list(map(Peak, part["point"], part["height"], part["covariance"]))
