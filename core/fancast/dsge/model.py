"""A DSGE model, as read from a `.mod` file."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from fancast.base.arrays import Array
from fancast.base.errors import FancastError, suggest, warn
from fancast.dsge.diagnosis import check_derivatives, diagnose
from fancast.dsge.disturbances import Disturbances
from fancast.dsge.estimated import Estimated
from fancast.dsge.jacobians import Jacobians
from fancast.dsge.language.draft import Option
from fancast.dsge.qz import Verdict, solve_by_qz
from fancast.dsge.solution import Solution, SolutionError
from fancast.dsge.steady_state import steady_state
from fancast.dsge.system import System
from fancast.dsge.wording import listing

if TYPE_CHECKING:
    from fancast.dsge.compiled import CompiledModel


@dataclass(frozen=True, eq=False)
class Model:
    """`parameters` are the values in force at the file's first simulating command.

    They include "stderr e" for the size of a shock or measurement error, and "corr a b" or
    "cov a b". One that the file never sets is NaN. If that command is `estimation`, those that it
    estimates are at their initial values.
    """

    name: str
    text: str = field(repr=False)  # after macros, includes and loads: it needs no other file
    variables: tuple[str, ...]
    shocks: tuple[str, ...]
    observables: tuple[str, ...]
    long_names: Mapping[str, str] = field(repr=False)
    shock_groups: Mapping[str, tuple[str, ...]] = field(repr=False)
    parameters: Mapping[str, float] = field(repr=False)
    estimated: tuple[Estimated, ...] = field(repr=False)
    estimation_options: Mapping[str, Option] = field(repr=False)
    options: Mapping[str, Option] = field(repr=False)  # of the first simulating command
    has_trends: bool = field(repr=False)  # whether there are `observation_trends`
    equation_tags: tuple[Mapping[str, str], ...] = field(repr=False)  # for the Jacobians' rows
    system: System = field(repr=False)
    needed: tuple[str, ...] = field(repr=False)  # the parameters that must have a value
    guesses: Mapping[str, float] = field(repr=False)  # from `initval`
    homotopy: Mapping[str, float] = field(repr=False)  # where `homotopy_setup` starts

    def solve(self, parameters: Mapping[str, float] | None = None) -> Solution:
        """The first-order solution, with any `parameters` in place of the file's."""
        system, values = self.system, self.values(parameters or {})
        self.require(values)
        easier = self.homotopy or (self.parameters if parameters else {})
        point = steady_state(
            system, self.point(values), self.point({**values, **easier}) if easier else None
        )
        slopes, levels, trends = system.split(system.dynamic(point))
        check_derivatives(system, slopes, levels)
        jacobians, transition, response = _first_order(system, point, slopes)
        factor, noise = (self._factor(names, values) for names in (self.shocks, system.variables))
        solved = {name: float(point[i]) for name, i in system.inputs.items() if name in values}
        for name, value in (parameters or {}).items():
            if value != self.parameters.get(name) and solved.get(name, value) != value:
                warn(
                    f'{self.name}: steady_state_model sets "{name}", so the value given is unused.'
                )
        return Solution(
            name=self.name,
            variables=system.variables,
            declared=system.declared,
            shocks=self.shocks,
            parameters=values | solved,
            steady_state=levels,
            transition=transition,
            shock_loading=response @ factor,
            shock_factor=factor,
            lead=jacobians.lead,
            current=jacobians.current,
            lag=jacobians.lag,
            impact=jacobians.impact,
            predetermined=jacobians.predetermined,
            noise_covariance=noise @ noise.T,
            trends=trends,
        )

    def compile(self, names: Sequence[str], observables: Sequence[str]) -> CompiledModel:
        """A fast function from values of the named parameters to the state-space form."""
        from fancast.dsge.compiled import CompiledModel

        return CompiledModel(self, names, observables)

    def values(self, overrides: Mapping[str, float]) -> dict[str, float]:
        values = dict(self.parameters)
        for given, value in overrides.items():
            name = self.parameter_name(given)
            if not np.isfinite(value):
                raise SolutionError(f'{self.name}: "{name}" is {value}. Give it a finite value.')
            if name.startswith("corr "):
                values.pop(name.replace("corr", "cov", 1), None)
            values[name] = float(value)
        return values

    def parameter_name(self, name: str) -> str:
        """The name under which the model holds a parameter: "corr b, a" may be "corr a b"."""
        if name in self.parameters:
            return name
        kind, *subjects = name.replace(",", " ").split() or [""]
        groups = (self.shocks, self.variables)
        fits = len(set(subjects)) == len(subjects) == {"stderr": 1, "corr": 2}.get(kind)
        if not (fits and any(set(subjects) <= set(group) for group in groups)):
            cure = suggest(name, self.parameters)
            raise FancastError(f'{self.name}: no parameter "{name}". {cure}')
        swapped = " ".join(reversed(subjects))
        if {f"{kind} {swapped}", f"cov {swapped}"} & self.parameters.keys():
            return f"{kind} {swapped}"
        return " ".join([kind, *subjects])

    def require(self, values: Mapping[str, float]) -> None:
        if unset := [name for name in self.needed if np.isnan(values[name])]:
            raise SolutionError(
                f"{self.name}: no value for the parameter {listing(unset)}. Write "
                f"{unset[0]} = VALUE; before the first command, after any parameter that it uses."
            )

    def point(self, values: Mapping[str, float]) -> Array:
        """The input of the system's tapes, with the unknowns at their guesses."""
        known = {**self.guesses, **values}
        return np.array([known.get(name, 0.0) for name in self.system.inputs])

    def _factor(self, names: Sequence[str], values: Mapping[str, float]) -> Array:
        disturbances = Disturbances(names, {name: i for i, name in enumerate(values)})
        factor = disturbances.factor(np.array([*values.values(), 0.0]))
        if factor is None:
            pairs = [f"{x} = {values[x]:g}" for x in values if x.startswith(("corr ", "cov "))]
            raise SolutionError(
                f"{self.name}: no covariance matrix has {listing(pairs) or 'these sizes'}. Give "
                "each shock a finite size, and make the correlations weaker."
            )
        return factor


def _first_order(system: System, point: Array, slopes: Array) -> tuple[Jacobians, Array, Array]:
    """The Jacobians, the transition, and the response to shocks in their own units."""
    jacobians = system.jacobians(slopes)
    if system.discretion:
        return system.discretion.solve(jacobians, point)
    outcome = solve_by_qz(jacobians, system.cutoff)
    if outcome.verdict is not Verdict.UNIQUE:
        raise diagnose(system, jacobians, outcome)
    return jacobians, outcome.transition, outcome.response
