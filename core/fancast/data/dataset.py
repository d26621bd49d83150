"""A set of series."""

from collections.abc import Iterable, Iterator, Mapping

import pandas as pd

from fancast.base.errors import FancastError, suggest
from fancast.data.series import Series


class Dataset(Mapping[str, Series]):
    """Series by name. Names match in any case, unless two differ in nothing else."""

    def __init__(self, series: Iterable[Series] = ()) -> None:
        self._series = {one.name: one for one in series}

    @classmethod
    def from_frame(cls, frame: pd.DataFrame, source: str = "") -> "Dataset":
        """From a frame with a PeriodIndex and a column for each series."""
        if not isinstance(frame.index, pd.PeriodIndex) or frame.index.has_duplicates:
            raise FancastError(
                "the data need a PeriodIndex with each date once. "
                'Use frame.to_period("Q") on dates.'
            )
        return cls(Series.of(str(name), values, source) for name, values in frame.items())

    def __getitem__(self, name: str) -> Series:
        if name in self._series:
            return self._series[name]
        alike = [one for key, one in self._series.items() if key.casefold() == name.casefold()]
        if len(alike) != 1:
            raise KeyError(name)
        return alike[0]

    def __iter__(self) -> Iterator[str]:
        return iter(self._series)

    def __len__(self) -> int:
        return len(self._series)

    def __or__(self, other: "Dataset") -> "Dataset":
        """Both sets. A series of `other` replaces one of the same name."""
        kept = [one for name, one in self.items() if name not in other]
        return Dataset([*kept, *other.values()])

    def require(self, name: str) -> Series:
        if name not in self:
            raise FancastError(f'no series "{name}" in the data. {suggest(name, self)}')
        return self[name]

    def table(self) -> pd.DataFrame:
        """Every value as `date, variable, value`, and `vintage` if any series has vintages."""
        parts = [_long(series) for series in self.values()]
        if not parts:
            return pd.DataFrame(columns=["date", "variable", "value"])
        return pd.concat(parts, ignore_index=True)


def _long(series: Series) -> pd.DataFrame:
    values = series.values.to_numpy(float).T
    vintages, dates = (~pd.isna(values)).nonzero()
    table = pd.DataFrame(
        {
            "date": series.values.index.astype(str)[dates],
            "variable": series.name,
            "value": values[vintages, dates],
        }
    )
    if series.has_vintages:
        table["vintage"] = series.values.columns.astype(str)[vintages]
    return table
