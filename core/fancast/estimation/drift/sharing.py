"""Draws made for some dates, weighted for the dates around them.

A draw's terms give its density at every date. So the draws of several anchors are together a
sample from a mixture of known density, once the ratios of the anchors' integrals are known.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy import optimize, special

from fancast.base.arrays import Array

_REACH = 2  # anchors on each side that lend their draws to a date


@dataclass(frozen=True)
class Pool:
    """Equally many draws from each anchor."""

    weights: Array  # (dates, dates), from the kernel
    anchors: list[int]  # dates, in order
    points: Array  # (anchors, chains, draws, d)
    terms: Array  # (anchors, chains, draws, dates), each period's log likelihood

    @cached_property
    def _log_integrals(self) -> Array:
        steps = [
            _log_ratio(*(self.terms[k : k + 2] @ (self.weights[later] - self.weights[earlier])))
            for k, (earlier, later) in enumerate(pairwise(self.anchors))
        ]
        return np.cumsum([0, *steps])

    def coverage(self, date: int) -> float:
        """What the weighted draws are worth at a date, as a share of an anchor's own."""
        shares = special.softmax(self._log_weights(date))
        return 1 / (shares**2).sum() / shares[0].size

    def resample(self, date: int, random: np.random.Generator) -> Array:
        """Equally weighted draws (chains, draws, d). Each chain draws on its own number's chains,
        in the order of their steps, so that the usual diagnostics apply."""
        chains, draws, d = self.points.shape[1:]
        points = np.moveaxis(self.points[self._near(date)], 0, 2).reshape(chains, -1, d)
        log_weights = np.moveaxis(self._log_weights(date), 0, 2).reshape(chains, -1)
        ladders = special.softmax(log_weights, axis=1).cumsum(axis=1)[:, :-1]
        # Stratified, since evenly spaced rungs could keep time with the anchors' turns.
        rungs = (random.random((chains, draws)) + np.arange(draws)) / draws
        return points[np.arange(chains)[:, None], list(map(np.searchsorted, ladders, rungs))]

    def _near(self, date: int) -> slice:
        before, after = (np.searchsorted(self.anchors, date, side) for side in ("left", "right"))
        return slice(max(0, before - _REACH), after + _REACH)

    def _log_weights(self, date: int) -> Array:
        """The date's density over the mixture's (Veach and Guibas's balance heuristic)."""
        near = self._near(date)
        gaps = self.terms[near] @ (self.weights[self.anchors[near]] - self.weights[date]).T
        return -special.logsumexp(gaps - self._log_integrals[near], axis=-1)


def _log_ratio(earlier: Array, later: Array) -> float:
    """The log ratio of two integrals, from each one's draws of the log ratio of the densities
    (Bennett's acceptance ratio)."""

    def excess(level: float) -> float:
        return special.logsumexp(special.log_expit(earlier - level)) - special.logsumexp(
            special.log_expit(level - later)
        )

    both = np.array([earlier, later])
    return optimize.brentq(excess, both.min() - 1, both.max() + 1)
