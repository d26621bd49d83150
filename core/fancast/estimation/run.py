"""The entry point of estimation."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fancast.base.arrays import Array
from fancast.base.errors import FancastError, suggest, warn
from fancast.base.executor import Executor
from fancast.estimation.checkpoint import Checkpoint
from fancast.estimation.cliffs import ascend
from fancast.estimation.climb import Peak, climb
from fancast.estimation.evidence import across_islands, bridge_sampling
from fancast.estimation.folder import claim
from fancast.estimation.laplace import laplace
from fancast.estimation.mode import curvature, search
from fancast.estimation.posterior import Posterior
from fancast.estimation.proposal import Proposal
from fancast.estimation.result import Estimate, summarise, summary_table
from fancast.estimation.rwmh import metropolis, thinning
from fancast.estimation.store import save_posterior
from fancast.estimation.tempering import sample_from_prior

_LEAST_DRAWS = 10
_MOST_DRAWS = 10_000_000
_MOST_PARTICLES = 200_000  # on all the islands together
_MOST_CHAINS = 256


@dataclass(frozen=True)
class _Job:
    posterior: Posterior
    sampler: str
    draws: int
    chains: int
    seed: int
    executor: Executor
    checkpoint: Checkpoint


def estimate(
    posterior: Posterior,
    sampler: str | None = None,
    *,
    draws: int | None = None,
    chains: int = 4,
    seed: int = 0,
    executor: Executor | None = None,
    out: Path | str | None = None,
) -> Estimate:
    """Estimate by "mode", "rwmh" or "smc". The default is "rwmh", or "mode" without priors.

    `draws` counts the steps of each chain after its warm-up, or the particles on each island; the
    default grows with the number of parameters. The folder `out` gets posterior.nc and
    summary.csv, and meanwhile a checkpoint, from which the same call resumes.
    """
    sampler = sampler or ("mode" if posterior.prior.flat else "rwmh")
    if draws is None:
        size = len(posterior.names)
        draws = max(500, 12 * size) if sampler == "smc" else 5000 * max(1, round(size / 10))
    check_request(posterior, sampler, draws, chains, seed)
    folder = None if out is None else Path(out)
    if folder:
        claim(folder)  # a bad folder should fail before the long work
    posterior(posterior.start)  # compiles the kernels once, and not in every worker
    checkpoint = Checkpoint.within(folder, posterior.fingerprint(), sampler, draws, chains, seed)
    job = _Job(posterior, sampler, draws, chains, seed, executor or Executor(), checkpoint)
    result = _SAMPLERS[sampler](job)
    if folder:
        save_posterior(result, folder)
    checkpoint.clear()
    if result.warning:
        warn(result.warning)
    return result


def check_request(posterior: Posterior, sampler: str, draws: int, chains: int, seed: int) -> None:
    name, prior = posterior.model.name, posterior.prior
    if sampler not in _SAMPLERS:
        raise FancastError(f'no sampler "{sampler}". {suggest(sampler, _SAMPLERS)}')
    if not posterior.names:
        raise FancastError(f"{name}: nothing to estimate. Add an estimated_params block.")
    if sampler != "mode" and not prior.proper:
        raise FancastError(
            f"{name}: {sampler} needs priors, and there are none for {', '.join(prior.flat)}. "
            "Give each a prior or two bounds, or use the sampler mode for maximum likelihood."
        )
    # An island's proposal takes its covariance from the other islands' particles.
    least_chains = 2 if sampler == "smc" else 1
    least_draws = _LEAST_DRAWS + (len(posterior.names) if sampler == "smc" else 0)
    most_draws = _MOST_PARTICLES // max(chains, 1) if sampler == "smc" else _MOST_DRAWS
    limits = (
        ("chains", chains, least_chains, _MOST_CHAINS),
        ("draws", draws, least_draws, most_draws),
        ("seed", seed, 0, 2**63 - 1),
    )
    for option, value, least, most in limits:
        if not least <= value <= most:
            raise FancastError(
                f"{option} is {value:,}, beyond the limit for {sampler}. "
                f"Ask for {least:,} to {most:,}."
            )


def _by_mode(job: _Job) -> Estimate:
    posterior = job.posterior
    # With the Jacobian, peaks lie inside the bounds, so a search does not stall on one.
    centre = search(posterior, posterior.target(), job.seed, job.executor)
    mode = _mode_from(job, centre.point, centre.covariance)
    normal, values = laplace(posterior, mode, job.executor), posterior.prior.values(mode.point)
    rows = np.column_stack(
        [values, values, normal.std, *normal.band, np.full((len(values), 3), np.nan)]
    )
    summary, evidence = summary_table(posterior.names, rows), normal.log_marginal_likelihood
    heights = np.array([[mode.height]])
    return _result(job, mode, summary, values[None, None], heights, (evidence, np.nan), {})


def _by_metropolis(job: _Job) -> Estimate:
    target = job.posterior.target()

    def at_the_peak() -> Proposal:
        peak = search(job.posterior, target, job.seed, job.executor)
        return Proposal.around(peak.point, curvature(target, peak, job.executor).covariance)

    run = metropolis(
        target, at_the_peak, job.draws, job.chains, job.seed, job.executor, job.checkpoint
    )
    evidence = bridge_sampling(
        target, run.points, run.heights, run.proposal, job.seed, job.executor
    )
    details = {"acceptance": float(run.acceptance), "thinning": thinning(job.draws)}
    return _from_draws(job, run.points, run.heights, evidence, details)


def _by_smc(job: _Job) -> Estimate:
    target = job.posterior.target()
    swarm = sample_from_prior(
        job.posterior, target, job.draws, job.chains, job.seed, job.executor, job.checkpoint
    )
    details = {"acceptance": swarm.acceptance, "stages": int(swarm.stage)}
    heights, evidence = swarm.terms @ target.weights, across_islands(swarm.log_evidence)
    return _from_draws(job, swarm.points, heights, evidence, details)


def _from_draws(
    job: _Job, points: Array, heights: Array, evidence: tuple[float, float], details: dict[str, Any]
) -> Estimate:
    prior, flat = job.posterior.prior, points.reshape(heights.size, -1)
    heights = heights - np.reshape([prior.bounded(point)[1] for point in flat], heights.shape)
    mode = _mode_from(job, flat[heights.argmax()], np.atleast_2d(np.cov(flat.T)))
    chains = prior.values(points)
    summary = summarise(prior.names, prior.values(mode.point), chains, job.sampler == "rwmh")
    return _result(job, mode, summary, chains, heights, evidence, details)


def _mode_from(job: _Job, point: Array, covariance: Array) -> Peak:
    """The mode near `point`, unless the file's own start is higher."""
    posterior, target = job.posterior, job.posterior.target(jacobian=False)
    start = posterior.prior.unbounded(posterior.start)

    def to_the_top(first: Array) -> Peak:
        # The last climb closes the margin that `ascend` keeps from a cliff.
        peak = ascend(target, first, covariance)
        return climb(target, peak.point, peak.covariance)

    [peak] = job.executor.map(to_the_top, [point])  # for the executor's single BLAS thread
    if target(start) > peak.height:
        [peak] = job.executor.map(to_the_top, [start])
    return peak


def _result(
    job: _Job,
    mode: Peak,
    summary: pd.DataFrame,
    chains: Array,
    heights: Array,
    evidence: tuple[float, float],
    details: dict[str, Any],
) -> Estimate:
    posterior, dates = job.posterior, job.posterior.data.index
    details = details | {
        "seed": job.seed,
        "presample": posterior.presample,
        "frequency": dates.freqstr if isinstance(dates, pd.PeriodIndex) else "",
        "fingerprint": posterior.fingerprint(),
        "log_posterior_at_mode": mode.height,
        "log_marginal_likelihood_error": evidence[1],
    }
    data = posterior.data.set_axis(dates.astype(str).rename("date"))
    name = Path(posterior.model.name).stem
    return Estimate(name, job.sampler, summary, chains, heights, evidence[0], data, details)


_SAMPLERS: dict[str, Callable[[_Job], Estimate]] = {
    "mode": _by_mode,
    "rwmh": _by_metropolis,
    "smc": _by_smc,
}
