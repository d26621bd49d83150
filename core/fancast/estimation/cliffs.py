"""Climbing along a cliff, where the model turns indeterminate or explosive.

A climb stalls there, often hundreds of log points too low. Holding the coordinate that leads over
the edge lets the others go on.
"""

from math import inf

import numpy as np

from fancast.base.arrays import Array, BoolArray
from fancast.estimation.climb import Peak, climb
from fancast.estimation.target import Target

_MARGIN = 0.01  # from a cliff, in an unbounded coordinate
_MOST_SLIDES = 8


def ascend(
    target: Target, point: Array, covariance: Array | None = None, loose: bool = False
) -> Peak:
    """Climb, and slide along any cliff in the way. A peak on a cliff is kept a margin from it."""
    best, stalled = None, -inf
    for _ in range(_MOST_SLIDES):
        peak = climb(target, point, covariance, loose)
        edge = way_over_cliff(target, peak.point)
        if edge is None:
            return peak
        if peak.height < stalled + 0.5:
            break
        point, free = peak.point - _MARGIN * edge, edge == 0
        if not (free.any() and target(point) > -inf):
            return peak
        best, stalled = _slide(target, point, free, covariance, loose), peak.height
        point = best.point
    assert best is not None
    return best


def way_over_cliff(target: Target, point: Array) -> Array | None:
    """The direction, along one axis, in which the target soonest drops to zero, if it soon does."""
    ways, step = [*np.eye(len(point)), *-np.eye(len(point))], _MARGIN / 2
    found = None
    while step > 1e-14 and (ways := [way for way in ways if target(point + step * way) == -inf]):
        found, step = ways[0], step / 2 if len(ways) > 1 else 0
    return found


def _slide(
    target: Target, point: Array, free: BoolArray, covariance: Array | None, loose: bool
) -> Peak:
    block = np.ix_(free, free)
    given_the_rest = None if covariance is None else np.linalg.inv(np.linalg.inv(covariance)[block])
    slid = climb(target.holding(point, free), point[free], given_the_rest, loose)
    point = point.copy()
    point[free] = slid.point
    if covariance is None:
        covariance = _MARGIN**2 * np.eye(len(point))
        covariance[block] = slid.covariance
    return Peak(point, slid.height, covariance)
