"""Optimal policy without commitment, for a quadratic loss (Dennis 2007)."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import lstsq

from fancast.base.arrays import Array, IntArray
from fancast.dsge.algebra.tape import Tape
from fancast.dsge.jacobians import Jacobians
from fancast.dsge.solution import SolutionError

_MOST_ITERATIONS = 5000
_TOLERANCE = 1e-11


@dataclass(frozen=True)
class Planner:
    """Where a planner's problem stands in the Jacobians."""

    constraints: IntArray  # rows
    multipliers: IntArray  # a column for each of them
    choices: IntArray  # columns
    conditions: IntArray  # a row for each of them


@dataclass(frozen=True)
class Discretion:
    """Each quarter's planner takes as given that E x(t+1) = T x(t), and so faces the condition

        W x + (current + lead T)' λ + β lag' E λ(t+1) = 0.

    The Jacobians hold all of it but the term in T. The multipliers stay among the variables,
    because it is through them that policy answers news of later shocks.
    """

    place: str
    planner: Planner
    loss: Tape  # its gradient at the steady state

    def solve(self, jacobians: Jacobians, point: Array) -> tuple[Jacobians, Array, Array]:
        """The completed Jacobians, the transition, and the response to shocks."""
        if not np.abs(self.loss(point)).max(initial=0) <= 1e-10:
            raise SolutionError(
                f"{self.place}: discretion needs a loss that is finite, and least at the steady "
                "state. Write planner_objective as squares of deviations."
            )
        past, slopes = jacobians.predetermined, self._work_backwards(jacobians)
        if slopes is None or np.abs(np.linalg.eigvals(slopes[past])).max(initial=0) > 1 + 1e-6:
            raise SolutionError(
                f"{self.place}: the search for the discretionary policy finds no unique, stable "
                "one. Check the discount factor and the weights, and that policy can move the loss."
            )
        transition = np.zeros_like(jacobians.current)
        transition[:, past] = slopes
        expected = jacobians.lead @ transition
        current = self._completed(jacobians.current, expected)
        response = -np.linalg.solve(current + expected, jacobians.impact).astype(float)
        return replace(jacobians, current=current), transition, response

    def _work_backwards(self, jacobians: Jacobians) -> Array | None:
        """The slopes on last quarter's states, as the last planner recedes into the future."""
        past, forward = jacobians.predetermined, jacobians.forward
        lead, given = jacobians.lead[:, forward], -jacobians.lag[:, past]
        slopes, expected, regular = np.zeros_like(given), np.zeros_like(jacobians.current), False
        for _ in range(_MOST_ITERATIONS):
            expected[:, past] = lead @ slopes[forward]
            before, today = slopes, self._completed(jacobians.current, expected) + expected
            if regular:
                try:
                    slopes = np.linalg.solve(today, given).astype(float)
                except np.linalg.LinAlgError:
                    return None
            else:  # the last planners may have no hold on the loss, if policy works with a lag
                slopes, _, rank, _ = lstsq(today, given, cond=1e-13, lapack_driver="gelsy")
                regular = rank == len(today)
            if not (size := np.abs(slopes).max(initial=1)) < 1e50:
                return None
            if np.abs(slopes - before).max(initial=0) <= _TOLERANCE * size:
                return slopes if regular else None
        return None

    def _completed(self, current: Array, expected: Array) -> Array:
        planner, completed = self.planner, current.copy()
        influence = expected[np.ix_(planner.constraints, planner.choices)]
        completed[np.ix_(planner.conditions, planner.multipliers)] += influence.T
        return completed
