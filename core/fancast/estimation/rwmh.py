"""Adaptive random-walk Metropolis in parallel chains.

The chains run in legs. Between the legs of the warm-up they pool what they have seen, to refit
the proposal. After it the proposal is fixed, so the kept draws are those of an exact Markov chain.
"""

from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from functools import partial
from math import ceil, inf

import numpy as np

from fancast.base.arrays import Array, random_stream
from fancast.base.executor import Executor
from fancast.base.progress import progress
from fancast.estimation.checkpoint import Checkpoint
from fancast.estimation.proposal import Proposal, Walk, walk
from fancast.estimation.target import Target

MOST_KEPT = 5000  # draws of each chain; longer chains are thinned
_WARM_UP_LEGS = 12
_LONGEST_WARM_UP = 200_000
_LONGEST_LEG = 2000


@dataclass(frozen=True)
class Chains:
    """A run between two legs."""

    legs: int  # finished
    points: Array  # (chains, draws, d): the warm-up's draws until it ends, and then the kept ones
    heights: Array  # (chains, draws)
    acceptance: float  # since the proposal last changed
    centre: Array
    root: Array
    step: float
    first_root: Array  # of the proposal that the run began with

    @property
    def proposal(self) -> Proposal:
        return Proposal(self.centre, self.root, self.step)


def thinning(draws: int) -> int:
    return ceil(draws / MOST_KEPT)


def metropolis(
    target: Target,
    first_proposal: Callable[[], Proposal],
    draws: int,
    chains: int,
    seed: int,
    executor: Executor,
    checkpoint: Checkpoint = Checkpoint(),  # noqa: B008
) -> Chains:
    """Take `draws` steps in each chain, after a warm-up half as long.

    `first_proposal` is centred where the target is finite. A resumed run does not call it.
    """
    saved = checkpoint.load()
    run = Chains(**saved) if saved else _begin(target, first_proposal(), chains, seed)
    checkpoint.save(**asdict(run))
    legs, title = _legs(draws), "Sampling, resumed" if saved else "Sampling"
    with progress(title, sum(legs[run.legs :]), logged=True) as advance:
        for leg in range(run.legs, len(legs)):
            thin = thinning(draws if leg >= _WARM_UP_LEGS else _warm_up(draws))
            work = partial(_leg, target, run.proposal, legs[leg], thin, (seed, "chain", leg))
            run = _extended(run, executor.map(work, enumerate(run.points[:, -1])), legs)
            checkpoint.save(**asdict(run))
            advance(legs[leg])
    return run


def _warm_up(draws: int) -> int:
    return min(draws // 2, _LONGEST_WARM_UP)


def _legs(draws: int) -> list[int]:
    """The steps in each leg. Those of the warm-up lengthen as the proposal improves."""
    growth, thin = 1.25 ** np.arange(_WARM_UP_LEGS), thinning(_warm_up(draws))
    shares = _warm_up(draws) * growth / growth.sum()
    warm_up = [thin * ceil(max(25, steps) / thin) for steps in shares]
    kept = draws // thinning(draws)
    parts = np.array_split(np.arange(kept), min(kept, ceil(draws / _LONGEST_LEG)))
    return warm_up + [thinning(draws) * len(part) for part in parts]


def _begin(target: Target, proposal: Proposal, chains: int, seed: int) -> Chains:
    """Start the chains farther apart than the posterior is wide, so that R-hat can tell."""
    random, starts = random_stream(seed, "chain starts"), []
    for _ in range(chains):
        spreads = np.append(1.5 * 0.9 ** np.arange(60), 0)[:, None]
        tries = proposal.centre + spreads * (proposal.draw(len(spreads), random) - proposal.centre)
        starts.append(next(point for point in tries if target(point) > -inf))
    points, heights = np.array(starts)[:, None], np.zeros((chains, 1))
    return Chains(0, points, heights, 0.0, **asdict(proposal), first_root=proposal.root)


def _leg(
    target: Target,
    proposal: Proposal,
    steps: int,
    thin: int,
    stream: tuple,
    task: tuple[int, Array],
) -> Walk:
    chain, point = task
    terms = target.terms(point)
    assert terms is not None
    return walk(target, proposal, point, terms, steps, random_stream(*stream, chain), thin)


def _extended(run: Chains, walks: list[Walk], legs: list[int]) -> Chains:
    points, heights = np.array([w.points for w in walks]), np.array([w.heights for w in walks])
    acceptance = float(np.mean([w.acceptance for w in walks]))
    if run.legs > _WARM_UP_LEGS:
        acceptance += (run.acceptance - acceptance) * (
            1 - legs[run.legs] / sum(legs[_WARM_UP_LEGS : run.legs + 1])
        )
    if run.legs != _WARM_UP_LEGS:
        points, heights = np.hstack([run.points, points]), np.hstack([run.heights, heights])
    run = replace(run, legs=run.legs + 1, points=points, heights=heights, acceptance=acceptance)
    return replace(run, **asdict(_refitted(run))) if run.legs <= _WARM_UP_LEGS else run


def _refitted(run: Chains) -> Proposal:
    """The later draws' mean and covariance, shrunk towards the first proposal's as far as the
    differences between batches of them show the estimate to be noise (Ledoit and Wolf 2004)."""
    tuned = run.proposal.tuned(run.acceptance)
    if run.legs < 3:
        return tuned
    chains, draws, d = run.points.shape
    later = run.points[:, -2 * (draws // 3) :].reshape(-1, d)
    first = Proposal(later.mean(axis=0), run.first_root, tuned.step)
    batches = first.whiten(later).reshape(2 * chains, -1, d)
    covariances = batches.mT @ batches / batches.shape[1]
    covariance, noise = covariances.mean(axis=0), covariances.var(axis=0).sum() / (2 * chains - 1)
    round_one = np.eye(d) * covariance.trace() / d
    shrinkage = np.clip(noise / max(((covariance - round_one) ** 2).sum(), 1e-300), 0.02, 1)
    covariance += shrinkage * (round_one - covariance)
    return Proposal.around(first.centre, first.root @ covariance @ first.root.T, tuned.step)
