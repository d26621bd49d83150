"""The states that a new policy brings with it, such as a planner's past promises."""

import numpy as np

from fancast.base.arrays import Array
from fancast.dsge import Solution
from fancast.dsge.mandate import parameter_of
from fancast.dsge.quadratic import PROMISE
from fancast.statespace import smooth


def hand_over(
    start: Array, past: Solution, solution: Solution, observables: list[str], values: Array
) -> Array:
    """`start`, whose first column is the mean, completed with the states that `past` lacks."""
    start = start.copy()
    start[:, 0] += _inherited(past, solution, observables, values)
    if not solution.parameters.get(parameter_of("promises"), True):
        start[[name.startswith(f"{PROMISE} ") for name in solution.variables]] = 0
    return start


def _inherited(past: Solution, solution: Solution, observables: list[str], values: Array) -> Array:
    """The last value of each variable that only `solution` has, and zero for the others.

    They follow their own law of motion through the history that `past` finds in the data. So the
    planner acts as if it had always been in charge, which is the timeless perspective.
    """
    shared = [name for name in solution.variables if name in past.variables]
    state, kept = np.zeros(len(solution.variables)), solution.positions(shared)
    if np.isin(solution.predetermined, kept).all():
        return state
    history = smooth(past.state_space(observables, shared), values)
    columns = [past.states(observables, shared).index(name) for name in shared]
    state[kept] = history.initial[columns]
    for states, shocks in zip(history.states, history.shocks, strict=True):
        state = solution.transition @ state + solution.shock_loading @ shocks
        state[kept] = states[columns]
    state[kept] = 0
    return state
