"""A model's first-order solution, and its state-space form."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import Array, IntArray
from fancast.base.errors import FancastError, suggest
from fancast.statespace.system import StateSpace


class SolutionError(FancastError):
    """The model has no steady state or no unique stable solution at these parameters."""


@dataclass(frozen=True)
class Solution:
    """x(t) = transition x(t-1) + shock_loading e(t), where x = y - steady_state and e ~ N(0, I).

    It solves  lead E x(t+1) + current x(t) + lag x(t-1) + impact u(t) = 0,  where the shocks in
    the file's units are u = shock_factor e. Longer leads and lags have auxiliary variables, which
    follow the declared ones, as their equations follow the file's. Under `loglinear`, y is in logs.
    """

    name: str
    variables: tuple[str, ...]  # n
    declared: int  # how many of the variables the file declares
    shocks: tuple[str, ...]  # k
    parameters: Mapping[str, float]  # with those that the steady state sets
    steady_state: Array  # (n,)
    transition: Array  # (n, n)
    shock_loading: Array  # (n, k)
    shock_factor: Array  # (k, k), the lower Cholesky factor of the shocks' covariance
    lead: Array  # (n, n)
    current: Array  # (n, n)
    lag: Array  # (n, n)
    impact: Array  # (n, k)
    predetermined: IntArray  # the variables that appear with a lag
    noise_covariance: Array  # (n, n), of the measurement errors
    trends: Array  # (n,), the slopes in `observation_trends`

    def positions(self, names: Sequence[str]) -> IntArray:
        """Where each name is among the variables."""
        return positions(names, self.variables, self.name)

    def states(self, observables: Sequence[str], keep: Sequence[str] = ()) -> tuple[str, ...]:
        """The names of the states of `state_space`, in order."""
        return tuple(self.variables[i] for i in self._states(observables, keep))

    def state_space(self, observables: Sequence[str], keep: Sequence[str] = ()) -> StateSpace:
        """The form for filtering. Its states are deviations from the steady state of the
        predetermined variables, then of any other observables and variables to `keep`."""
        states, observed = self._states(observables, keep), self.positions(observables)
        return StateSpace(
            transition=self.transition[np.ix_(states, states)],
            shock_loading=self.shock_loading[states],
            design=np.equal.outer(observed, states).astype(float),
            intercept=self.steady_state[observed],
            noise_covariance=self.noise_covariance[np.ix_(observed, observed)],
        )

    def _states(self, observables: Sequence[str], keep: Sequence[str]) -> IntArray:
        return smallest_state(self.predetermined, self.positions([*observables, *keep]))


def positions(names: Sequence[str], variables: Sequence[str], model: str) -> IntArray:
    index = {name: i for i, name in enumerate(variables)}
    for name in names:
        if name not in index:
            raise FancastError(f'{model}: no variable "{name}". {suggest(name, variables)}')
    return np.array([index[name] for name in names], dtype=np.int64)


def smallest_state(predetermined: IntArray, wanted: IntArray) -> IntArray:
    return np.array(list(dict.fromkeys([*predetermined, *wanted])), dtype=np.int64)
