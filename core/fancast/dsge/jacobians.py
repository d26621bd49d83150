"""A model's derivatives at its steady state."""

from dataclasses import dataclass, replace

import numpy as np

from fancast.base.arrays import Array, IntArray


@dataclass(frozen=True)
class Jacobians:
    """lead E x(t+1) + current x(t) + lag x(t-1) + impact u(t) = 0."""

    lead: Array
    current: Array
    lag: Array
    impact: Array
    forward: IntArray  # the variables that appear with a lead
    predetermined: IntArray  # and with a lag

    def equilibrated(self) -> tuple["Jacobians", Array]:
        """The same system with rows and columns of like size, and each variable's new unit.

        A model in levels mixes millions with rates, which would defeat any test for zero.
        """
        parts = np.array([self.lead, self.current, self.lag])
        rows, units = balancing(np.abs(parts).max(axis=0))
        lead, current, lag = parts * rows[:, None] * units
        impact = self.impact * rows[:, None]
        return replace(self, lead=lead, current=current, lag=lag, impact=impact), units


def balancing(size: Array) -> tuple[Array, Array]:
    """Factors for rows and columns that bring the largest entry of each near 1 (Ruiz 2001)."""
    rows, columns = np.ones(len(size)), np.ones(len(size))
    for _ in range(8):
        now = size * rows[:, None] * columns
        rows /= _power_of_two(np.sqrt(now.max(axis=1)))
        columns /= _power_of_two(np.sqrt(now.max(axis=0)))
    return rows, columns


def _power_of_two(x: Array) -> Array:
    return np.exp2(np.round(np.log2(np.where(x > 1e-20, x, 1.0))))
