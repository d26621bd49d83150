"""Expressions as a graph in which equal subexpressions are one node.

A node is always younger than its arguments, so every walk is a loop, however long the equation.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from fancast.base.errors import FancastError
from fancast.dsge.algebra.machine import operate
from fancast.dsge.algebra.operations import Op

MOST_STEPS = 3_000_000
_STEPS_PER_NODE = 5


@dataclass(eq=False, slots=True, repr=False)
class Node:
    graph: Graph
    age: int
    op: Op
    arguments: tuple[Node, ...]
    name: str  # of a parameter or variable
    shift: int  # a variable's lead, or the date of an expectation
    value: float | None  # of a constant
    varies: bool  # whether it holds any variable

    def __add__(self, other: Node | float) -> Node:
        return self.graph.apply(Op.ADD, self, other)

    def __radd__(self, other: float) -> Node:
        return self.graph.apply(Op.ADD, other, self)

    def __sub__(self, other: Node | float) -> Node:
        return self.graph.apply(Op.SUB, self, other)

    def __rsub__(self, other: float) -> Node:
        return self.graph.apply(Op.SUB, other, self)

    def __mul__(self, other: Node | float) -> Node:
        return self.graph.apply(Op.MUL, self, other)

    def __rmul__(self, other: float) -> Node:
        return self.graph.apply(Op.MUL, other, self)

    def __truediv__(self, other: Node | float) -> Node:
        return self.graph.apply(Op.DIV, self, other)

    def __rtruediv__(self, other: float) -> Node:
        return self.graph.apply(Op.DIV, other, self)

    def __pow__(self, other: Node | float) -> Node:
        return self.graph.apply(Op.POW, self, other)

    def __neg__(self) -> Node:
        return self.graph.apply(Op.NEG, self)

    def then(self, op: Op, *others: Node | float) -> Node:
        """`op` of this node: x.then(Op.LOG) is log x."""
        return self.graph.apply(op, self, *others)


class Graph:
    """Makes the nodes of one model, and bounds the work that its text can ask for."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._nodes: dict[tuple, Node] = {}
        self._steps = 0

    def constant(self, value: float) -> Node:
        return self._node(Op.CONSTANT, name=float(value).hex(), value=float(value))

    def parameter(self, name: str) -> Node:
        return self._node(Op.PARAMETER, name=name)

    def steady(self, name: str) -> Node:
        return self._node(Op.STEADY, name=name)

    def variable(self, name: str, shift: int = 0) -> Node:
        return self._node(Op.VARIABLE, name=name, shift=shift)

    def expectation(self, of: Node, date: int) -> Node:
        return self._node(Op.EXPECTATION, (of,), shift=date) if of.varies else of

    def apply(self, op: Op, *operands: Node | float) -> Node:
        arguments = tuple(x if isinstance(x, Node) else self.constant(x) for x in operands)
        values = [x.value for x in arguments if x.value is not None]
        if len(values) == len(arguments):
            self.spend(_STEPS_PER_NODE)
            return self.constant(operate(op, *values))
        return self._simplified(op, arguments[0], arguments[-1]) or self._node(op, arguments)

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > MOST_STEPS:
            raise FancastError(
                f"{self._name}: the equations and their derivatives pass the limit of "
                f"{MOST_STEPS:,} steps of algebra. Make the model smaller."
            )

    def _simplified(self, op: Op, a: Node, b: Node) -> Node | None:
        if op == Op.ADD:
            return b if a.value == 0 else a if b.value == 0 else None
        if op == Op.SUB:
            if a is b:
                return self.constant(0)
            return a if b.value == 0 else -b if a.value == 0 else None
        if op == Op.MUL:
            if a.value == -1 or b.value == -1:
                return -b if a.value == -1 else -a
            if a.value == 0 or b.value == 1:
                return a
            return b if b.value == 0 or a.value == 1 else None
        if op == Op.DIV:
            return a if a.value == 0 or b.value == 1 else None
        if op == Op.POW:
            return a if b.value == 1 else self.constant(1) if b.value == 0 else None
        return a.arguments[0] if op == a.op == Op.NEG else None

    def _node(
        self,
        op: Op,
        arguments: tuple[Node, ...] = (),
        name: str = "",
        shift: int = 0,
        value: float | None = None,
    ) -> Node:
        key = (op, arguments, name, shift)
        node = self._nodes.get(key)
        self.spend(1 if node else _STEPS_PER_NODE)
        if node is None:
            varies = op == Op.VARIABLE or any(x.varies for x in arguments)
            node = Node(self, len(self._nodes), op, arguments, name, shift, value, varies)
            self._nodes[key] = node
        return node


def walk(roots: Iterable[Node], varying: bool = False) -> list[Node]:
    """Every node under the roots, or only those that hold variables, arguments first."""
    found: set[Node] = set()
    waiting = list(roots)
    while waiting:
        node = waiting.pop()
        if node not in found and (node.varies or not varying):
            found.add(node)
            waiting.extend(node.arguments)
    nodes = sorted(found, key=lambda node: node.age)
    if nodes:
        nodes[0].graph.spend(len(nodes))
    return nodes


def rewrite(
    roots: Sequence[Node], replace: Callable[[Node], Node], varying: bool = True
) -> list[Node]:
    """The roots with `replace` applied to each variable and expectation, or to every leaf."""
    new: dict[Node, Node] = {}
    for node in walk(roots, varying):
        arguments = [new.get(x, x) for x in node.arguments]
        if node.op == Op.EXPECTATION:
            expected = node.graph.expectation(arguments[0], node.shift)
            new[node] = replace(expected) if expected.op == Op.EXPECTATION else expected
        else:
            new[node] = node.graph.apply(node.op, *arguments) if arguments else replace(node)
    return [new.get(root, root) for root in roots]


def shifted(root: Node, periods: int) -> Node:
    """The expression as it reads `periods` later."""

    def move(node: Node) -> Node:
        if node.op == Op.EXPECTATION:
            return node.graph.expectation(node.arguments[0], node.shift + periods)
        return node.graph.variable(node.name, node.shift + periods)

    return rewrite([root], move)[0] if periods else root
