"""Many small systems of equations at once, by Broyden's method."""

from collections.abc import Callable, Sequence

import numpy as np

from fancast.base.arrays import Array, BoolArray, IntArray

_MOST_STEPS = 40


def close_gaps(
    gaps: Callable[[Array, IntArray], Array], start: Array, tolerance: float
) -> tuple[Array, BoolArray]:
    """For each system, the move that leaves the least gap, and whether it still leaves one.

    `gaps(moves, systems)` falls about one for one with the moves, and is `start` with none.
    """
    best, least = np.zeros_like(start), np.abs(start).max(axis=1)
    active = np.flatnonzero(least > tolerance)
    gap, moved, updates = start[active], best[active], list[Array]()
    for _ in range(_MOST_STEPS):
        if not len(active):
            break
        step = _step(updates, gap)
        moved += step
        before, gap = gap, gaps(moved, active)
        size = np.abs(gap).max(axis=1)
        better = size < least[active]
        best[active[better]], least[active[better]] = moved[better], size[better]
        updates.append(_update(updates, step, before - gap))
        going = size > tolerance
        active, gap, moved = active[going], gap[going], moved[going]
        updates = [pair[:, going] for pair in updates]
    return best, ~(least <= tolerance)


def _step(updates: Sequence[Array], gap: Array) -> Array:
    """The inverse Jacobian, which is the product of the updates I + u s', times the gap."""
    for u, s in updates:
        gap = gap + u * (s * gap).sum(axis=1, keepdims=True)
    return gap


def _update(updates: Sequence[Array], step: Array, closed: Array) -> Array:
    """The (u, s) that makes the inverse Jacobian take `closed` to `step`."""
    guess = _step(updates, closed)
    overlap, length = ((step * x).sum(axis=1, keepdims=True) for x in (guess, step))
    telling = np.abs(overlap) > 1e-3 * length
    return np.array([np.divide(step - guess, overlap, np.zeros_like(step), where=telling), step])
