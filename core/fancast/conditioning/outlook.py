"""A projection with names: its outputs in published units, and conditions placed on them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from fancast.base.arrays import BoolArray
from fancast.base.errors import FancastError, spelling, suggest
from fancast.base.projection import Projection
from fancast.conditioning.conditions import Condition, Judgement
from fancast.conditioning.densities import Density
from fancast.conditioning.expressions import Term, parse_sum
from fancast.conditioning.quantity import Quantity, Readout
from fancast.conditioning.routine import Conditioner, Restriction

# Quarters before the origin at which outputs can be read, for lags and calendar years.
LOOK_BACK = 4


@dataclass(frozen=True, eq=False)
class Outlook:
    projection: Projection
    # Makes the readout of each output over `dates`. One that cannot be had raises the reason.
    outputs: Mapping[str, Callable[[], Readout]]
    shock_groups: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @property
    def dates(self) -> pd.PeriodIndex:
        return pd.period_range(self.projection.origin - LOOK_BACK, self.projection.dates[-1])

    def path(self, name: str) -> Readout:
        """An output over the quarters of the forecast."""
        return self.outputs[name]()[LOOK_BACK:]

    def conditioner(self, judgement: Judgement, densities: Sequence[Density | None]) -> Conditioner:
        """`densities` has an entry for each of the judgement's conditions."""
        restrictions = [
            Restriction(str(one), self.quantity(one), one.hard_value, density, *one.bounds)
            for one, density in zip(judgement.impose, densities, strict=True)
        ]
        return Conditioner(restrictions, self.adjustable(judgement))

    def quantity(self, condition: Condition) -> Quantity:
        quarters = condition.quarters
        try:
            if quarters[-1] < self.projection.origin:
                raise FancastError(f"the forecast starts in {self.projection.origin}. Drop it.")
            return Quantity(
                [
                    (term.weight / len(quarters), self._value(term.name, quarter + term.shift))
                    for term in self._terms(condition)
                    for quarter in quarters
                ]
            )
        except FancastError as error:
            raise FancastError(f"the condition on {condition}: {error}") from None

    def adjustable(self, judgement: Judgement) -> BoolArray:
        """Which elements of z may move. A shock that is itself conditioned always may."""
        projection = self.projection
        mask = np.full(projection.size, judgement.revise_state)
        mask[: projection.bound] = False
        chosen = projection.shocks if judgement.shocks is None else self.expand(judgement.shocks)
        shocks = np.tile(np.isin(projection.shocks, chosen), (len(projection.shock_dates), 1))
        for condition in judgement.impose:
            for term in self._terms(condition):
                if term.name in projection.shocks and term.name not in self.outputs:
                    dates = projection.shock_dates.isin(condition.quarters + term.shift)
                    shocks[dates, projection.shocks.index(term.name)] = True
        mask[projection.unknowns :] = shocks.ravel()
        return mask

    def expand(self, names: Sequence[str]) -> list[str]:
        return expand_shocks(names, self.projection.shocks, self.shock_groups)

    def _terms(self, condition: Condition) -> list[Term]:
        """Names match in any case, where that leaves no doubt."""
        known = [*self.outputs, *self.projection.shocks]
        whole = condition.variable.strip()
        terms = []
        for term in [Term(1.0, whole)] if whole in known else parse_sum(whole):
            if (name := spelling(term.name, known)) is None:
                cure = suggest(term.name, known)
                raise FancastError(f'no variable or shock "{term.name}". {cure}')
            terms.append(Term(term.weight, name, term.shift))
        return terms

    def _value(self, name: str, quarter: pd.Period) -> Readout:
        projection = self.projection
        dates = self.dates if name in self.outputs else projection.shock_dates
        if quarter not in dates:
            raise FancastError(
                f'"{name}" runs from {dates[0]} to {dates[-1]} here, which leaves out {quarter}. '
                "Change the date or the horizon."
            )
        row = dates.get_loc(quarter)
        if name in self.outputs:
            return self.outputs[name]()[row : row + 1]
        loading = np.zeros((1, projection.size))
        projection.by_shock(loading)[0, row] = projection.shock_factor[
            projection.shocks.index(name)
        ]
        return Readout(np.zeros(1), loading)


def expand_shocks(
    names: Sequence[str], shocks: Sequence[str], groups: Mapping[str, Sequence[str]]
) -> list[str]:
    """The shocks meant by a list of shocks and groups."""
    for name in names:
        if name not in shocks and name not in groups:
            raise FancastError(f'no shock or group "{name}". {suggest(name, [*shocks, *groups])}')
    return [shock for name in names for shock in ([name] if name in shocks else groups[name])]
