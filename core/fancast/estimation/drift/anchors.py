"""The whole path, from Metropolis chains at a few dates whose draws serve the dates between."""

from functools import partial
from itertools import pairwise

import numpy as np

from fancast.base.arrays import Array, random_stream
from fancast.base.executor import Executor
from fancast.estimation.climb import Peak
from fancast.estimation.drift.job import Job, Part, Sample
from fancast.estimation.drift.peaks import follow, peaks_at, proposal_at
from fancast.estimation.drift.sharing import Pool
from fancast.estimation.rwmh import metropolis

_SPACING = 2.8  # about the variance of the log ratio of neighbouring anchors' densities
_LEAST_COVERAGE = 0.5


def by_metropolis(job: Job) -> Sample:
    """Where the draws cover a date poorly, as around an outlier, it gets chains of its own."""
    peaks = peaks_at(job, anchor_dates(job.weights, len(job.posterior.names)))
    runs: dict[int, Part] = {}
    while peaks:
        tasks = {date: (date, peak) for date, peak in peaks.items()}
        runs = dict(
            sorted((runs | job.parts.map(partial(_chains, job), tasks, "Sampling")).items())
        )
        pool = Pool(job.weights, list(runs), _stacked(runs, "points"), _stacked(runs, "terms"))
        peaks = {date: _peak(runs[anchor]) for anchor, date in _gaps(pool).items()}
    dates = range(len(job.weights))
    points = np.array([pool.resample(t, random_stream(job.seed, "share", t)) for t in dates])
    details = {"anchors": len(runs), "acceptance": float(_stacked(runs, "acceptance").mean())}
    modes = modes_from(job, {date: _peak(run) for date, run in runs.items()})
    return Sample(job.posterior.prior.values(points), modes, details)


def anchor_dates(weights: Array, parameters: int) -> list[int]:
    """The first and last dates, and as few others as leave neighbours' draws overlapping."""
    anchors, last = [0], len(weights) - 1
    # A small model's draws would overlap from afar, were it not for the drift itself.
    allowed = _SPACING / max(parameters, 16)
    for date in range(1, last):
        change = weights[date + 1] - weights[anchors[-1]]
        if change @ change > allowed * weights[date].sum():
            anchors.append(date)
    return sorted({*anchors, last})


def modes_from(job: Job, peaks: dict[int, Peak]) -> Array:
    """The mode (dates, parameters), each followed from the last of `peaks` before it."""
    spans = pairwise([*peaks, len(job.weights)])
    tasks = {first: (peaks[first], range(first, end)) for first, end in spans}
    found = job.parts.map(partial(_modes, job), tasks, "Finding the modes")
    return job.posterior.prior.values(np.concatenate([part["points"] for part in found.values()]))


def _modes(job: Job, task: tuple[Peak, range]) -> Part:
    start, dates = task
    targets = [job.posterior.target(job.weights[date], jacobian=False) for date in dates]
    return {"points": np.array([peak.point for peak in follow(start, targets)])}


def _chains(job: Job, task: tuple[int, Peak]) -> Part:
    date, near = task
    target, here = job.posterior.target(job.weights[date]), Executor(1)
    [peak] = follow(near, [target])
    first = proposal_at(target, peak)
    seed = int(random_stream(job.seed, "anchor", date).integers(2**62))
    run = metropolis(target, lambda: first, job.draws, job.chains, seed, here)
    points = job.thinned(run.points)
    terms = np.array([[target.terms(point) for point in chain] for chain in points])
    return {
        "points": points,
        "terms": terms[..., -len(job.weights) :],
        "acceptance": run.acceptance,
        "point": peak.point,
        "height": peak.height,
        "covariance": first.root @ first.root.T,
    }


def _gaps(pool: Pool) -> dict[int, int]:
    """After each anchor, the worst covered date before the next, if it is covered too thinly."""
    gaps = {}
    for anchor, following in pairwise(pool.anchors):
        coverage = [(pool.coverage(date), date) for date in range(anchor + 1, following)]
        if coverage and min(coverage)[0] < _LEAST_COVERAGE:
            gaps[anchor] = min(coverage)[1]
    return gaps


def _peak(run: Part) -> Peak:
    return Peak(run["point"], run["height"], run["covariance"])


def _stacked(runs: dict[int, Part], name: str) -> Array:
    return np.array([run[name] for run in runs.values()])
