"""The equations of a file that asks for optimal policy."""

import numpy as np

from fancast.base.errors import FancastError
from fancast.dsge.algebra.derivatives import gradient
from fancast.dsge.algebra.graph import Node, shifted, walk
from fancast.dsge.algebra.operations import Op
from fancast.dsge.algebra.tape import record
from fancast.dsge.discretion import Discretion
from fancast.dsge.language.draft import Draft, Equation, Policy
from fancast.dsge.language.policy import DISCOUNT
from fancast.dsge.rewriting import stationary


def objective(draft: Draft, policy: Policy) -> Node:
    if draft.objective is None or any(x.op == Op.EXPECTATION for x in walk([draft.objective])):
        raise FancastError(
            f"{policy.place}: optimal policy needs an objective, free of EXPECTATION. "
            "Write planner_objective EXPRESSION;"
        )
    return stationary([draft.objective], draft)[0]


def policy_conditions(
    equations: list[Equation], variables: list[str], draft: Draft, policy: Policy
) -> tuple[list[Equation], list[str]]:
    """Under commitment, the first-order conditions from a timeless perspective, and their
    multipliers. Under discretion they depend on the solution, so their rows stay empty."""
    graph = draft.graph
    if not policy.commitment:
        empty = Equation(graph.constant(0), "", {"name": "the condition for discretion"})
        return [empty] * (len(variables) - len(equations)), []
    multipliers = [f"multiplier {i}" for i in range(1, len(equations) + 1)]
    lagrangian = objective(draft, policy)
    for multiplier, equation in zip(multipliers, equations, strict=True):
        lagrangian = lagrangian + graph.variable(multiplier) * equation.residual
    conditions = dict.fromkeys(variables, graph.constant(0))
    for leaf, slope in gradient(lagrangian).items():
        if leaf.name in conditions:
            discount = graph.parameter(DISCOUNT) ** -leaf.shift
            conditions[leaf.name] += discount * shifted(slope, -leaf.shift)
    return [
        Equation(residual, "", {"name": f"the planner's condition for {name}"})
        for name, residual in conditions.items()
    ], multipliers


def discretion(
    draft: Draft, equations: list[Equation], inputs: dict[str, int]
) -> Discretion | None:
    if draft.policy is None or draft.policy.commitment:
        return None
    slopes, zero = gradient(objective(draft, draft.policy)), draft.graph.constant(0)
    if any(leaf.shift or inputs[leaf.name] >= len(equations) for leaf in slopes):
        raise FancastError(
            f"{draft.policy.place}: planner_objective holds a shock, a lead or a lag. Define a "
            "variable for it in the model."
        )
    draft.graph.spend(len(slopes) ** 2)
    second = [row.get(leaf, zero) for row in map(gradient, slopes.values()) for leaf in slopes]
    return Discretion(
        place=draft.policy.place,
        rows=np.flatnonzero([equation.residual is zero for equation in equations]),
        arguments=np.array([inputs[leaf.name] for leaf in slopes], dtype=np.int64),
        loss=record([draft.graph.parameter(DISCOUNT), *slopes.values(), *second], inputs),
    )
