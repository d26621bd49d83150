"""The path of the mode alone, with the normal approximation at each date."""

import warnings
from functools import partial

import numpy as np

from fancast.base.errors import FancastWarning, warn
from fancast.base.executor import Executor
from fancast.estimation.cliffs import ascend
from fancast.estimation.climb import Peak
from fancast.estimation.drift.job import Job, Part, Sample
from fancast.estimation.drift.local import LocalPosterior
from fancast.estimation.drift.peaks import peaks_at
from fancast.estimation.laplace import laplace


def by_mode(job: Job) -> Sample:
    tasks = {date: (date, peak) for date, peak in peaks_at(job, range(len(job.weights))).items()}
    parts = job.parts.map(partial(_at_date, job), tasks, "Measuring the curvature").values()
    modes, normal = (np.array([part[name] for part in parts]) for name in ("mode", "normal"))
    if doubtful := sum(part["doubtful"] for part in parts):
        warn(
            f"at {doubtful} of {len(modes)} dates the mode is on a bound or is no proper peak, so "
            "the bands there are rough or missing. A sampler needs no Hessian."
        )
    return Sample(modes[:, None, None], modes, {}, normal)


def _at_date(job: Job, task: tuple[int, Peak]) -> Part:
    date, near = task
    local = LocalPosterior(job.posterior, job.weights[date])
    mode = ascend(local.target(jacobian=False), near.point)
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always", FancastWarning)
        normal = laplace(local, Peak(mode.point, mode.height, near.covariance), Executor(1))
    return {
        "mode": local.prior.values(mode.point),
        "normal": np.column_stack([normal.std, *normal.band]),
        "doubtful": bool(doubts),
    }
