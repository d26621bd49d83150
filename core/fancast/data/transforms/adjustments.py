"""Steps that take out population and seasons, or change the scale."""

from dataclasses import replace

import numpy as np
import pandas as pd
from pydantic import Field

from fancast.base.errors import FancastError
from fancast.data.snapshot import Snapshot
from fancast.data.transforms.scales import Rescaling
from fancast.data.transforms.seasons import FEWEST_YEARS, has_enough_years, seasonal_factors
from fancast.data.transforms.step import Step, Transformed
from fancast.data.units import Units


class Scale(Rescaling):
    """Multiplies by a constant: 0.01 turns per cent into fractions."""

    by: float = Field(gt=0)

    def rescale(self, units: Units) -> Units:
        return replace(units, link=replace(units.link, scale=units.link.scale * self.by))

    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        return replace(series, units=self.rescale(series.units), removed=series.removed * self.by)


class PerHead(Step):
    """Divides by a population, which goes on growing at its mean rate of the last `quarters`."""

    population: str
    quarters: int = Field(20, ge=1)

    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        if series.units.link.kind != "log":
            raise FancastError(
                "`per-head` works on logarithms. Put `log` or `log-difference` first."
            )
        published = data.quarterly(self.population)
        if published.count() < 2:
            raise FancastError(f'"{self.population}" has under two quarters by {data.origin}.')
        levels = pd.Series(series.units.levels(published), published.index).interpolate()
        growth = levels.diff().tail(self.quarters).mean()
        dates = series.removed.index
        beyond = np.maximum(dates.asi8 - levels.index[-1].ordinal, 0)
        people = levels.reindex(dates.union(levels.index)).ffill()[dates] + growth * beyond
        people = people.diff() if series.units.differenced else people
        # Before the population's first quarter there is no value per head.
        return replace(series.without(people.fillna(0.0)), hidden=series.hidden | people.isna())

    def inputs(self) -> tuple[str, ...]:
        return (self.population,)


class Seasonal(Step):
    """Takes out seasonal factors that drift over about `years`, by robust STL.

    The last year's factors are carried forward.
    """

    years: int = Field(11, ge=3, le=99)

    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        values = series.values
        if not has_enough_years(values):
            raise FancastError(
                f"`seasonal` needs {4 * FEWEST_YEARS} quarters, and there are {values.count()}. "
                "Add data, or remove the step."
            )
        return series.without(seasonal_factors(values, self.years))
