"""Optimal policy without commitment, for a quadratic loss (Dennis 2007)."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import null_space

from fancast.base.arrays import Array, IntArray
from fancast.dsge.algebra.tape import Tape
from fancast.dsge.jacobians import Jacobians
from fancast.dsge.solution import SolutionError

_MOST_ITERATIONS = 10_000


@dataclass(frozen=True)
class Discretion:
    """A file's `discretionary_policy`."""

    place: str
    rows: IntArray  # of the Jacobians, left empty for the policy's conditions
    arguments: IntArray  # the variables in the loss
    loss: Tape  # the discount factor, the gradient in those variables, then the Hessian

    def solve(self, jacobians: Jacobians, point: Array) -> tuple[Jacobians, Array, Array]:
        values, count = self.loss(point), len(self.arguments)
        if not np.isfinite(values).all() or np.abs(values[1 : 1 + count]).max(initial=0) > 1e-10:
            raise SolutionError(
                f"{self.place}: discretion needs a loss that is finite, and least at the steady "
                "state. Write planner_objective as squares of deviations."
            )
        weights = np.zeros_like(jacobians.current)
        weights[np.ix_(self.arguments, self.arguments)] = values[1 + count :].reshape(count, count)
        solved = solve_under_discretion(jacobians, self.rows, weights, values[0])
        if solved is None:
            raise SolutionError(
                f"{self.place}: the search for the discretionary policy finds no unique, stable "
                "one. Check planner_discount, and that the instruments can move the loss."
            )
        return solved


def solve_under_discretion(
    jacobians: Jacobians, rows: IntArray, weights: Array, discount: float
) -> tuple[Jacobians, Array, Array] | None:
    """The Jacobians with the policy's conditions in `rows`, the transition T and the impact.

    Each period's policy maker minimises x'(W + βP)x subject to the other equations, taking as given
    that E x(t+1) = T x(t), and that its successors leave the loss x'Px.
    """
    n, kept = len(weights), np.setdiff1d(np.arange(len(weights)), rows)
    given = np.pad(np.hstack([jacobians.lag, jacobians.impact])[kept], ((n, 0), (0, 0)))
    transition, later = np.zeros((n, n)), np.zeros((n, n))
    for _ in range(_MOST_ITERATIONS):
        constraints = (jacobians.current + jacobians.lead @ transition)[kept]
        cost = weights + discount * later
        bordered = np.block([[cost, constraints.T], [constraints, np.zeros((len(kept),) * 2)]])
        if not np.abs(bordered).max() < 1e100:
            return None
        solved, _, rank, _ = np.linalg.lstsq(bordered, -given)
        before, transition = (transition, later), solved[:n, :n]
        later = transition.T @ cost @ transition
        if np.allclose((transition, later), before, rtol=1e-11, atol=1e-12):
            break
    else:
        return None
    if rank < len(bordered) or np.abs(np.linalg.eigvals(transition)).max() > 1 + 1e-6:
        return None
    current = jacobians.current.copy()
    current[rows] = null_space(constraints).T @ cost
    lead, lag, impact = (x.copy() for x in (jacobians.lead, jacobians.lag, jacobians.impact))
    lead[rows] = lag[rows] = impact[rows] = 0
    closed = replace(jacobians, lead=lead, current=current, lag=lag, impact=impact)
    return closed, transition, solved[:n, n:]
