"""Runs instructions: in Python while they are few, since loading numba takes over a second.

Both ways call the same C library, and so agree to the last bit.
"""

import math
import operator
import sys
from collections.abc import Callable
from functools import cache

import numpy as np

from fancast.base.arrays import Array, IntArray
from fancast.dsge.algebra.operations import Op

_COMMON: dict[int, Callable[[float, float], float]] = {
    Op.ADD: operator.add,
    Op.SUB: operator.sub,
    Op.MUL: operator.mul,
    Op.DIV: operator.truediv,
    Op.POW: math.pow,
    Op.NEG: lambda a, _: -a,
    Op.EXP: lambda a, _: math.exp(a),
    Op.LOG: lambda a, _: math.log(a),
    Op.SQRT: lambda a, _: math.sqrt(a),
}
_patience = 2_000_000  # instructions, which take Python about as long as numba takes to load


def run(code: IntArray, memory: Array) -> None:
    """Row i of `code` is (operation, address, address); results fill the end of `memory`."""
    if "numba" in sys.modules or not interpret(code, memory):
        _kernel()(code, memory)


def operate(op: Op, a: float, b: float = 0.0) -> float:
    memory = np.array([a, b, 0.0])
    run(np.array([[op, 0, 1]], dtype=np.int64), memory)
    return float(memory[2])


def interpret(code: IntArray, memory: Array) -> bool:
    """False if the kernel must take over: at a rare operation, a log of zero or the like."""
    global _patience
    _patience -= len(code)
    if _patience < 0:
        return False
    values = memory[: len(memory) - len(code)].tolist()
    try:
        for op, a, b in code.tolist():
            values.append(_COMMON[op](values[a], values[b]))
    except (KeyError, ArithmeticError, ValueError):
        return False
    memory[:] = values
    return True


@cache
def _kernel() -> Callable[[IntArray, Array], None]:
    from fancast.dsge.algebra import kernel

    return kernel.run
