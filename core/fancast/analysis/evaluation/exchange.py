"""The tables that the Bank of England's `forecast-evaluation` package loads.

It takes levels, dated by the last day of their quarter, and derives growth itself.
"""

import numpy as np
import pandas as pd

from fancast.base.arrays import Array
from fancast.data.measures import SPANS, Measure
from fancast.data.series import Series
from fancast.data.snapshot import to_quarterly
from fancast.ensemble.fans import PERCENTILES, QUANTILE_COLUMNS

_LABELS = ["source", "variable", "origin", "date"]


def chain_levels(
    paths: Array, dates: pd.PeriodIndex, measure: Measure, published: pd.Series
) -> Array:
    """The levels that give each path (paths, dates) of the measure, after the published ones."""
    if not (span := SPANS[measure]):
        return paths.copy()
    growth = (1 + paths / 100) ** (0.25 if measure == "annualised" else 1)
    levels = np.empty((len(paths), span + len(dates)))
    levels[:, :span] = published.reindex(pd.period_range(end=dates[0] - 1, periods=span))
    for step in range(len(dates)):
        levels[:, span + step] = levels[:, step] * growth[:, step]
    return levels[:, span:]


def point_table(levels: pd.DataFrame) -> pd.DataFrame:
    """From `source, variable, origin, date, mean, p05 … p95`, for `ForecastData`."""
    return _dated(levels[_LABELS].assign(value=levels["mean"]))


def quantile_table(levels: pd.DataFrame) -> pd.DataFrame:
    """From the same table, for `DensityForecastData`."""
    long = levels.melt(_LABELS, QUANTILE_COLUMNS, var_name="quantile")
    shares = dict(zip(QUANTILE_COLUMNS, np.array(PERCENTILES) / 100, strict=True))
    return _dated(long.assign(quantile=long["quantile"].map(shares)))


def outturn_table(series: Series, vintages: pd.PeriodIndex) -> pd.DataFrame:
    published = {vintage: to_quarterly(series.as_of(vintage)) for vintage in vintages}
    long = pd.concat(published, names=["origin", "date"]).rename("value").reset_index()
    return _dated(long.assign(variable=series.name))


def _dated(table: pd.DataFrame) -> pd.DataFrame:
    table = table.dropna(subset="value").reset_index(drop=True)
    return table.assign(
        date=table.date.dt.end_time.dt.normalize(),
        vintage_date=table.origin.dt.end_time.dt.normalize(),
        frequency="Q",
        metric="levels",
        forecast_horizon=table.date.array.asi8 - table.origin.array.asi8,
    ).drop(columns="origin")
