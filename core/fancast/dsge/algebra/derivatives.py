"""Exact derivatives, by the chain rule from an equation back to its variables."""

import math
from collections.abc import Callable

from fancast.dsge.algebra.graph import Node, walk
from fancast.dsge.algebra.operations import Op

# The derivative of f = op(a) with respect to a.
_UNARY: dict[Op, Callable[[Node, Node], Node | float]] = {
    Op.NEG: lambda f, a: -1.0,
    Op.EXP: lambda f, a: f,
    Op.LOG: lambda f, a: 1 / a,
    Op.SQRT: lambda f, a: 0.5 / f,
    Op.CBRT: lambda f, a: 1 / (3 * f * f),
    Op.ABS: lambda f, a: a.then(Op.SIGN),
    Op.SIGN: lambda f, a: 0.0,
    Op.FLOOR: lambda f, a: 0.0,
    Op.SIN: lambda f, a: a.then(Op.COS),
    Op.COS: lambda f, a: -a.then(Op.SIN),
    Op.TAN: lambda f, a: 1 + f * f,
    Op.ASIN: lambda f, a: (1 - a * a) ** -0.5,
    Op.ACOS: lambda f, a: -((1 - a * a) ** -0.5),
    Op.ATAN: lambda f, a: 1 / (1 + a * a),
    Op.TANH: lambda f, a: 1 - f * f,
    Op.ERFC: lambda f, a: -2 / math.sqrt(math.pi) * (-a * a).then(Op.EXP),
    Op.NORMINV: lambda f, a: math.sqrt(2 * math.pi) * (f * f / 2).then(Op.EXP),
}

# The derivatives of f = op(a, b). At a tie, min and max follow their second argument, as in Dynare.
_BINARY: dict[Op, Callable[[Node, Node, Node], tuple[Node | float, Node | float]]] = {
    Op.ADD: lambda f, a, b: (1.0, 1.0),
    Op.SUB: lambda f, a, b: (1.0, -1.0),
    Op.MUL: lambda f, a, b: (b, a),
    Op.DIV: lambda f, a, b: (1 / b, -f / b if b.varies else 0.0),
    Op.POW: lambda f, a, b: (b * a ** (b - 1), f * a.then(Op.LOG) if b.varies else 0.0),
    Op.MIN: lambda f, a, b: (a.then(Op.LESS, b), 1 - a.then(Op.LESS, b)),
    Op.MAX: lambda f, a, b: (b.then(Op.LESS, a), 1 - b.then(Op.LESS, a)),
    Op.LESS: lambda f, a, b: (0.0, 0.0),
    Op.EQUAL: lambda f, a, b: (0.0, 0.0),
}


def gradient(root: Node) -> dict[Node, Node]:
    """The derivative with respect to each variable at each date, where it is not plainly zero."""
    weights = {root: root.graph.constant(1)}
    derivatives = {}
    for node in reversed(walk([root], varying=True)):
        weight = weights.pop(node)
        if node.op == Op.VARIABLE:
            derivatives[node] = weight
            continue
        for argument, slope in zip(node.arguments, _slopes(node), strict=True):
            if argument.varies:
                term = weight * slope
                weights[argument] = weights[argument] + term if argument in weights else term
    return {leaf: slope for leaf, slope in derivatives.items() if slope.value != 0}


def _slopes(node: Node) -> tuple[Node | float, ...]:
    if node.op in _UNARY:
        return (_UNARY[node.op](node, *node.arguments),)
    return _BINARY[node.op](node, *node.arguments)
