"""Steps that take out population and seasons, or change the scale."""

from dataclasses import replace

import numpy as np
import pandas as pd
from pydantic import Field

from fancast.base.errors import FancastError
from fancast.data.snapshot import Snapshot
from fancast.data.transforms.scales import Rescaling
from fancast.data.transforms.step import Step, Transformed
from fancast.data.units import Units

_FEWEST_SEASONAL_QUARTERS = 12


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
        from statsmodels.tsa.seasonal import STL

        values = series.values
        if values.count() < _FEWEST_SEASONAL_QUARTERS:
            raise FancastError(
                f"`seasonal` needs {_FEWEST_SEASONAL_QUARTERS} quarters, and there are "
                f"{values.count()}. Add data, or remove the step."
            )
        span = values.loc[values.first_valid_index() : values.last_valid_index()]
        fit = STL(_filled(span).to_numpy(), period=4, seasonal=self.years | 1, robust=True).fit()
        factors = pd.Series(fit.seasonal, span.index).reindex(values.index)
        by_season = factors.groupby(values.index.quarter)
        return series.without(by_season.ffill().fillna(by_season.bfill()))


def _filled(values: pd.Series) -> pd.Series:
    """STL takes no gaps. Each is bridged within its own season, so as to keep the pattern."""
    by_season = values.groupby(values.index.quarter)
    bridged = by_season.transform(lambda season: season.interpolate(limit_area="inside"))
    return bridged.interpolate()
