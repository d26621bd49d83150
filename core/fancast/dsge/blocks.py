"""The layout of a model's recursive blocks, as the doubling kernels want it."""

from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import IntArray
from fancast.dsge.doubling import EARLIER, EARLIER_LEAD, OWN
from fancast.dsge.structure import recursive_blocks
from fancast.dsge.system import CURRENT, IMPACT, LAG, LEAD, System


@dataclass(frozen=True)
class Layout:
    """See `doubling.solve_blocks`."""

    order: IntArray  # the variable in each row of the solution
    states: IntArray
    blocks: IntArray
    entries: IntArray

    @property
    def rows(self) -> IntArray:
        """The row of each variable."""
        return np.argsort(self.order)


def lay_out(system: System, whole: bool = False) -> Layout:
    """By recursive blocks, or as one `whole`."""
    n, (equation, which, column) = len(system.variables), system.entries.T
    of_variable = which != IMPACT
    groups = (
        [(np.arange(n), np.arange(n))]
        if whole
        else recursive_blocks(equation[of_variable], column[of_variable], n)
    )
    lagged = set(system.appearing(LAG))
    row_of: dict[int, int] = {}
    state_of: dict[int, int] = {}
    blocks, entries = [], list[tuple[int, int, int, int]]()
    for equations, variables in groups:
        held = np.flatnonzero(np.isin(equation, equations))
        forward = np.intersect1d(column[held][which[held] == LEAD], variables)
        top, size, right = len(row_of), len(variables), len(variables) + len(forward)
        blocks.append((top, len(state_of), len(entries), len(forward)))
        for variable in (*forward, *np.setdiff1d(variables, forward)):
            row_of[variable] = len(row_of)
            if variable in lagged:
                state_of[variable] = len(state_of)
        local = {number: i for i, number in enumerate(equations)}
        for e in held:
            if which[e] == IMPACT:
                place = OWN, right + len(lagged) + column[e]
            elif which[e] == LAG:
                place = OWN, right + state_of[column[e]]
            elif (row := row_of[column[e]]) < top:
                place = EARLIER if which[e] == CURRENT else EARLIER_LEAD, row
            else:
                place = OWN, row - top + (0 if which[e] == CURRENT else size)
            entries.append((int(e), local[equation[e]], *place))
    blocks.append((n, len(state_of), len(entries), 0))
    return Layout(
        order=np.array(list(row_of), dtype=np.int64),
        states=np.array([row_of[variable] for variable in state_of], dtype=np.int64),
        blocks=np.array(blocks, dtype=np.int64),
        entries=np.array(entries, dtype=np.int64).reshape(-1, 4),
    )
