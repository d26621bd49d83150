"""The built-in functions and operators, in terms of the elementary operations."""

import math
from collections.abc import Callable

from fancast.dsge.algebra.graph import Node, shifted
from fancast.dsge.algebra.operations import Op

Function = Callable[..., Node]


def _elementary(op: Op) -> Function:
    return lambda *arguments: arguments[0].then(op, *arguments[1:])


_exp, _log, _sqrt, _floor = map(_elementary, (Op.EXP, Op.LOG, Op.SQRT, Op.FLOOR))


def _normcdf(x: Node, mean: Node | float = 0, std: Node | float = 1) -> Node:
    return (-((x - mean) / std) / math.sqrt(2)).then(Op.ERFC) / 2


def _normpdf(x: Node, mean: Node | float = 0, std: Node | float = 1) -> Node:
    return _exp(-(((x - mean) / std) ** 2) / 2) / std / math.sqrt(2 * math.pi)


def is_false(x: Node) -> Node:
    return x.then(Op.EQUAL, 0)


_UNARY: dict[str, Function] = {
    **{
        name: _elementary(Op[name.upper()])
        for name in "exp log sqrt cbrt abs sign floor sin cos tan asin acos atan tanh erfc".split()  # noqa: SIM905
    },
    "ln": _log,
    "log10": lambda x: _log(x) / math.log(10),
    "log2": lambda x: _log(x) / math.log(2),
    "erf": lambda x: 1 - x.then(Op.ERFC),
    "sinh": lambda x: (_exp(x) - _exp(-x)) / 2,
    "cosh": lambda x: (_exp(x) + _exp(-x)) / 2,
    "asinh": lambda x: _log(x + _sqrt(x * x + 1)),
    "acosh": lambda x: _log(x + _sqrt(x * x - 1)),
    "atanh": lambda x: _log((1 + x) / (1 - x)) / 2,
    "ceil": lambda x: -_floor(-x),
    "round": lambda x: x.then(Op.SIGN) * _floor(x.then(Op.ABS) + 0.5),
    "trunc": lambda x: x.then(Op.SIGN) * _floor(x.then(Op.ABS)),
    "real": lambda x: x,
    "inv": lambda x: 1 / x,
    "diff": lambda x: x - shifted(x, -1),
    "gamma": lambda x: _exp(x.then(Op.LGAMMA)),
    "gammaln": _elementary(Op.LGAMMA),
    "lgamma": _elementary(Op.LGAMMA),
}

# By name and number of arguments.
FUNCTIONS: dict[str, dict[int, Function]] = {
    **{name: {1: function} for name, function in _UNARY.items()},
    "min": {2: _elementary(Op.MIN)},
    "max": {2: _elementary(Op.MAX)},
    "power": {2: _elementary(Op.POW)},
    "mod": {2: lambda a, b: a - b * _floor(a / b)},
    "normcdf": {1: _normcdf, 3: _normcdf},
    "normpdf": {1: _normpdf, 3: _normpdf},
    "norminv": {
        1: _elementary(Op.NORMINV),
        3: lambda p, mean, std: mean + std * p.then(Op.NORMINV),
    },
    "logncdf": {3: lambda x, mean, std: _normcdf(_log(x), mean, std)},
    "lognpdf": {3: lambda x, mean, std: _normpdf(_log(x), mean, std) / x},
}
WITHOUT_DERIVATIVE = ("gamma", "gammaln", "lgamma")

# Each infix operator's precedence and meaning. Those that Dynare lacks are MATLAB's.
OPERATORS: dict[str, tuple[int, Callable[[Node, Node], Node]]] = {
    **dict.fromkeys(("||", "|"), (1, lambda a, b: 1 - is_false(a) * is_false(b))),
    **dict.fromkeys(("&&", "&"), (2, lambda a, b: (1 - is_false(a)) * (1 - is_false(b)))),
    "==": (3, lambda a, b: a.then(Op.EQUAL, b)),
    **dict.fromkeys(("!=", "~="), (3, lambda a, b: 1 - a.then(Op.EQUAL, b))),
    "<": (4, lambda a, b: a.then(Op.LESS, b)),
    ">": (4, lambda a, b: b.then(Op.LESS, a)),
    "<=": (4, lambda a, b: 1 - b.then(Op.LESS, a)),
    ">=": (4, lambda a, b: 1 - a.then(Op.LESS, b)),
    "+": (5, lambda a, b: a + b),
    "-": (5, lambda a, b: a - b),
    **dict.fromkeys(("*", ".*"), (6, lambda a, b: a * b)),
    **dict.fromkeys(("/", "./"), (6, lambda a, b: a / b)),
}
