"""Steps that take out means and time trends, as in appendix B of Harrison and Oomen (2010)."""

from typing import ClassVar

import numpy as np
import pandas as pd
from pydantic import Field

from fancast.data.quarters import Quarter
from fancast.data.snapshot import Snapshot
from fancast.data.transforms.step import Step, Transformed


class _Polynomial(Step):
    degree: ClassVar[int]

    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        known, dates = series.distances(self.degree + 1).dropna(), series.removed.index
        span = dates.asi8[[0, -1]] + [-1, 1]
        trend = np.polynomial.Polynomial.fit(known.index.asi8, known, self.degree, domain=span)
        return series.without(pd.Series(trend(dates.asi8), dates), centred=True)


class Mean(_Polynomial):
    """The sample mean."""

    degree = 0


class LinearTrend(_Polynomial):
    """A least-squares line in time, with a constant."""

    degree = 1


class QuadraticTrend(_Polynomial):
    """A least-squares parabola in time."""

    degree = 2


class RegimeMeans(Step):
    """A mean for each regime. A new one begins `at` each of the dates.

    A regime with fewer than `least` observations is joined to the one before it.
    """

    at: tuple[Quarter, ...] = Field(min_length=1)
    least: int = Field(20, ge=1)

    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        values = series.distances()
        starts: list[pd.Period] = []
        for start in sorted(self.at, reverse=True):
            regime = values.loc[start : starts[0] - 1 if starts else None]
            if min(regime.count(), values.loc[: start - 1].count()) >= self.least:
                starts.insert(0, start)
        regimes = np.searchsorted([start.ordinal for start in starts], values.index.asi8, "right")
        centred = series.without(values.groupby(regimes).transform("mean"), centred=True)
        dates = " and ".join(map(str, starts))
        return centred.noting(f"a new mean from {dates}") if starts else centred
