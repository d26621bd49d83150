"""A quadratic loss, minimised subject to the linearised model (Bache et al. 2010, section 2.2)."""

from collections.abc import Mapping, Sequence

import numpy as np

from fancast.dsge.algebra.graph import Node
from fancast.dsge.discretion import Planner
from fancast.dsge.linearisation import Linearisation
from fancast.dsge.structure import recursive_blocks
from fancast.dsge.system import CURRENT, IMPACT, LAG, LEAD

PROMISE = "multiplier"  # the first word in the names of the states that commitment adds


def add_planner(
    linear: Linearisation,
    free: Sequence[int],
    instruments: Sequence[int],
    weights: Mapping[tuple[int, int], Node],
    discount: Node,
    commitment: bool,
) -> Planner:
    """Put the first-order conditions for the loss x'Wx in place of the `free` rows.

    Under commitment from a timeless perspective they are, with multipliers λ,

        W x + current' λ + lead' λ(t-1) / β + β lag' E λ(t+1) = 0.

    Under discretion the term in λ(t-1) is absent. The instruments' conditions take the free rows.
    """
    rows, columns = _within_reach(linear, free)
    noun = PROMISE if commitment else "shadow price"
    # An auxiliary's number depends on the policy, and scenarios carry states over by name.
    pairs = enumerate(zip(linear.columns, linear.origins, strict=True), 1)
    labels = [number if name == origin else f"on {name}" for number, (name, origin) in pairs]
    multipliers = {row: linear.extend(f"{noun} {labels[row]}") for row in rows if row not in free}
    choices = list(dict.fromkeys([*instruments, *columns]))
    conditions = dict(zip(choices, [*free, *multipliers.values()], strict=True))

    given = {place: slope for place, slope in linear.slopes.items() if place[0] not in free}
    linear.slopes = dict(given)
    for (row, which, column), slope in given.items():
        if which == IMPACT or row not in multipliers or column not in conditions:
            continue
        if which == CURRENT:
            linear.slopes[conditions[column], CURRENT, multipliers[row]] = slope
        elif which == LAG:
            linear.slopes[conditions[column], LEAD, multipliers[row]] = slope * discount
        elif commitment:
            linear.slopes[conditions[column], LAG, multipliers[row]] = slope / discount
    for (column, other), weight in weights.items():
        if column in conditions and weight.value != 0:
            linear.slopes[conditions[column], CURRENT, other] = weight
    parts = (multipliers, multipliers.values(), conditions, conditions.values())
    return Planner(*(np.array(list(part), dtype=np.int64) for part in parts))


def _within_reach(linear: Linearisation, free: Sequence[int]) -> tuple[list[int], list[int]]:
    """The equations and variables that policy can move. The others need no multipliers."""
    held = np.array([(row, column) for row, which, column in linear.slopes if which != IMPACT])
    rows, columns = list[int](), list[int]()
    for equations, variables in recursive_blocks(held[:, 0], held[:, 1], len(linear.columns)):
        inputs = held[np.isin(held[:, 0], equations), 1]
        if np.isin(equations, free).any() or np.isin(inputs, columns).any():
            rows, columns = rows + equations.tolist(), columns + variables.tolist()
    return sorted(rows), sorted(columns)
