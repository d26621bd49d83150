"""From the file's timing, trends and expectations to equations in stationary variables."""

from dataclasses import replace

from fancast.dsge.algebra.graph import Node, rewrite, shifted
from fancast.dsge.algebra.operations import Op
from fancast.dsge.language.draft import Draft, Equation


def stationary(roots: list[Node], draft: Draft) -> list[Node]:
    """With stocks dated by when they are chosen, and every trend at today's value."""
    graph = draft.graph

    def retime(node: Node) -> Node:
        early = node.op == Op.VARIABLE and node.name in draft.predetermined
        return graph.variable(node.name, node.shift - 1) if early else node

    deflators: dict[str, Node] = {}

    def deflate(node: Node) -> Node:
        if node.name not in deflators:
            return node
        deflator = shifted(deflators[node.name], node.shift)
        return node + deflator if draft.deflators[node.name].logs else node * deflator

    def grow(node: Node) -> Node:
        if node.name not in draft.growth:
            return node
        trend, level = draft.growth[node.name], graph.variable(node.name)
        for date in range(1, node.shift + 1):
            growth = shifted(trend.factor, date)
            level = level + growth if trend.logs else level * growth
        for date in range(0, node.shift, -1):
            growth = shifted(trend.factor, date)
            level = level - growth if trend.logs else level / growth
        return level

    for name, deflator in draft.deflators.items():
        deflators[name] = rewrite([deflator.factor], deflate)[0]
    for step, needed in ((retime, draft.predetermined), (deflate, deflators), (grow, draft.growth)):
        roots = rewrite(roots, step) if needed else roots
    return roots


def name_expectations(equations: list[Equation]) -> tuple[list[Equation], dict[str, Node]]:
    """Give each E(t+k) x a variable a(t) = x(t-k), and write a(t+k) in its place."""
    definitions: dict[Node, str] = {}

    def name(node: Node) -> Node:
        if node.op != Op.EXPECTATION:
            return node
        expected = shifted(node.arguments[0], -node.shift)
        variable = definitions.setdefault(expected, f"expectation {len(definitions) + 1}")
        return node.graph.variable(variable, node.shift)

    residuals = rewrite([equation.residual for equation in equations], name)
    named = [replace(old, residual=new) for old, new in zip(equations, residuals, strict=True)]
    return named, {variable: node for node, variable in definitions.items()}


def timeless(roots: list[Node]) -> list[Node]:
    """The expressions in a steady state, where every date is the same."""

    def today(node: Node) -> Node:
        if node.op == Op.EXPECTATION:
            return node.arguments[0]
        return node.graph.variable(node.name) if node.op in (Op.VARIABLE, Op.STEADY) else node

    return rewrite(roots, today, varying=False)
