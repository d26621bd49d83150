"""Sequential Monte Carlo from the prior to the posterior."""

from dataclasses import asdict
from functools import partial

import numpy as np

from fancast.base.arrays import Array, random_stream
from fancast.base.executor import Executor
from fancast.base.progress import progress
from fancast.estimation.checkpoint import Checkpoint
from fancast.estimation.mode import nowhere_defined
from fancast.estimation.posterior import Posterior
from fancast.estimation.smc import TRAVEL, Swarm, mutate, temper
from fancast.estimation.target import Target

_MOST_TRIES = 50  # draws of the prior for each particle
_LAST_TRAVEL = 2.0  # the particles that are kept move until they are nearly independent


def sample_from_prior(
    posterior: Posterior,
    target: Target,
    particles: int,
    islands: int,
    seed: int,
    executor: Executor,
    checkpoint: Checkpoint = Checkpoint(),  # noqa: B008
) -> Swarm:
    """A swarm on `target`, which is one of the posterior's, with `particles` on each island."""
    saved = checkpoint.load()
    swarm = Swarm(**saved) if saved else prior_swarm(posterior, particles, islands, seed, executor)
    first, done = swarm.stage, 0.0
    with progress("Sampling, resumed" if saved else "Sampling", 1, logged=True) as advance:
        for later in temper(swarm, target, seed, executor):
            checkpoint.save(**asdict(later))
            stages = later.stage - first
            share = stages / (stages + _stages_left(swarm, later, target))
            advance(share - done)
            swarm, done = later, share
        return mutate(swarm, target, seed, executor, _LAST_TRAVEL)


def prior_swarm(
    posterior: Posterior, particles: int, islands: int, seed: int, executor: Executor
) -> Swarm:
    """Draws of the prior at which the model has a likelihood."""
    work = partial(_island, posterior, particles, seed)
    points, terms, shares = zip(
        *executor.map(work, range(islands), "Drawing the prior"), strict=True
    )
    # As in Dynare, the prior is not rescaled for what bounds and indeterminacy cut from it.
    log_mass = np.log(shares) + posterior.prior.log_mass()
    return Swarm(np.array(points), np.array(terms), posterior.target(0.0).weights, log_mass)


def _island(
    posterior: Posterior, particles: int, seed: int, island: int
) -> tuple[list[Array], list[Array], float]:
    random, prior, target = (
        random_stream(seed, "prior", island),
        posterior.prior,
        posterior.target(),
    )
    points, terms, tries = list[Array](), list[Array](), 0
    while tries < _MOST_TRIES * max(len(points), 20):
        for point in prior.unbounded(prior.draw(100, random)):
            tries += 1
            if (found := target.terms(point)) is not None:
                points.append(point)
                terms.append(found)
            if len(points) == particles:
                return points, terms, particles / tries
    raise nowhere_defined(posterior)


def _stages_left(before: Swarm, swarm: Swarm, target: Target) -> float:
    """A guess, for the time left: the temperature grows by about the same factor at each stage."""
    old, new, last = (one.weights[2:].sum() for one in (before, swarm, target))
    growth = max(new / old, 1.05) if old else 2.0
    return float(np.log(last / new) / np.log(growth)) + _LAST_TRAVEL / TRAVEL
