"""What happened, and other people's forecasts in the same measure."""

import numpy as np
import pandas as pd

from fancast.data.measures import Measure, observe
from fancast.data.series import Series
from fancast.data.snapshot import to_quarterly


def outturns(series: Series, measure: Measure, dates: pd.PeriodIndex, vintage: int) -> pd.Series:
    """Each date's measure, in the vintage `vintage` quarters later, or the latest if earlier."""
    if not series.has_vintages:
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
    tables = []
    for origin, rows in levels.groupby("origin"):
        published = to_quarterly(series.as_of(origin))
        for source, forecast in rows.groupby("source", sort=False):
            path = forecast.set_index("date").value.sort_index()
            whole = path.combine_first(published)
            whole = whole.reindex(pd.period_range(whole.index[0], whole.index[-1]))
            means = observe(measure, whole).loc[origin:].dropna()
            labels = {
                "source": source,
                "origin": origin,
                "horizon": means.index.asi8 - origin.ordinal,
            }
            tables.append(pd.DataFrame(labels | {"date": means.index, "mean": means.to_numpy()}))
    return pd.concat(tables, ignore_index=True)
