"""The equations of optimal policy, whether a file asks for it or a declaration does."""

from fancast.base.errors import FancastError
from fancast.dsge.algebra.derivatives import gradient
from fancast.dsge.algebra.graph import Node, shifted, walk
from fancast.dsge.algebra.operations import Op
from fancast.dsge.algebra.tape import record
from fancast.dsge.discretion import Discretion
from fancast.dsge.language.draft import Draft, Equation, Loss, Policy
from fancast.dsge.language.policy import DISCOUNT
from fancast.dsge.linearisation import Linearisation
from fancast.dsge.mandate import TERMS, parameter_of, variable_of
from fancast.dsge.quadratic import add_planner
from fancast.dsge.rewriting import stationary
from fancast.dsge.system import CURRENT

_EMPTY = "the condition for discretion"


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
    multipliers. Under discretion they depend on the solution, so their rows stay empty for now."""
    graph = draft.graph
    if not policy.commitment:
        empty = Equation(graph.constant(0), "", {"name": _EMPTY})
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


def add_policy(
    linear: Linearisation, draft: Draft, equations: list[Equation], inputs: dict[str, int]
) -> Discretion | None:
    """The part of optimal policy that is worked out after linearising."""
    if draft.loss:
        return _add_declared(linear, draft, draft.loss, inputs)
    if draft.policy is None or draft.policy.commitment:
        return None
    slopes, columns = gradient(objective(draft, draft.policy)), linear.columns
    if any(leaf.shift or inputs[leaf.name] >= len(equations) for leaf in slopes):
        raise FancastError(
            f"{draft.policy.place}: planner_objective holds a shock, a lead or a lag. Define a "
            "variable for it in the model."
        )
    weights = {
        (columns[leaf.name], columns[other.name]): second
        for leaf, slope in slopes.items()
        for other, second in gradient(slope).items()
    }
    free = [row for row, equation in enumerate(equations) if equation.tags.get("name") == _EMPTY]
    instruments = [columns[name] for name in draft.policy.instruments]
    discount = draft.graph.parameter(DISCOUNT)
    planner = add_planner(linear, free, instruments, weights, discount, commitment=False)
    return Discretion(draft.policy.place, planner, record(list(slopes.values()), inputs))


def _add_declared(
    linear: Linearisation, draft: Draft, loss: Loss, inputs: dict[str, int]
) -> Discretion | None:
    graph, weights = draft.graph, {}
    for term, expression in loss.terms.items():
        own = linear.extend(variable_of(term))
        linear.add(own, -expression)
        linear.slopes[own, CURRENT, own] = graph.constant(1)
        if term in TERMS:
            weights[own, own] = graph.parameter(parameter_of(term))
    if loss.regime == "rule":
        return None
    instruments, commitment = [linear.columns[loss.instrument]], loss.regime == "commitment"
    discount = graph.parameter(parameter_of("discount"))
    planner = add_planner(linear, [loss.row], instruments, weights, discount, commitment)
    return None if commitment else Discretion(draft.name, planner, record([], inputs))
