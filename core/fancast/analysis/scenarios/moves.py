"""The shocks that deliver a stage's conditions and changes."""

from collections.abc import Callable, Sequence

import numpy as np

from fancast.base.arrays import Array
from fancast.base.errors import FancastError
from fancast.conditioning.conditions import Condition, Judgement
from fancast.conditioning.densities import Density
from fancast.conditioning.outlook import Outlook
from fancast.conditioning.routine import Conditioner

_MOST_STEPS = 100


def move(
    outlook: Outlook,
    normals: Array,
    judgement: Judgement,
    densities: Sequence[Density | None],
    changes: Sequence[Condition],
    rng: np.random.Generator,
) -> Array:
    """Conditions hold in each draw. Changes move every draw alike, and so keep the fan's width."""
    moved, held = normals, len(judgement.impose)
    if held:
        conditioner = outlook.conditioner(judgement, densities)
        moved = conditioner.impose(normals, outlook.projection.unknowns, rng)
    if not changes:
        return moved
    both = judgement.model_copy(update={"impose": (*judgement.impose, *changes)})
    conditioner = outlook.conditioner(both, [*densities, *[None] * len(changes)])
    conditioner.require_independent()
    still = np.zeros(normals.shape[1])
    means = _means(conditioner, moved)
    targets = means(still)
    targets[held:] = _means(conditioner, normals)(still)[held:] + [one.value for one in changes]
    return moved + _shift_to(targets, means, conditioner)


def _means(conditioner: Conditioner, normals: Array) -> Callable[[Array], Array]:
    """The mean of each conditioned quantity, as a function of a shift in every draw."""
    quantities = [one.quantity for one in conditioner.restrictions]
    rows = [row for row, one in enumerate(quantities) for _ in one.terms]
    terms = [term for one in quantities for term in one.terms]
    loading = np.vstack([readout.loading for _, readout in terms])
    linear = loading @ normals.T + np.vstack([readout.mean for _, readout in terms])

    def at(shift: Array) -> Array:
        draws = zip(terms, linear + (loading @ shift)[:, None], strict=True)
        parts = [weight * one.link.published(x).mean() for (weight, one), x in draws]
        return np.bincount(rows, parts).astype(float)

    return at


def _shift_to(targets: Array, means: Callable[[Array], Array], conditioner: Conditioner) -> Array:
    """One step is exact, but for sums of growth rates, which are not quite linear."""
    links = [one.quantity.readout().link for one in conditioner.restrictions]

    def linear(values: Array) -> Array:
        return np.array([link.linear(value) for link, value in zip(links, values, strict=True)])

    wanted, shift = linear(targets), np.zeros(len(conditioner.response))
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(_MOST_STEPS):
            miss = wanted - linear(means(shift))
            if np.isfinite(miss).all() and np.abs(miss).max() <= 1e-10 * (1 + abs(wanted).max()):
                return shift
            shift = shift + conditioner.response @ miss
    raise FancastError("no shocks were found that deliver the changes. Check their units.")
