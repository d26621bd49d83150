"""One series, with all its vintages."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
import pandas as pd

Transform = Literal["growth", "level", "difference"]


@dataclass(frozen=True, eq=False)
class Series:
    """A published series.

    `values` has a row for each date, as a sorted PeriodIndex of years, quarters, months or days.
    It has a column for each vintage, as a sorted PeriodIndex, or a single column named "value" if
    there are no vintages. Each vintage is complete in itself: levels are rebased between them.
    """

    name: str
    values: pd.DataFrame
    source: str = ""
    transform: Transform | None = None  # how its publisher would have it modelled
    revised: bool = True

    @classmethod
    def of(cls, name: str, values: pd.Series, source: str = "") -> "Series":
        """A series without vintages."""
        return cls(name, values.sort_index().astype(float).to_frame("value"), source)

    @property
    def has_vintages(self) -> bool:
        return isinstance(self.values.columns, pd.PeriodIndex)

    @property
    def real_time(self) -> bool:
        """Whether `as_of` gives what was known then, and not later revisions cut short."""
        return self.has_vintages or not self.revised

    def latest(self) -> pd.Series:
        return self._vintage(-1, len(self.values))

    def as_of(self, origin: pd.Period, lag: int | None = None) -> pd.Series:
        """The values published by `origin`: none, if the first vintage is later.

        Without vintages, `lag` stands in for the release calendar. It counts the series' own
        periods back from the origin, or for months and days from the origin's middle month. By
        default the data end with the quarter before the origin.
        """
        last = self._last_visible(origin, lag)
        rows = int(np.searchsorted(self.values.index.asi8, last.ordinal, side="right"))
        if not self.has_vintages:
            return self._vintage(0, rows)
        published = int(np.searchsorted(self._vintage_quarters, origin.ordinal, side="right"))
        return self._vintage(published - 1, rows if published else 0)

    def _last_visible(self, origin: pd.Period, lag: int | None) -> pd.Period:
        frequency = self.values.index.freqstr
        if frequency[0] in "QY":
            return origin.asfreq(frequency) - (1 if self.has_vintages or lag is None else lag)
        if self.has_vintages:
            return origin.asfreq(frequency, "end")
        middle_month = origin.asfreq("M", "start") + 1
        return (middle_month - (2 if lag is None else lag)).asfreq(frequency, "end")

    @cached_property
    def _vintage_quarters(self) -> np.ndarray:
        return self.values.columns.asfreq("Q", "end").asi8

    def _vintage(self, column: int, rows: int) -> pd.Series:
        """One column from its first value to its last, with any gap as NaN."""
        values = self.values.to_numpy(float)[:rows, column]
        dates = self.values.index[:rows]
        known = np.flatnonzero(~np.isnan(values))
        kept = slice(known[0], known[-1] + 1) if len(known) else slice(0)
        series = pd.Series(values[kept], dates[kept], name=self.name, copy=True)
        ordinals = series.index.asi8
        if len(series) and ordinals[-1] - ordinals[0] >= len(series) and dates.freqstr != "D":
            return series.reindex(pd.period_range(series.index[0], series.index[-1]))
        return series
