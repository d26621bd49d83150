"""What happened, and other people's forecasts in the same measure."""

import numpy as np
import pandas as pd

from fancast.data.measures import SPANS, Measure, observe
from fancast.data.series import Series
from fancast.data.snapshot import to_quarterly


def keeps_revisions(series: Series) -> bool:
    """Whether it has vintages, or is derived from series that have."""
    return series.real_time and series.revised


def outturns(series: Series, measure: Measure, dates: pd.PeriodIndex, vintage: int) -> pd.Series:
    """Each date's measure, in the vintage `vintage` quarters later, or the latest if earlier."""
    if not keeps_revisions(series):
        return observe(measure, to_quarterly(series.latest())).reindex(dates).rename("outturn")
    published = (to_quarterly(series.as_of(date + vintage)) for date in dates)
    values = [
        observe(measure, one).get(at, np.nan) for one, at in zip(published, dates, strict=True)
    ]
    return pd.Series(values, dates, name="outturn", dtype=float)


def measured_forecasts(levels: pd.DataFrame, series: Series, measure: Measure) -> pd.DataFrame:
    """From `source, origin, date, value` in levels to `source, origin, horizon, date, mean`.

    Levels are rebased between vintages, so those before a forecast come from its origin's.
    """
    tables = {}
    for origin, rows in levels.groupby("origin"):
        paths = rows.pivot(index="date", columns="source", values="value")
        published = to_quarterly(series.as_of(origin))
        paths = paths.reindex(pd.period_range(origin - SPANS[measure], paths.index[-1]))
        whole = paths.where(paths.notna(), published.reindex(paths.index), axis=0)
        tables[origin] = observe(measure, whole).loc[origin:]
    means = pd.concat(tables, names=["origin", "date"])
    table = means.melt(value_name="mean", ignore_index=False).dropna().reset_index()
    table["horizon"] = table.date.array.asi8 - table.origin.array.asi8
    return table[["source", "origin", "horizon", "date", "mean"]]
