"""What each judgement does to the mean forecast, and how hard the model finds it to believe."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import Array
from fancast.conditioning.batches import Batch
from fancast.conditioning.conditions import Condition
from fancast.conditioning.quantity import Readout


@dataclass(frozen=True, eq=False)
class Moves:
    """The mean change in z that the conditions cause, judgement by judgement: (judgements, z)."""

    together: Array  # each one's part of the whole, with the others' quantities held still
    alone: Array  # were it the only judgement
    whole: Array  # (z,)


def judgements(conditions: Sequence[Condition]) -> dict[str, list[int]]:
    """The positions of the conditions, by label or else by variable."""
    grouped: dict[str, list[int]] = {}
    for position, condition in enumerate(conditions):
        grouped.setdefault(condition.label or condition.variable, []).append(position)
    return grouped


def moves(batch: Batch, groups: Sequence[list[int]]) -> Moves:
    whole = batch.conditional.mean(axis=0) - batch.unconditional.mean(axis=0)
    whole[: batch.outlook.projection.bound] = 0  # what a lower bound adds is no judgement's doing
    if (conditioner := batch.conditioner) is None:
        return Moves(np.zeros((0, len(whole))), np.zeros((0, len(whole))), whole)
    amounts = conditioner.loading @ whole
    together = [conditioner.response[:, rows] @ amounts[rows] for rows in groups]
    own = [np.isin(np.arange(len(amounts)), rows) & conditioner.free for rows in groups]
    alone = [conditioner.inverse(rows) @ amounts[rows] for rows in own]
    return Moves(np.array(together), np.array(alone), whole)


def effects_on(readout: Readout, moved: Moves) -> Array:
    """(together and alone, judgements, dates) in published units, on the path with no shocks.

    The parts of the whole move share one secant of the link, so that they add up exactly.
    """
    link, before = readout.link, readout.at(np.zeros_like(moved.whole))
    linear = readout.loading @ moved.whole
    secant = np.divide(
        readout.at(moved.whole) - before,
        linear,
        out=1 / link.slope(before),
        where=np.abs(linear) > 1e-9,
    )
    return np.array([moved.together @ readout.loading.T * secant, readout.at(moved.alone) - before])
