"""Ways to solve the static equations. Each takes a point and returns a better one, or None."""

import numpy as np
from scipy.linalg import lapack

from fancast.base.arrays import Array, IntArray
from fancast.dsge.jacobians import balancing
from fancast.dsge.system import System

Block = tuple[IntArray, IntArray]  # equations and their unknowns

_ITERATIONS = 60
_SHORTEST_STEP = 1e-6
_LARGEST_SEARCH = 400  # unknowns, beyond which a trust region takes minutes to fail


def newton(system: System, start: Array, block: Block | None = None) -> Array | None:
    """Newton's method with a line search, run until the steps vanish.

    Small residuals alone prove nothing: 1/c vanishes as c runs off to infinity, and so does all of
    an economy without capital. Where a unit root leaves
    many steady states, the steps are the shortest possible.
    """
    rows, columns = block or (np.arange(system.unknowns),) * 2
    point = start.copy()
    for iteration in range(_ITERATIONS):
        residuals, jacobian = system.static_jacobian(point)
        residuals, jacobian = residuals[rows], jacobian[np.ix_(rows, columns)]
        if not (np.isfinite(residuals).all() and np.isfinite(point[columns]).all()):
            return None
        if np.abs(residuals).max() <= (1e-14 if iteration == 0 else 0):
            return point
        if not np.isfinite(jacobian).all():
            return None
        step, level = _step(jacobian, residuals), np.abs(point[columns])
        solved = (np.abs(residuals) <= np.maximum(1e-6, 1e-12 * np.abs(jacobian) @ level)).all()
        distance = (np.abs(step) / (1 + level)).max()
        moved = None
        if not solved or distance > 1e-11:
            moved = _line_search(system, point, step, (rows, columns), np.linalg.norm(residuals))
        if moved is None:
            collapsed = np.abs(jacobian[:, level < 1e-9]).max(initial=0) > 1e10
            return point if solved and distance <= 1e-3 and not collapsed else None
        point = moved
    return None


def in_logs(system: System, start: Array) -> Array:
    """Bounded Newton steps that keep positive guesses positive, and cross orders of magnitude."""
    point = start.copy()
    unknowns = point[: system.unknowns]
    positive = unknowns > 0
    for _ in range(2 * _ITERATIONS):
        residuals, jacobian = system.static_jacobian(point)
        jacobian *= np.where(positive, unknowns, 1 + np.abs(unknowns))
        if not (np.isfinite(residuals).all() and np.isfinite(jacobian).all()):
            break
        step = _step(jacobian, residuals)
        if not (longest := np.abs(step).max()) > 1e-8:
            break
        step /= max(1, 2 * longest)
        unknowns += np.where(positive, unknowns * np.expm1(step), (1 + np.abs(unknowns)) * step)
    return point


def by_blocks(system: System, start: Array) -> Array | None:
    """Solve the recursive blocks in turn, so that a bad guess spoils only its own."""
    from fancast.dsge.structure import recursive_blocks

    point = start
    rows, columns = system.static_entries.T
    for block in recursive_blocks(rows, columns, system.unknowns):
        solved = newton(system, point, block)
        if solved is None:
            solved = newton(system, trust_region(system, point, block), block)
        if solved is None:
            return None
        point = solved
    return point


def trust_region(system: System, start: Array, block: Block | None = None) -> Array:
    """The least squares of the residuals: slower than Newton's method, but harder to mislead."""
    from scipy.optimize import least_squares

    rows, columns = block or (np.arange(system.unknowns),) * 2
    point = start.copy()

    def residuals(unknowns: Array) -> Array:
        point[columns] = unknowns
        return system.residuals(point)[rows]

    def jacobian(unknowns: Array) -> Array:
        point[columns] = unknowns
        return np.nan_to_num(system.static_jacobian(point)[1][np.ix_(rows, columns)])

    if len(rows) > _LARGEST_SEARCH:
        return start
    try:
        fit = least_squares(residuals, start[columns], jacobian, max_nfev=200, gtol=1e-14)
    except ValueError:  # no value at the start, or an overflow on the way
        return start
    point[columns] = fit.x
    return point


def continuation(system: System, origin: Array, target: Array) -> Array | None:
    """Carry a known steady state to the target's parameters, in steps as long as will work."""
    point, done, step = origin, 0.0, 0.5
    for _ in range(200):
        share = min(1.0, done + step)
        trial = target + (1 - share) * (origin - target)
        trial[: system.unknowns] = point[: system.unknowns]
        if (solved := newton(system, trial)) is None:
            step /= 2
        else:
            point, done, step = solved, share, step * 1.5
        if done == 1 or step < 1e-4:
            break
    return point if done == 1 else None


def _step(jacobian: Array, residuals: Array) -> Array:
    """Newton's step, or the shortest of the least-squares steps if the Jacobian is singular."""
    # An equation such as p = p(-1) leaves only rounding error, which must not be scaled up.
    size = np.abs(jacobian) * (np.abs(jacobian).max(axis=1, keepdims=True) > 1e-14)
    rows, columns = balancing(size)
    balanced = jacobian * rows[:, None] * columns
    factors, pivots, _ = lapack.dgetrf(balanced)
    if lapack.dgecon(factors, np.linalg.norm(balanced, 1))[0] > 1e-13:
        return -columns * lapack.dgetrs(factors, pivots, rows * residuals)[0]
    return -np.linalg.lstsq(jacobian * rows[:, None], rows * residuals, rcond=1e-13)[0].astype(
        float
    )


def _line_search(
    system: System, point: Array, step: Array, block: Block, norm: np.floating
) -> Array | None:
    length = 1.0
    while length > _SHORTEST_STEP:
        trial = point.copy()
        trial[block[1]] += length * step
        if np.linalg.norm(system.residuals(trial)[block[0]]) < (1 - 1e-4 * length) * norm:
            return trial
        length /= 2
    return None
