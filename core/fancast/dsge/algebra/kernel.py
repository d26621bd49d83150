"""The one kernel that runs any model's sequence of operations."""

import math

import numpy as np
from numba import njit

from fancast.base.arrays import Array, IntArray
from fancast.dsge.algebra.operations import Op


@njit(cache=True, error_model="numpy")
def run(code: IntArray, memory: Array) -> None:
    """See `machine.run`."""
    start = len(memory) - len(code)
    for i in range(len(code)):
        op, a, b = code[i, 0], memory[code[i, 1]], memory[code[i, 2]]
        if op == Op.MUL:
            x = a * b
        elif op == Op.ADD:
            x = a + b
        elif op == Op.SUB:
            x = a - b
        elif op == Op.DIV:
            x = a / b
        elif op == Op.NEG:
            x = -a
        elif op == Op.POW:
            x = a**b
        elif op == Op.EXP:
            x = np.exp(a)
        elif op == Op.LOG:
            x = np.log(a)
        elif op == Op.SQRT:
            x = np.sqrt(a)
        elif op == Op.CBRT:
            x = np.sign(a) * abs(a) ** (1 / 3)
        elif op == Op.ABS:
            x = abs(a)
        elif op == Op.SIGN:
            x = np.sign(a)
        elif op == Op.FLOOR:
            x = np.floor(a)
        elif op == Op.SIN:
            x = np.sin(a)
        elif op == Op.COS:
            x = np.cos(a)
        elif op == Op.TAN:
            x = np.tan(a)
        elif op == Op.ASIN:
            x = np.arcsin(a)
        elif op == Op.ACOS:
            x = np.arccos(a)
        elif op == Op.ATAN:
            x = np.arctan(a)
        elif op == Op.TANH:
            x = np.tanh(a)
        elif op == Op.ERFC:
            x = math.erfc(a)
        elif op == Op.NORMINV:
            x = _normal_quantile(a)
        elif op == Op.LGAMMA:
            x = math.lgamma(a) if 0 < a < 1e300 else np.nan
        elif a != a or b != b:  # a comparison must not hide a missing value
            x = np.nan
        elif op == Op.MIN:
            x = a if a < b else b
        elif op == Op.MAX:
            x = a if a > b else b
        elif op == Op.LESS:
            x = 1.0 if a < b else 0.0
        else:
            x = 1.0 if a == b else 0.0
        memory[start + i] = x


@njit(cache=True, error_model="numpy")
def _normal_quantile(p: float) -> float:
    """Newton's method on the log of the lower tail, which is concave."""
    tail = p if p < 0.5 else 1 - p
    x = -np.sqrt(-2 * np.log(2 * tail))
    for _ in range(8):
        below = math.erfc(-x / np.sqrt(2.0)) / 2
        x -= np.log(below / tail) * below * np.sqrt(2 * np.pi) * np.exp(x * x / 2)
    return x if p < 0.5 else -x
