"""The derivatives of the equations, in a form with one lead and one lag.

At first order, certainty equivalence lets each longer lead or lag be a variable of its own:
"k(-1)" holds last period's k, so k(-2) is its lag. A shock at another date has a copy, "e(0)".
"""

from fancast.base.errors import FancastError
from fancast.dsge.algebra.derivatives import gradient
from fancast.dsge.algebra.graph import Graph, Node
from fancast.dsge.system import CURRENT, IMPACT, LAG, LEAD

MOST_VARIABLES = 2000


class Linearisation:
    def __init__(
        self, name: str, graph: Graph, unknowns: list[str], shocks: list[str], loglinear: bool
    ) -> None:
        self.columns = {variable: i for i, variable in enumerate(unknowns)}
        self.origins = list(unknowns)  # the variable or shock behind each column
        self.slopes: dict[tuple[int, int, int], Node] = {}  # by (row, which Jacobian, column)
        self._name, self._graph, self._loglinear = name, graph, loglinear
        self._shocks = {shock: i for i, shock in enumerate(shocks)}

    def add(self, row: int, residual: Node) -> None:
        for leaf, slope in gradient(residual).items():
            if leaf.name in self.columns:
                slope = slope * leaf if self._loglinear else slope
            elif leaf.name not in self._shocks:
                continue
            self.slopes[row, *self._locate(leaf.name, leaf.shift)] = slope

    def extend(self, name: str) -> int:
        """A new column, whose steady state is zero, and an empty row of the same number."""
        own = self.columns[name] = len(self.columns)
        check_size(self._name, own + 1)
        self.origins.append("")
        return own

    def _locate(self, name: str, shift: int) -> tuple[int, int]:
        """The Jacobian and the column for a variable or shock at this date."""
        if shift == 0:
            if name in self._shocks:
                return IMPACT, self._shocks[name]
            return CURRENT, self.columns[name]
        which, step = (LEAD, 1) if shift > 0 else (LAG, -1)
        if name in self._shocks:
            column = self._auxiliary(name, 0, IMPACT, self._shocks[name])
        else:
            column = self.columns[name]
        for date in range(step, shift, step):
            column = self._auxiliary(name, date, which, column)
        return which, column

    def _auxiliary(self, origin: str, date: int, which: int, equal_to: int) -> int:
        name = f"{origin}({date:+d})" if date else f"{origin}(0)"
        self._graph.spend(1)
        if name not in self.columns:
            own = self.columns[name] = len(self.columns)
            check_size(self._name, own + 1)
            self.origins.append(origin)
            self.slopes[own, CURRENT, own] = self._graph.constant(1)
            self.slopes[own, which, equal_to] = self._graph.constant(-1)
        return self.columns[name]


def check_size(name: str, count: int) -> None:
    if count > MOST_VARIABLES:
        raise FancastError(
            f"{name}: past the limit of {MOST_VARIABLES:,} variables or shocks, counting one "
            "for each extra lead and lag. Make the model smaller."
        )
