"""Sequential Monte Carlo (Herbst and Schorfheide 2014), with an adaptive schedule.

A swarm of particles moves from one target to another that differs only in its weights: from the
prior to the posterior, or from one date's local posterior to the next. It lives on islands, each
resampled by itself. Their differences measure the Monte Carlo error as those of chains do, and
each is moved by a proposal fitted to the others, which keeps the marginal likelihood unbiased.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from math import ceil

import numpy as np
from scipy import optimize, special

from fancast.base.arrays import Array, random_stream
from fancast.base.executor import Executor
from fancast.estimation.proposal import Proposal, Walk, walk
from fancast.estimation.target import Target

_SURVIVAL = 0.6  # the effective share of particles that each reweighting leaves
TRAVEL = 0.7  # steps times mobility at each stage: particles keep exp(-travel) of their past
_MOST_STEPS = 100
_PARTICLES_A_TASK = 128


@dataclass(frozen=True)
class Swarm:
    """Equally weighted draws from the target with `weights`."""

    points: Array  # (islands, particles, d)
    terms: Array  # (islands, particles, terms)
    weights: Array  # (terms,)
    log_evidence: Array  # (islands,), the log of the target's integral
    stage: int = 0
    step: float = 0.5
    acceptance: float = 0.0
    mobility: float = 0.1


def temper(
    swarm: Swarm, target: Target, seed: int, executor: Executor, travel: float = TRAVEL
) -> Iterator[Swarm]:
    """Yield the swarm after each stage on its way to `target`."""
    while not np.array_equal(swarm.weights, target.weights):
        weights = next_weights(swarm, target.weights)
        swarm = resample(swarm, weights, random_stream(seed, "resample", swarm.stage))
        swarm = mutate(swarm, target, seed, executor, travel)
        yield swarm


def next_weights(swarm: Swarm, goal: Array, survival: float = _SURVIVAL) -> Array:
    """The farthest weights towards `goal` that leave an effective share `survival` of the swarm."""
    gains = swarm.terms @ (goal - swarm.weights)

    def excess(log_share: float) -> float:
        importance = special.softmax(np.exp(log_share) * gains, axis=1)
        return float(np.mean(1 / (importance**2).sum(axis=1))) / gains.shape[1] - survival

    if excess(0) >= 0:
        return goal
    return swarm.weights + np.exp(optimize.brentq(excess, -700, 0, xtol=1e-3)) * (
        goal - swarm.weights
    )


def resample(swarm: Swarm, weights: Array, random: np.random.Generator) -> Swarm:
    """Reweight the swarm to new `weights`, and resample each island systematically."""
    gains = swarm.terms @ (weights - swarm.weights)
    islands, particles = gains.shape
    ladders = special.softmax(gains, axis=1).cumsum(axis=1)[:, :-1]
    rungs = (random.random((islands, 1)) + np.arange(particles)) / particles
    chosen = np.arange(islands)[:, None], np.array(list(map(np.searchsorted, ladders, rungs)))
    return replace(
        swarm,
        points=swarm.points[chosen],
        terms=swarm.terms[chosen],
        weights=weights,
        log_evidence=swarm.log_evidence + special.logsumexp(gains, axis=1) - np.log(particles),
    )


def mutate(
    swarm: Swarm, target: Target, seed: int, executor: Executor, travel: float = TRAVEL
) -> Swarm:
    """Move each particle by Metropolis steps on `target`'s terms, at the swarm's own weights."""
    islands, particles, d = swarm.points.shape
    tasks = []
    for island in range(islands):
        others = np.delete(swarm.points, island, axis=0).reshape(-1, d)
        proposal = Proposal.around(others.mean(axis=0), np.cov(others.T).reshape(d, d), swarm.step)
        for first in range(0, particles, _PARTICLES_A_TASK):
            part = island, slice(first, first + _PARTICLES_A_TASK)
            random = random_stream(seed, "mutate", swarm.stage, island, first)
            tasks.append((proposal, swarm.points[part], swarm.terms[part], random))
    steps = min(ceil(travel / max(swarm.mobility, 1e-9)), ceil(_MOST_STEPS * travel))
    work = partial(_move, replace(target, weights=swarm.weights), steps)
    walks = [path for part in executor.map(work, tasks) for path in part]
    acceptance = float(np.mean([path.acceptance for path in walks]))
    return replace(
        swarm,
        points=np.reshape([path.points for path in walks], swarm.points.shape),
        terms=np.reshape([path.terms for path in walks], swarm.terms.shape),
        stage=swarm.stage + 1,
        step=proposal.tuned(acceptance).step,
        acceptance=acceptance,
        mobility=float(np.mean([path.mobility for path in walks])),
    )


def _move(
    target: Target, steps: int, task: tuple[Proposal, Array, Array, np.random.Generator]
) -> list[Walk]:
    proposal, points, terms, random = task
    return [
        walk(target, proposal, *one, steps, random, steps)
        for one in zip(points, terms, strict=True)
    ]
