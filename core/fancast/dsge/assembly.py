"""From what a file says to the system of equations that is solved."""

from dataclasses import replace

import numpy as np

from fancast.base.errors import FancastError
from fancast.dsge.algebra.derivatives import gradient
from fancast.dsge.algebra.graph import Node, rewrite, walk
from fancast.dsge.algebra.operations import Op
from fancast.dsge.algebra.tape import Tape, record
from fancast.dsge.language.draft import Draft, Equation, Kind
from fancast.dsge.linearisation import Linearisation, check_size
from fancast.dsge.planner import add_policy, objective, policy_conditions
from fancast.dsge.rewriting import name_expectations, stationary, timeless
from fancast.dsge.system import System
from fancast.dsge.wording import listing

_CUTOFF = 1 + 1e-6


def assemble(draft: Draft) -> System:
    declared, shocks = draft.named(Kind.VARIABLE), draft.named(Kind.SHOCK)
    check_size(draft.name, max(len(declared), len(shocks)))
    dynamic, static, expectations = _equations(draft, declared)
    unknowns, multipliers = [*declared, *expectations], list[str]()
    if draft.policy:
        conditions, multipliers = policy_conditions(dynamic, unknowns, draft, draft.policy)
        dynamic, static = dynamic + conditions, static + conditions
    unknowns += multipliers
    check_size(draft.name, len(unknowns))
    given = draft.named(Kind.SHOCK, Kind.DETERMINISTIC, Kind.PARAMETER, Kind.TREND)
    inputs = {name: i for i, name in enumerate(unknowns + given)}

    loglinear = bool(draft.options.get("loglinear"))
    linear = Linearisation(draft.name, draft.graph, unknowns, shocks, loglinear)
    for row, equation in enumerate(dynamic):
        linear.add(row, equation.residual)
    discretion = add_policy(linear, draft, dynamic, inputs)
    residuals = timeless([equation.residual for equation in static])
    static_slopes = {
        (row, inputs[leaf.name]): slope
        for row, residual in enumerate(residuals)
        for leaf, slope in gradient(residual).items()
        if inputs[leaf.name] < len(unknowns)
    }
    auxiliaries = [f"the definition of {name}" for name in list(linear.columns)[len(unknowns) :]]
    return System(
        name=draft.name,
        inputs=inputs,
        unknowns=len(unknowns),
        declared=len(declared),
        variables=tuple(linear.columns),
        shocks=tuple(shocks),
        equations=(*_labels(dynamic, draft.name), *auxiliaries),
        static_equations=_labels(static, draft.name),
        prepare=_preparation(draft, expectations, inputs),
        closed_form=draft.steady_state is not None,
        linear=not any(slope.varies for slope in static_slopes.values()) and _smooth(residuals),
        checked=not any(map(draft.options.get, ("nocheck", "diffuse_filter"))),
        residuals=record(residuals, inputs),
        static=record([*residuals, *static_slopes.values()], inputs),
        static_entries=np.array(list(static_slopes), dtype=np.int64).reshape(-1, 2),
        dynamic=_dynamic_tape(draft, linear, loglinear, inputs),
        entries=np.array(list(linear.slopes), dtype=np.int64).reshape(-1, 3),
        instruments=draft.policy.instruments if draft.policy else (),
        multipliers=len(multipliers),
        discretion=discretion,
        trend_variables=tuple(draft.growth),
        loglinear=loglinear,
        cutoff=_cutoff(draft),
    )


def _equations(
    draft: Draft, declared: list[str]
) -> tuple[list[Equation], list[Equation], dict[str, Node]]:
    """The dynamic equations, the static ones, and what each named expectation stands for."""
    residuals = stationary([equation.residual for equation in draft.equations], draft)
    equations = [replace(e, residual=r) for e, r in zip(draft.equations, residuals, strict=True)]
    dynamic = [equation for equation in equations if "static" not in equation.tags]
    static = [equation for equation in equations if "dynamic" not in equation.tags]
    _check_counts(draft, declared, dynamic, static)
    dynamic, expectations = name_expectations(dynamic)
    definitions = [
        Equation(draft.graph.variable(name) - node, "", {"name": f"the definition of {name}"})
        for name, node in expectations.items()
    ]
    return dynamic + definitions, static + definitions, expectations


def _check_counts(
    draft: Draft, declared: list[str], dynamic: list[Equation], static: list[Equation]
) -> None:
    name = draft.name
    if not dynamic or not declared:
        raise FancastError(
            f'{name}: no model. Declare variables with "var", and put their equations between '
            '"model;" and "end;".'
        )
    if len(dynamic) != len(static):
        raise FancastError(f"{name}: [static] and [dynamic] equations differ in number. Pair them.")
    roots = [equation.residual for equation in dynamic]
    if draft.policy:
        roots.append(objective(draft, draft.policy))
    used = {node.name for node in walk(roots, varying=True)}
    if unused := [variable for variable in declared if variable not in used]:
        raise FancastError(
            f"{name}: no equation holds {listing(unused)}. Add equations, or declare only the "
            "variables that the model uses."
        )
    spare = len(declared) - len(dynamic)
    if (spare < 0) if draft.policy else spare:
        raise FancastError(
            f"{name}: {len(dynamic)} equations for {len(declared)} variables. Give each variable "
            'one equation, and check that each ends with ";".'
        )


def _preparation(draft: Draft, expectations: dict[str, Node], inputs: dict[str, int]) -> Tape:
    values = {name: draft.graph.steady(name) for name in inputs}
    values |= {name: node for name, node in (draft.steady_state or {}).items() if name in inputs}
    values |= {name: draft.graph.constant(not trend.logs) for name, trend in draft.growth.items()}
    for name, node in expectations.items():
        values[name] = rewrite([node], lambda leaf: values.get(leaf.name, leaf), varying=False)[0]
    return record(list(values.values()), inputs)


def _dynamic_tape(
    draft: Draft, linear: Linearisation, loglinear: bool, inputs: dict[str, int]
) -> Tape:
    def level(name: str) -> Node:
        if not name:
            return flat
        logged = loglinear and draft.kinds.get(name) is not Kind.SHOCK
        return draft.graph.variable(name).then(Op.LOG) if logged else draft.graph.variable(name)

    flat = draft.graph.constant(0)
    trends = [draft.observation_trends.get(name, flat) for name in linear.columns]
    slopes = timeless(list(linear.slopes.values()))
    return record([*slopes, *map(level, linear.origins), *trends], inputs)


def _smooth(residuals: list[Node]) -> bool:
    steps = (Op.LESS, Op.EQUAL, Op.SIGN, Op.FLOOR)
    return not any(node.op in steps for node in walk(residuals, varying=True))


def _labels(equations: list[Equation], file: str) -> tuple[str, ...]:
    def label(number: int, equation: Equation) -> str:
        tag = equation.tags.get("name")
        if not equation.place:
            return str(tag)
        place = equation.place.replace(f"{file}:", "line ")
        return f'equation {number} ("{tag}", {place})' if tag else f"equation {number} ({place})"

    return tuple(label(number, equation) for number, equation in enumerate(equations, 1))


def _cutoff(draft: Draft) -> float:
    cutoff = draft.options.get("qz_criterium", _CUTOFF)
    if isinstance(cutoff, str) or not 0.5 < cutoff < 2:
        raise FancastError(f"{draft.name}: qz_criterium is {cutoff}. Give a number near 1.")
    return float(cutoff)
