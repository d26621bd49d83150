"""What a round forecasts, and the quarters it sets aside."""

from collections.abc import Iterable
from functools import cache
from typing import Literal

import numpy as np
import pandas as pd

from fancast.base.arrays import BoolArray
from fancast.base.options import Options
from fancast.data.measures import Measure
from fancast.data.quarters import Span

HORIZONS = 13


class Target(Options):
    series: str
    measure: Measure = "yoy"
    title: str | None = None
    unit: str | None = None


class Exclusion(Span):
    """Quarters left out of fitting, of scoring or of both, for some series or for all."""

    use: Literal["fitting", "scoring", "both"] = "both"
    series: tuple[str, ...] | None = None

    def applies(self, series: str, use: str) -> bool:
        named = self.series is None or series.casefold() in map(str.casefold, self.series)
        return named and self.use in (use, "both")


def excluded(
    exclusions: Iterable[Exclusion], series: str, use: str, quarters: pd.PeriodIndex
) -> BoolArray:
    mask = np.zeros(len(quarters), bool)
    for exclusion in exclusions:
        if exclusion.applies(series, use):
            mask |= exclusion.covers(quarters)
    return mask


@cache
def horizon_dates(origin: pd.Period) -> pd.PeriodIndex:
    return pd.period_range(origin, periods=HORIZONS, name="date")
