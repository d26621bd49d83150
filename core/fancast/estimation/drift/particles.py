"""The whole path by sequential Monte Carlo: one swarm, moved from each date to the one before."""

from dataclasses import asdict

import numpy as np

from fancast.base.progress import progress
from fancast.estimation.climb import Peak
from fancast.estimation.drift.anchors import anchor_dates, modes_from
from fancast.estimation.drift.job import Job, Sample
from fancast.estimation.smc import Swarm, temper
from fancast.estimation.tempering import sample_from_prior


def by_particles(job: Job) -> Sample:
    posterior, executor, dates = job.posterior, job.parts.executor, len(job.weights)
    anchors, swarm = anchor_dates(job.weights, len(posterior.names)), None
    points, peaks = [], {}
    with progress("Sampling", dates, logged=True) as advance:
        for date in reversed(range(dates)):
            target, part = posterior.target(job.weights[date]), job.parts.checkpoint("swarm", date)
            if saved := part.load():
                swarm = Swarm(**saved)
            elif swarm is None:
                sizes, start = (job.draws, job.chains), job.parts.checkpoint("from the prior")
                swarm = sample_from_prior(posterior, target, *sizes, job.seed, executor, start)
            else:
                *_, swarm = swarm, *temper(swarm, target, job.seed, executor)
            if not saved:
                part.save(**asdict(swarm))
            points.append(job.thinned(swarm.points))
            if date in anchors:
                peaks[date] = _highest(swarm)
            advance(1)
    assert swarm is not None
    modes = modes_from(job, dict(sorted(peaks.items())))
    details = {"acceptance": float(swarm.acceptance), "stages": int(swarm.stage)}
    return Sample(posterior.prior.values(np.array(points[::-1])), modes, details)


def _highest(swarm: Swarm) -> Peak:
    heights = (swarm.terms @ swarm.weights).ravel()
    points = swarm.points.reshape(len(heights), -1)
    return Peak(points[heights.argmax()], heights.max(), np.atleast_2d(np.cov(points.T)))
