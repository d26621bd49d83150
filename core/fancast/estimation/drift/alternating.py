"""Chains that draw in turn the drifting parameters' paths and the constant parameters.

They run in legs. Between those of the warm-up, the proposals are refitted to what all have seen.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import partial
from math import ceil

import numpy as np

from fancast.base.arrays import Array, random_stream
from fancast.base.executor import Executor
from fancast.base.progress import progress
from fancast.estimation.drift.job import Job, Part, Sample
from fancast.estimation.drift.peaks import first_peak
from fancast.estimation.mode import curvature
from fancast.estimation.proposal import Proposal, walk
from fancast.estimation.target import Target

_RECORDED = ("constants", "path", "acceptance")
_WARM_UP_LEGS = 8
_LONGEST_LEG = 200
_TRUST = 30  # a first covariance counts for this many draws for each parameter


@dataclass(frozen=True)
class State:
    """In unbounded coordinates."""

    constants: Array
    path: Array  # (dates, drifting)
    terms: Array  # of the constants' target, given the path


class Scheme(ABC):
    constant_steps = 1  # in each sweep

    def __init__(self, job: Job) -> None:
        self.job, self.drifts = job, np.isin(job.posterior.names, job.drifting)

    @abstractmethod
    def begin(self, point: Array) -> tuple[Array, Array]:
        """From the peak with no drift, a first path, and the covariances of any proposals that
        its dates need."""

    @abstractmethod
    def given(self, path: Array) -> Target:
        """The constants' posterior, with the ordinary likelihood."""

    @abstractmethod
    def redraw(
        self, state: State, proposals: list[Proposal], random: np.random.Generator
    ) -> tuple[State, list[float]]:
        """With a new path, and whether each of its dates' proposals was accepted."""

    def join(self, constants: Array, drifting: Array) -> Array:
        """Whole points. The two may have leading axes."""
        points = np.empty((*drifting.shape[:-1], len(self.drifts)))
        points[..., ~self.drifts], points[..., self.drifts] = constants, drifting
        return points


def alternate(scheme: Scheme) -> Sample:
    """Take `draws` sweeps in each chain, after a warm-up half as long."""
    job = scheme.job
    start = job.parts.map(partial(_begin, scheme), {0: None}, "Finding the mode")[0]
    firsts = [Proposal.around(start["constants"], start["covariance"])]
    firsts += map(Proposal.around, start["path"], start["covariances"])
    thin, warm_up = job.draws // job.kept, ceil(job.draws / 2 / _WARM_UP_LEGS)
    pieces = np.array_split(np.arange(job.kept), min(job.kept, ceil(job.draws / _LONGEST_LEG)))
    legs = [(ceil(warm_up / thin), thin)] * _WARM_UP_LEGS + [(len(p), thin) for p in pieces]

    proposals, ends, seen = firsts, [(start["constants"], start["path"])] * job.chains, []
    with progress("Sampling", len(legs), logged=True) as advance:
        for leg, length in enumerate(legs):
            tasks = {(leg, chain): ((leg, chain), *end) for chain, end in enumerate(ends)}
            runs = job.parts.map(partial(_leg, scheme, proposals, *length), tasks, "").values()
            seen.append({key: np.array([run[key] for run in runs]) for key in _RECORDED})
            ends = [(run["constants"][-1], run["path"][-1]) for run in runs]
            if leg < _WARM_UP_LEGS:
                proposals = _refitted(proposals, firsts, seen[len(seen) // 2 :])
            advance(1)

    constants, path, acceptance = (_joined(seen[_WARM_UP_LEGS:], key) for key in _RECORDED)
    points = scheme.join(constants, np.moveaxis(path, 2, 0))
    modes = np.full((len(points), len(scheme.drifts)), np.nan)
    details = {"acceptance": float(acceptance[..., 0].mean())}
    return Sample(job.posterior.prior.values(points), modes, details)


def _joined(legs: list[Part], key: str) -> Array:
    return np.concatenate([leg[key] for leg in legs], axis=1)


def _begin(scheme: Scheme, _: None) -> Part:
    posterior, constant = scheme.job.posterior, ~scheme.drifts
    peak = first_peak(posterior, posterior.target(), scheme.job.seed)
    own = replace(
        peak, point=peak.point[constant], covariance=peak.covariance[constant][:, constant]
    )
    covariance = curvature(posterior.target().holding(peak.point, constant), own, Executor(1))
    path, covariances = scheme.begin(peak.point)
    return {
        "constants": own.point,
        "covariance": covariance.covariance,
        "path": path,
        "covariances": covariances,
    }


def _leg(
    scheme: Scheme,
    proposals: list[Proposal],
    kept: int,
    thin: int,
    task: tuple[tuple, Array, Array],
) -> Part:
    stream, constants, path = task
    random, terms = (
        random_stream(scheme.job.seed, "leg", *stream),
        scheme.given(path).terms(constants),
    )
    assert terms is not None
    state, states, accepted = State(constants, path, terms), [], []
    for sweep in range(kept * thin):
        state, moved = scheme.redraw(state, proposals[1:], random)
        target, steps = scheme.given(state.path), scheme.constant_steps
        step = walk(target, proposals[0], state.constants, state.terms, steps, random)
        state = State(step.points[-1], state.path, step.terms)
        accepted.append([step.acceptance, *moved])
        if (sweep + 1) % thin == 0:
            states.append((state.constants, state.path))
    constants, path = map(np.array, zip(*states, strict=True))
    return dict(zip(_RECORDED, (constants, path, np.mean(accepted, axis=0)[None]), strict=True))


def _refitted(
    proposals: list[Proposal], firsts: list[Proposal], legs: list[Part]
) -> list[Proposal]:
    blocks = [_joined(legs, "constants"), *np.moveaxis(_joined(legs, "path"), 2, 0)]
    rates, refitted = legs[-1]["acceptance"].mean(axis=(0, 1)), []
    for proposal, first, block, rate in zip(proposals, firsts, blocks, rates, strict=False):
        draws = block.reshape(-1, block.shape[-1])
        gaps, trust = draws - draws.mean(axis=0), _TRUST * draws.shape[1]
        covariance = (gaps.T @ gaps + trust * first.root @ first.root.T) / (len(draws) + trust)
        refitted.append(Proposal.around(draws.mean(axis=0), covariance, proposal.tuned(rate).step))
    return refitted
