"""Measures of a series, such as growth on a year earlier, as functions of a forecast path."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from fancast.base.arrays import Array
from fancast.base.errors import FancastError
from fancast.data.units import Link, Units

Measure = Literal["level", "qoq", "annualised", "yoy"]

# The number of quarters over which each measure takes growth.
SPANS: dict[Measure, int] = {"level": 0, "qoq": 1, "annualised": 1, "yoy": 4}
UNIT_LABELS: dict[Measure, str] = {
    "level": "",
    "qoq": "per cent on the quarter before",
    "annualised": "per cent on the quarter before, annualised",
    "yoy": "per cent on a year earlier",
}


@dataclass(frozen=True, eq=False)
class MeasureMap:
    """A measure at some dates is `link.published(matrix @ path + offset)`, exactly."""

    matrix: Array  # (dates, quarters of the path)
    offset: Array  # (dates,)
    link: Link


def measure_link(measure: Measure, units: Units) -> Link:
    if measure == "level":
        return units.link
    if units.link.kind != "log":
        raise FancastError(
            f'the measure "{measure}" is a growth rate, so the series must be modelled in logs. '
            "Use `measure: level`, or model its growth."
        )
    return Link("percent", units.link.scale / (4 if measure == "annualised" else 1))


def observe(measure: Measure, published: pd.Series) -> pd.Series:
    """The measure of a quarterly series, within one vintage."""
    if measure == "level":
        return published
    ratio = published / published.shift(SPANS[measure])
    return 100 * (ratio ** (4 if measure == "annualised" else 1) - 1)


def map_measure(
    measure: Measure, units: Units, published: pd.Series, dates: pd.PeriodIndex
) -> MeasureMap:
    """The measure at `dates`, from a path in modelling units that continues `published`.

    The path runs from the quarter after the last published one to the last date. A gap in the
    quarters that growth is measured from is bridged by a straight line on the linear scale.
    """
    levels = units.levels(published)
    known = np.flatnonzero(~np.isnan(levels))
    past = np.interp(np.arange(len(levels)), known, levels[known])
    rows = dates.asi8 - published.index[0].ordinal
    steps = int(rows[-1]) + 1 - len(past)
    if rows[0] < SPANS[measure]:
        raise FancastError(f'"{published.name}" is too short for the measure "{measure}".')

    future = np.tri(steps) if units.differenced else np.eye(steps)
    loading = np.vstack([np.zeros((len(past), steps)), future])
    constant = np.concatenate([past, np.full(steps, past[-1] if units.differenced else 0.0)])
    matrix, offset = loading[rows], constant[rows]
    if span := SPANS[measure]:
        matrix, offset = matrix - loading[rows - span], offset - constant[rows - span]
    return MeasureMap(matrix, offset, measure_link(measure, units))
