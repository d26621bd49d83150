"""What the optimiser climbs and the samplers draw from."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from fancast.base.arrays import Array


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
