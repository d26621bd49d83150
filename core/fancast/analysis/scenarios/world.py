"""A baseline's draws, and the same draws after each stage of a scenario."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fancast.analysis.scenarios.moves import move
from fancast.analysis.scenarios.schema import Stage
from fancast.analysis.scenarios.structure import restructured
from fancast.base.arrays import Array
from fancast.base.errors import FancastError
from fancast.conditioning.batches import Batch
from fancast.conditioning.bound import Troubles
from fancast.conditioning.conditions import Condition, Judgement
from fancast.conditioning.outlook import LOOK_BACK, Outlook
from fancast.conditioning.quantity import Readout
from fancast.structural.simulation import Exercise


@dataclass(frozen=True, eq=False)
class World:
    """Draws of z, and the structure that turns them into paths."""

    exercise: Exercise  # at one parameter vector
    outlook: Outlook
    draws: Array
    offsets: Mapping[str, Array]  # on the linear scale: see `anchored`

    @classmethod
    def of(cls, exercise: Exercise) -> "World":
        batches = list(exercise.batches())
        draws = np.vstack([batch.conditional for batch in batches])
        return cls(exercise, _shifted(batches[0].outlook, {}), draws, {})

    @property
    def normals(self) -> Array:
        """The draws without a lower bound's shocks, which each stage finds afresh."""
        return self.draws[:, self.outlook.projection.bound :]

    def paths(self, name: str) -> Array:
        return self.outlook.path(name).at(self.draws)

    def anchored(self, means: Mapping[str, Array]) -> "World":
        """Shifted to a round's own means, which may rest on more draws or parameter vectors."""
        offsets = {}
        for name, mean in means.items():
            link = self.outlook.path(name).link
            offset = link.linear(mean) - link.linear(self.paths(name).mean(axis=0))
            offsets[name] = np.pad(offset, (LOOK_BACK, 0))
        return World(self.exercise, _shifted(self.outlook, offsets), self.draws, offsets)

    def after(
        self, stage: Stage, realised: Sequence[Condition], rng: np.random.Generator
    ) -> "World":
        exercise, outlook = restructured(self.exercise, stage), self.outlook
        if stage.changes_structure or outlook.projection.bound:
            outlook = _shifted(exercise.outlook(exercise.solution), self.offsets)
        origin, conditions = exercise.data.origin, (*stage.impose, *realised)
        said = Judgement(impose=conditions, shocks=stage.shocks, revise_state=stage.revise_state)
        densities = [one.density(exercise.ensemble, origin) for one in conditions]
        changes = [one for change in stage.change for one in change.conditions(origin)]
        moved = move(outlook, self._normals_for(outlook), said, densities, changes, rng)
        if (bound := exercise.bound(exercise.solution)) is None:
            return World(exercise, outlook, moved, self.offsets)
        troubles = Troubles()
        bound = replace(bound, outlook=_shifted(bound.outlook, self.offsets))
        [held] = bound.apply([Batch(outlook, None, moved, moved)], said, densities, troubles)
        troubles.report()
        return World(exercise, held.outlook, held.conditional, self.offsets)

    def distance_from(self, other: "World") -> float:
        """The length of the change in the mean shocks, in standard deviations."""
        mine, theirs = self.normals.mean(axis=0), other.normals.mean(axis=0)
        size = max(len(mine), len(theirs))
        return float(np.linalg.norm(_widened(mine, size) - _widened(theirs, size)))

    def _normals_for(self, outlook: Outlook) -> Array:
        """Longer anticipation brings shocks from beyond the forecast into view. They are zero."""
        if outlook.projection.shocks != self.outlook.projection.shocks:
            raise FancastError(
                "a scenario cannot add or remove a measurement error. Keep its size."
            )
        return _widened(self.normals, outlook.projection.size)


def _widened(normals: Array, size: int) -> Array:
    if normals.shape[-1] == size:
        return normals
    missing = max(size - normals.shape[-1], 0)
    return np.pad(normals, [*[(0, 0)] * (normals.ndim - 1), (0, missing)])[..., :size]


def _shifted(outlook: Outlook, offsets: Mapping[str, Array]) -> Outlook:
    """With the offsets, and with the observables as measured, for realised paths to hold."""

    def shift(read: Callable[[], Readout], offset: Array) -> Readout:
        return replace(readout := read(), mean=readout.mean + offset)

    projection, rows = outlook.projection, slice(-len(outlook.dates), None)
    readers = dict(outlook.outputs)
    for column, name in enumerate(projection.variables):
        mean, loading = projection.mean[rows, column], projection.loading[rows, column]
        readers.setdefault(name, partial(Readout, mean, loading))
    readers |= {name: partial(shift, readers[name], one) for name, one in offsets.items()}
    return replace(outlook, outputs=readers)
