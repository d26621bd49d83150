"""A quasi-Newton climb that copes with cliffs.

A DSGE posterior drops to zero wherever the model has no solution, and scipy's line searches give
up there. This one backs away, and takes its first curvature from the terms' own slopes.
"""

from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import Array
from fancast.estimation.target import Target

_STEP = 1e-6
_LONGEST = 2.0  # of one move, in any unbounded coordinate
_TOLERANCE = 1e-6  # in log points
_MOST_RESTARTS = 30


@dataclass(frozen=True)
class Peak:
    point: Array
    height: float
    covariance: Array  # roughly the inverse of minus the Hessian


def climb(
    target: Target, point: Array, covariance: Array | None = None, loose: bool = False
) -> Peak:
    """Climb by BFGS from a point where the target is finite, until a restart gains nothing.

    A `loose` climb is for a start near the peak: it stops sooner, and never restarts.
    """
    if loose:
        return _bfgs(target, point, covariance, 1e3 * _TOLERANCE)
    peak = _bfgs(target, point, covariance)
    for _ in range(_MOST_RESTARTS):
        higher = _bfgs(target, peak.point, None)
        if higher.height < peak.height + 100 * _TOLERANCE:
            return Peak(higher.point, higher.height, peak.covariance)
        peak = higher
    return peak


def _bfgs(
    target: Target, point: Array, covariance: Array | None, tolerance: float = _TOLERANCE
) -> Peak:
    height, slopes = target(point), _slopes(target, point)
    gradient = slopes @ target.weights
    if covariance is None:
        # The outer product of scores (Berndt, Hall, Hall and Hausman 1974).
        information, axes = np.linalg.eigh((slopes * target.weights) @ slopes.T)
        covariance = (axes / (information.clip(0) + 1)) @ axes.T
    first = height
    for _ in range(20 + 3 * len(point)):
        move, gain = _line_search(target, point, height, covariance @ gradient)
        point, height = point + move, height + gain
        # After a long way, what was learnt of the curvature is out of date.
        if gain < tolerance or height - first > 100 + abs(height) / 10:
            break
        previous, gradient = gradient, _slopes(target, point) @ target.weights
        covariance = _updated(covariance, move, previous - gradient)
    return Peak(point, height, covariance)


def _slopes(target: Target, point: Array) -> Array:
    """The derivative (d, terms) of each term, from whichever side exists."""
    here, slopes = target.terms(point), np.zeros((len(point), len(target.weights)))
    for i, axis in enumerate(np.eye(len(point))):
        for step in (_STEP, -_STEP):
            there = target.terms(point + step * axis)
            if here is not None and there is not None:
                slopes[i] = (there - here) / step
                break
    return slopes


def _line_search(target: Target, point: Array, height: float, move: Array) -> tuple[Array, float]:
    """A multiple of `move` and its gain: shortened until it gains, or lengthened while it does."""
    move = move / max(1, np.abs(move).max() / _LONGEST)
    for cuts in range(20):  # noqa: B007
        if (gain := target(point + move) - height) > 0:
            break
        move = move / 3
    else:
        return 0 * move, 0.0
    factor = 0.5 if cuts else 2.0
    while np.abs(move).max() * factor <= _LONGEST:
        if not (better := target(point + factor * move) - height) > gain:
            break
        move, gain = factor * move, better
    return move, gain


def _updated(covariance: Array, move: Array, fall: Array) -> Array:
    """The BFGS update, from a move and the gradient's fall along it."""
    curvature = move @ fall
    if curvature <= 1e-10 * np.linalg.norm(move) * np.linalg.norm(fall):
        return covariance
    projection = np.eye(len(move)) - np.outer(move, fall) / curvature
    return projection @ covariance @ projection.T + np.outer(move, move) / curvature
