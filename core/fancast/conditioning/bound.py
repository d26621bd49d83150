"""A lower bound on the policy rate in every draw, together with a forecast's conditions."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import Array, BoolArray, IntArray
from fancast.base.errors import FancastError, warn
from fancast.conditioning.batches import Batch
from fancast.conditioning.broyden import close_gaps
from fancast.conditioning.conditions import Condition, Judgement
from fancast.conditioning.densities import Density
from fancast.conditioning.outlook import Outlook
from fancast.conditioning.quantity import Readout
from fancast.conditioning.routine import Conditioner

_TOLERANCE = 1e-9
_MARGIN = 1e-11  # so that rounding never leaves a draw below the bound


@dataclass
class Troubles:
    """A count of the draws in which something had to give way to the bound."""

    draws: int = 0
    unforeseen: int = 0
    missed: int = 0

    def report(self) -> None:
        if self.unforeseen:
            warn(
                f"in {self.unforeseen:,} of {self.draws:,} draws the model has no solution for so "
                "long a spell at the lower bound, or none that ends within the bound's `quarters`. "
                "There it comes as a surprise each quarter, which understates its cost."
            )
        if self.missed:
            warn(
                f"in {self.missed:,} of {self.draws:,} draws no shocks were found that meet the "
                "conditions at the lower bound. There the bound holds, and the conditions give way."
            )


@dataclass(frozen=True, eq=False)
class Bound:
    """`outlook` has the bound's anticipated shocks as the first elements of its z."""

    variable: str
    value: float
    outlook: Outlook
    rate: Readout  # without the bound, as far as agents look from the forecast's last quarter
    known: IntArray  # the quarter in which agents learn each of the other elements of z
    response: Array  # of the rate, s quarters after news of a shock h quarters ahead
    unit: float  # the size, in the policy equation, of a shock that adds one to the rate at once

    def hold(self, normals: Array) -> tuple[Array, BoolArray]:
        """Draws of z with the bound's shocks put before them, and those where it surprises."""
        from fancast.conditioning.spells import announce

        length, ahead = self.response.shape
        arriving = [self.known == quarter for quarter in range(length - ahead + 1)]
        surprises = np.stack([normals[:, z] @ self.rate.loading[:, z].T for z in arriving], axis=1)
        surprises[:, 0] += self.rate.mean - self.rate.link.linear(np.array(self.value)) - _MARGIN
        news, unforeseen = announce(surprises, self.response)
        return np.hstack([news.reshape(len(normals), -1), normals]), unforeseen

    def apply(
        self,
        batches: Iterable[Batch],
        judgement: Judgement,
        densities: Sequence[Density | None],
        troubles: Troubles,
    ) -> Iterator[Batch]:
        """The same draws with the bound in force, and still meeting their conditions."""
        self._refuse_below(judgement.impose)
        conditioner = self.outlook.conditioner(judgement, densities) if densities else None
        for batch in batches:
            unconditional, unforeseen = self.hold(batch.unconditional)
            conditional = unconditional
            if conditioner:
                conditional, missed = self._condition(batch, judgement.impose, conditioner)
                unforeseen = self.hold(conditional[:, self.outlook.projection.bound :])[1]
                troubles.missed += int(missed.sum())
            troubles.draws += len(unforeseen)
            troubles.unforeseen += int(unforeseen.sum())
            yield Batch(self.outlook, conditioner, unconditional, conditional)

    def _condition(
        self, batch: Batch, conditions: Sequence[Condition], conditioner: Conditioner
    ) -> tuple[Array, BoolArray]:
        """Each draw keeps the values that it had drawn for the conditioned quantities."""
        news = self.outlook.projection.bound
        targets = _values(conditioner, np.pad(batch.conditional, ((0, 0), (news, 0))))
        on_rate = np.array([self._is_on_rate(one) for one in conditions])
        targets[:, on_rate] = targets[:, on_rate].clip(self.value)
        pinned = np.array([one.value is not None or one.source is not None for one in conditions])
        draws, missed = self._meet(conditioner, batch.conditional, targets, pinned)

        # An interval is left alone, unless the bound has pushed the draw out of it.
        lower, upper = np.transpose([one.bounds for one in conditions])
        values = _values(conditioner, draws)
        strayed = ~pinned & ((values < lower - _TOLERANCE) | (values > upper + _TOLERANCE))
        if (rows := strayed.any(axis=1)).any():
            targets = np.where(pinned | strayed, targets, values)[rows]
            every = np.ones_like(pinned)
            draws[rows], missed[rows] = self._meet(conditioner, draws[rows, news:], targets, every)
        return draws, missed

    def _meet(
        self, conditioner: Conditioner, normals: Array, targets: Array, rows: BoolArray
    ) -> tuple[Array, BoolArray]:
        """Move each draw along R⁺ until it meets its targets with the bound in force.

        That takes a search, since a spell at the bound changes how far shocks move things.
        """
        draws, rows = self.hold(normals)[0], rows & conditioner.free
        if not rows.any():
            return draws, np.zeros(len(draws), bool)
        response = conditioner.inverse(rows)[self.outlook.projection.bound :]
        links = [one.quantity.readout().link for one in conditioner.restrictions]
        slopes = np.transpose([k.slope(v) for k, v in zip(links, targets.T, strict=True)])
        sizes = np.linalg.norm(response, axis=0)

        def moved(moves: Array, at: IntArray) -> Array:
            return self.hold(normals[at] + moves @ (response / sizes).T)[0]

        def gaps(draws: Array, at: IntArray) -> Array:
            """In standard deviations of the shocks that would close them without the bound."""
            return ((targets[at] - _values(conditioner, draws)) * slopes[at])[:, rows] * sizes

        start = gaps(draws, np.arange(len(draws)))
        moves, missed = close_gaps(lambda by, at: gaps(moved(by, at), at), start, _TOLERANCE)
        if len(at := np.flatnonzero(moves.any(axis=1))):
            draws[at] = moved(moves[at], at)
        return draws, missed

    def _refuse_below(self, conditions: Sequence[Condition]) -> None:
        for one in filter(self._is_on_rate, conditions):
            if (one.bounds[1] if one.hard_value is None else one.hard_value) < self.value:
                raise FancastError(
                    f"the condition on {one} is below the lower bound of {self.value:g}. "
                    "Raise the one, or lower the other."
                )

    def _is_on_rate(self, condition: Condition) -> bool:
        return condition.variable.strip().casefold() == self.variable.casefold()


def _values(conditioner: Conditioner, draws: Array) -> Array:
    with np.errstate(over="ignore", invalid="ignore"):
        return np.column_stack([one.quantity.at(draws) for one in conditioner.restrictions])
