"""Compiled operations on matrices whose rows are padded for `simd`."""

import numpy as np
from numba.extending import register_jitable

from fancast.base.arrays import Array
from fancast.statespace.simd import LANES, inner, load, repeat, store

_PAIR = 2 * LANES


@inner
def padded(rows: int, columns: int) -> Array:
    """Zeros, with room to the right, and each row at the start of a cache line."""
    width = -(-columns // _PAIR) * _PAIR
    memory = np.zeros(rows * width + LANES)
    first = -np.int64(memory.ctypes.data // 8) % LANES
    return memory[first : first + rows * width].reshape(rows, width)


@inner
def multiply(left: Array, right: Array, out: Array) -> None:
    """out = left @ right, in tiles that fill the processor's registers."""
    last = len(left) - 1
    for at in range(0, out.shape[1], _PAIR):  # outermost, so that this strip stays in the cache
        for a in range(0, len(left), 4):
            b, c, d = min(a + 1, last), min(a + 2, last), min(a + 3, last)
            a0 = a1 = b0 = b1 = c0 = c1 = d0 = d1 = repeat(0.0)
            for k in range(left.shape[1]):
                r0, r1 = load(right, k, at), load(right, k, at + LANES)
                a0, a1 = a0 + left[a, k] * r0, a1 + left[a, k] * r1
                b0, b1 = b0 + left[b, k] * r0, b1 + left[b, k] * r1
                c0, c1 = c0 + left[c, k] * r0, c1 + left[c, k] * r1
                d0, d1 = d0 + left[d, k] * r0, d1 + left[d, k] * r1
            for row, first, second in ((a, a0, a1), (b, b0, b1), (c, c0, c1), (d, d0, d1)):
                store(out, row, at, first)
                store(out, row, at + LANES, second)


@inner
def combine(out: Array, row: int, keep: float, source: Array, other: int, weight: float) -> None:
    """out[row] = keep * out[row] + weight * source[other]"""
    for at in range(0, out.shape[1], LANES):
        store(out, row, at, keep * load(out, row, at) + weight * load(source, other, at))


@inner
def reflect(
    pivots: Array,
    pivot: int,
    rows: Array,
    span: tuple[int, int],
    column: int,
    sign: float,
    x: Array,
) -> None:
    """Clear a column of the rows in `span`, by a Householder reflection with a pivot row.

    With g the pivot and L the rows, this preserves g'g + sign L'L. Columns to the left are taken
    to be finished with. `x` is work space.
    """
    first, count = np.uint64(span[0]), np.uint64(span[1] - span[0])
    squares = 0.0
    for j in range(count):
        x[j] = rows[first + j, np.uint64(column)]
        squares += x[j] * x[j]
    if squares < 1e-200:
        return
    old = pivots[pivot, column]
    new = np.copysign(np.sqrt(old * old + sign * squares), old)
    keep, take, share = old / new, sign / new, 1 / (old + new)
    for at in range(column // _PAIR * _PAIR, rows.shape[1], _PAIR):
        sum0 = sum1 = repeat(0.0)
        for j in range(count):
            sum0 = sum0 + x[j] * load(rows, first + j, at)
            sum1 = sum1 + x[j] * load(rows, first + j, at + LANES)
        old0, old1 = load(pivots, pivot, at), load(pivots, pivot, at + LANES)
        new0, new1 = keep * old0 + take * sum0, keep * old1 + take * sum1
        store(pivots, pivot, at, new0)
        store(pivots, pivot, at + LANES, new1)
        sum0, sum1 = share * (old0 + new0), share * (old1 + new1)
        for j in range(count):
            weight = x[j]
            store(rows, first + j, at, load(rows, first + j, at) - weight * sum0)
            store(rows, first + j, at + LANES, load(rows, first + j, at + LANES) - weight * sum1)


@register_jitable(fastmath={"reassoc", "contract"})
def sum_of_squares(rows: Array) -> float:
    total = 0.0
    for i in range(len(rows)):
        for j in range(rows.shape[1]):
            total += rows[i, j] * rows[i, j]
    return total
