"""What the optimiser climbs and the samplers draw from."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from math import inf

from fancast.base.arrays import Array, BoolArray


@dataclass(frozen=True)
class Target:
    """A log density over unbounded points, as a weighted sum of terms.

    A posterior's terms are the prior, the Jacobian and each period's likelihood. Tempering and
    kernel weights change only the weights, so a draw's terms serve for all such targets at once.
    """

    terms: Callable[[Array], Array | None]  # None where the density is zero
    weights: Array

    def __call__(self, point: Array) -> float:
        return self.weigh(self.terms(point))

    def weigh(self, terms: Array | None) -> float:
        return -inf if terms is None else float(self.weights @ terms)

    def holding(self, point: Array, free: BoolArray) -> "Target":
        """The target over the `free` coordinates, with the others as they are in `point`."""
        return replace(self, terms=partial(self._with_the_rest, point.copy(), free))

    def _with_the_rest(self, point: Array, free: BoolArray, moved: Array) -> Array | None:
        point = point.copy()
        point[free] = moved
        return self.terms(point)
