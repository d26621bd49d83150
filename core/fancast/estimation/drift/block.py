"""Block Metropolis, for any mix of constant and drifting parameters (section 2.2 of the paper).

The constants' likelihood is the plain sum of each period's term at that period's own parameters,
as in its equation 4. So a sweep takes two filter passes for each date.
"""

from functools import partial

import numpy as np

from fancast.base.arrays import Array
from fancast.base.executor import Executor
from fancast.estimation.cliffs import ascend
from fancast.estimation.drift.alternating import Scheme, State
from fancast.estimation.drift.peaks import follow
from fancast.estimation.mode import curvature
from fancast.estimation.proposal import Proposal, walk
from fancast.estimation.target import Target


class Block(Scheme):
    """The constants' terms are a table, with the posterior's terms at each date's parameters."""

    def begin(self, point: Array) -> tuple[Array, Array]:
        targets = self._local_targets(point[~self.drifts])
        peaks = list(follow(ascend(targets[0], point[self.drifts]), targets))
        found = [curvature(*pair, Executor(1)) for pair in zip(targets, peaks, strict=True)]
        return np.array([peak.point for peak in peaks]), np.array([c.covariance for c in found])

    def given(self, path: Array) -> Target:
        # Every row has the constants' prior and Jacobian, which count once.
        weights = np.hstack([np.full((len(path), 2), 1 / len(path)), np.eye(len(path))])
        return Target(partial(self._table, path), weights.ravel())

    def redraw(
        self, state: State, proposals: list[Proposal], random: np.random.Generator
    ) -> tuple[State, list[float]]:
        rows = state.terms.reshape(len(state.path), -1)
        dates = zip(self._local_targets(state.constants), proposals, state.path, rows, strict=True)
        steps = [walk(*date, 1, random) for date in dates]
        path, terms = np.vstack([s.points for s in steps]), np.hstack([s.terms for s in steps])
        return State(state.constants, path, terms), [step.acceptance for step in steps]

    def _local_targets(self, constants: Array) -> list[Target]:
        point = self.join(constants, np.zeros(self.drifts.sum()))
        target = self.job.posterior.target().holding(point, self.drifts)
        weights = np.hstack([np.ones((len(self.job.weights), 2)), self.job.weights])
        return [Target(target.terms, row) for row in weights]

    def _table(self, path: Array, constants: Array) -> Array | None:
        terms, rows = self.job.posterior.target().terms, []
        for point in self.join(constants, path):
            if (row := terms(point)) is None:
                return None
            rows.append(row)
        return np.concatenate(rows)
