"""The fast path from a vector of parameters to the state-space form."""

from collections.abc import Sequence

import numpy as np

from fancast.base.arrays import Array
from fancast.dsge.blocks import Layout, lay_out
from fancast.dsge.disturbances import Disturbances
from fancast.dsge.doubling import gather, newton_step, solve_blocks
from fancast.dsge.model import Model
from fancast.dsge.qz import Verdict, solve_by_qz
from fancast.dsge.solution import SolutionError, positions, smallest_state
from fancast.dsge.steady_state import TOLERANCE, search, steady_state
from fancast.dsge.system import LAG
from fancast.statespace.system import StateSpace

_NEWTON_STEPS = 8


class CompiledModel:
    """Gives what `model.solve(...).state_space(observables)` gives, or None where that fails.

    The result depends on the vector alone, never on earlier calls.
    """

    def __init__(self, model: Model, names: Sequence[str], observables: Sequence[str]) -> None:
        system = self._system = model.system
        names = [model.parameter_name(name) for name in names]
        values = model.values(dict.fromkeys(names, 0.0))
        model.require(values)
        # One vector holds the system's point, then the sizes and correlations.
        slots = {name: i for i, name in enumerate({**system.inputs, **values})}
        self._start = np.array([{**model.guesses, **values}.get(name, 0.0) for name in slots])
        self._slots = np.array([slots[name] for name in names], dtype=np.int64)
        self._shocks = Disturbances(model.shocks, slots)
        self._noise = Disturbances(observables, slots)

        predetermined = system.appearing(LAG)
        self._observables = positions(observables, system.variables, model.name)
        self._states = smallest_state(predetermined, self._observables)
        self._design = np.equal.outer(self._observables, self._states).astype(float)
        self.states = tuple(system.variables[i] for i in self._states)
        self.observed = np.nonzero(self._design)[1]
        self.predetermined = len(predetermined)
        self.trends = np.zeros(len(observables))

        self._has_trends = model.has_trends
        self._reference: Array | None = None
        self._use(lay_out(system))
        self._learn_from(model)

    def __call__(self, vector: Array) -> StateSpace | None:
        system, values = self._system, self._start.copy()
        values[self._slots] = vector
        point = self._steady_state(values[: len(system.inputs)])
        if point is None:
            return None
        slopes, levels, trends = system.split(system.dynamic(point))
        solved = self._by_doubling(slopes) or self._slowly(point, slopes)
        if solved is None:
            return None
        transition, loading = solved
        if self._shocks.independent:
            loading *= self._shocks.sizes(values)
        elif (factor := self._shocks.factor(values)) is None:
            return None
        else:
            loading = loading @ factor
        if not self._noise.independent and self._noise.factor(values) is None:
            return None
        if self._has_trends:
            self.trends = trends[self._observables]
        count = len(self._observables)
        noise = np.zeros((count, count)) if self._noise.absent else self._noise.covariance(values)
        intercept = levels[self._observables]
        if system.loglinear and not np.isfinite(levels).all():
            return None
        return StateSpace(transition, loading, self._design.copy(), intercept, noise)

    def _use(self, layout: Layout) -> None:
        self._layout, self._rows = layout, layout.rows[self._states]
        self._columns = np.argsort(layout.order[layout.states])
        self._guess = np.zeros((len(layout.order), self.predetermined + len(self._system.shocks)))

    def _learn_from(self, model: Model) -> None:
        """Take first guesses from the solution at the file's own values, if there is one."""
        try:
            transition = model.solve().transition
            self._reference = steady_state(self._system, model.point(model.parameters))
        except SolutionError:
            return
        slopes = self._system.split(self._system.dynamic(self._reference))[0]
        # In a fiscal regime, one block's explosive root pins down another that is indeterminate.
        for layout in (self._layout, lay_out(self._system, whole=True)):
            self._use(layout)
            own = transition[np.ix_(layout.order, layout.order[layout.states])]
            self._guess[:, : self.predetermined] = own
            if self._by_doubling(slopes):
                break

    def _steady_state(self, start: Array) -> Array | None:
        system = self._system
        point = system.prepare(start)
        if system.closed_form and not system.multipliers:
            if not system.checked:
                return point if np.isfinite(point[: system.unknowns]).all() else None
            return point if np.abs(system.residuals(point)).max() <= TOLERANCE else None
        if not system.closed_form and self._newton(point):
            return point
        return search(system, start, self._reference, patient=False)

    def _newton(self, point: Array) -> bool:
        """Plain Newton steps, which are enough near the file's own steady state."""
        system, n = self._system, self._system.unknowns
        if self._reference is not None:
            point[:n] = self._reference[:n]
        for _ in range(_NEWTON_STEPS):
            values = system.static(point)
            if np.abs(values[:n]).max() <= 1e-14 and system.linear:
                return True
            size = newton_step(values, system.static_entries, n, point)
            if not size < np.inf:
                return False
            if system.linear or size < 1e-9:
                return True
        return False

    def _by_doubling(self, slopes: Array) -> tuple[Array, Array] | None:
        if self._system.discretion:  # its conditions depend on the solution
            return None
        layout, solution = self._layout, np.zeros(self._guess.shape)
        arrays = (layout.entries, layout.blocks, layout.states, self._guess)
        if not solve_blocks(slopes, *arrays, self._system.cutoff, solution):
            return None
        return gather(solution, self._rows, self._columns)

    def _slowly(self, point: Array, slopes: Array) -> tuple[Array, Array] | None:
        if not np.isfinite(slopes).all():
            return None
        system, jacobians = self._system, self._system.jacobians(slopes)
        if system.discretion:
            try:
                _, transition, response = system.discretion.solve(jacobians, point)
            except SolutionError:
                return None
        elif (outcome := solve_by_qz(jacobians, system.cutoff)).verdict is Verdict.UNIQUE:
            transition, response = outcome.transition, outcome.response
        else:
            return None
        return transition[np.ix_(self._states, self._states)], response[self._states]
