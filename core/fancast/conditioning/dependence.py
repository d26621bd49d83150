"""Conditions that the shocks cannot move apart from the others."""

import numpy as np

from fancast.base.arrays import Array, IntArray

# A condition that the shocks move by less than this share of its size is beyond their reach.
_LEAST_REACH = 1e-7


def tied_rows(loading: Array, reach: Array, order: IntArray) -> dict[int, list[int]]:
    """Each row of `reach` that adds nothing to those before it in `order`, with the rows that fix
    it. A row that no shock moves has none."""
    sizes, lengths = np.linalg.norm(loading, axis=1), np.linalg.norm(reach, axis=1)
    basis, free, tied = np.zeros_like(reach), list[int](), dict[int, list[int]]()
    for row in map(int, order):
        if lengths[row] <= max(_LEAST_REACH * sizes[row], 1e-12):
            tied[row] = []
            continue
        new, known = reach[row] / lengths[row], basis[: len(free)]
        for _ in range(2):  # Gram-Schmidt, repeated to remove its own rounding
            new = new - (known @ new) @ known
        if (added := np.linalg.norm(new)) >= _LEAST_REACH:
            basis[len(free)] = new / added
            free.append(row)
        else:
            shares = np.abs(np.linalg.solve(known @ reach[free].T, known @ reach[row]))
            shares *= lengths[free]
            tied[row] = [free[j] for j in np.flatnonzero(shares > 1e-4 * shares.max())]
    return tied
