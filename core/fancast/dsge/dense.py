"""Compiled operations on small matrices. Explicit loops compile sooner than array expressions."""

import numpy as np
from numba.extending import register_jitable

from fancast.base.arrays import Array

MOST_DOUBLINGS = 40

# Like statespace.simd.inner, but free to reorder sums.
inner = register_jitable(error_model="numpy", fastmath={"contract", "reassoc"})


@inner
def eliminate(work: Array) -> bool:
    """Turn [M, N] into [., M^-1 N] by Gauss-Jordan with row pivots. False if M looks singular."""
    n, width = work.shape
    for k in range(n):
        pivot, largest = k, 0.0
        for i in range(n):
            largest = max(largest, abs(work[i, k]))
            if i > k and abs(work[i, k]) > abs(work[pivot, k]):
                pivot = i
        if not abs(work[pivot, k]) > 1e-11 * max(largest, 1e-2):
            return False
        if pivot != k:
            for j in range(width):
                work[k, j], work[pivot, j] = work[pivot, j], work[k, j]
        scale = 1 / work[k, k]
        for j in range(width):
            work[k, j] *= scale
        for i in range(n):
            factor = work[i, k]
            if factor != 0 and i != k:
                for j in range(width):
                    work[i, j] -= factor * work[k, j]
    return True


@inner
def dies_out(matrix: Array, scale: float) -> bool:
    """Whether every root of scale * matrix is inside the unit circle: some power is then small."""
    power = np.zeros(matrix.shape)
    for i in range(len(matrix)):
        add_row(power, i, 0, scale, matrix, i)
    for _ in range(MOST_DOUBLINGS):
        size = norm(power)
        if not 1 <= size < 1e6:  # beyond that, rounding error could decide
            return size < 1
        power = power @ power
    return False


@inner
def part(matrix: Array, top: int, rows: int, left: int, columns: int) -> Array:
    copy = np.zeros((rows, columns))
    for i in range(rows):
        for j in range(columns):
            copy[i, j] = matrix[top + i, left + j]
    return copy


@inner
def add_row(target: Array, row: int, left: int, weight: float, source: Array, of: int) -> None:
    for j in range(source.shape[1]):
        target[row, np.uint64(left + j)] += weight * source[of, j]


@inner
def norm(matrix: Array) -> float:
    total = 0.0
    for i in range(matrix.shape[0]):
        for j in range(matrix.shape[1]):
            total += matrix[i, j] ** 2
    return np.sqrt(total)
