"""A model's equations and derivatives, ready to evaluate at any parameters."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import Array, IntArray
from fancast.dsge.algebra.tape import Tape
from fancast.dsge.discretion import Discretion
from fancast.dsge.jacobians import Jacobians

LEAD, CURRENT, LAG, IMPACT = range(4)


@dataclass(frozen=True)
class System:
    """Every tape reads a *point*: a value for each of `inputs`, the unknowns first.

    The unknowns of the steady state are the declared variables, then any expectations and
    multipliers. `variables` adds the auxiliaries that stand for long leads and lags.
    """

    name: str
    inputs: Mapping[str, int]
    unknowns: int
    declared: int
    variables: tuple[str, ...]
    shocks: tuple[str, ...]
    equations: tuple[str, ...]  # how messages name each equation
    static_equations: tuple[str, ...]

    prepare: Tape  # point -> point, after `steady_state_model`
    closed_form: bool  # whether that gives the steady state, or only a guess
    linear: bool  # whether the static equations are
    checked: bool  # false under `nocheck`
    residuals: Tape  # of the static equations
    static: Tape  # those residuals, then the entries of their Jacobian
    static_entries: IntArray  # (row, column)
    dynamic: Tape  # the entries of the Jacobians, then the steady state, then observation trends
    entries: IntArray  # (row, which Jacobian, column)

    instruments: tuple[str, ...]  # of Ramsey policy
    multipliers: int  # the last of the unknowns
    discretion: Discretion | None
    trend_variables: tuple[str, ...]
    loglinear: bool
    cutoff: float  # roots of greater modulus are unstable

    def appearing(self, which: int) -> IntArray:
        return np.unique(self.entries[self.entries[:, 1] == which, 2])

    def split(self, values: Array) -> tuple[Array, Array, Array]:
        """The three parts of the output of `dynamic`."""
        first, second = len(self.entries), len(self.entries) + len(self.variables)
        return values[:first], values[first:second], values[second:]

    def jacobians(self, slopes: Array) -> Jacobians:
        n, k = len(self.variables), len(self.shocks)
        stack = np.zeros((4, n, max(n, k)))
        rows, which, columns = self.entries.T
        stack[which, rows, columns] = slopes
        lead, current, lag = (stack[i, :, :n].copy() for i in (LEAD, CURRENT, LAG))
        impact = stack[IMPACT, :, :k].copy()
        return Jacobians(lead, current, lag, impact, self.appearing(LEAD), self.appearing(LAG))

    def static_jacobian(self, point: Array) -> tuple[Array, Array]:
        """The static residuals, and their derivatives with respect to the unknowns."""
        values = self.static(point)
        jacobian = np.zeros((self.unknowns, self.unknowns))
        jacobian[self.static_entries[:, 0], self.static_entries[:, 1]] = values[self.unknowns :]
        return values[: self.unknowns], jacobian
