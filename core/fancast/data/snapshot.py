"""The data as they were known at an origin. Nothing later is in reach of a snapshot."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd
from pydantic import Field

from fancast.base.errors import FancastError, suggest
from fancast.base.options import Options
from fancast.data.dataset import Dataset
from fancast.data.series import Transform

# Rates and balances stay below this; indices and sums of money stay above it.
_SMALLEST_INDEX = 25.0


class SeriesOptions(Options):
    """What a registry may say about a series."""

    transform: Transform | None = None
    lag: int | None = Field(None, ge=1, le=40)
    about: str = Field("", description="what it is, for a user whose data lack it")
    optional: bool = Field(False, description="whether the round may run without it")


@dataclass(frozen=True, eq=False)
class Snapshot:
    origin: pd.Period
    series: dict[str, pd.Series]
    transforms: dict[str, Transform] = field(default_factory=dict)

    @classmethod
    def take(
        cls, data: Dataset, origin: pd.Period, options: Mapping[str, SeriesOptions] | None = None
    ) -> "Snapshot":
        declared = {data[name].name: one for name, one in (options or {}).items() if name in data}
        series, transforms = {}, {}
        for name, source in data.items():
            said = declared.get(name) or SeriesOptions()
            if len(values := source.as_of(origin, said.lag)):
                series[name] = values
                transforms[name] = said.transform or source.transform or usual_transform(values)
        return cls(origin, series, transforms)

    @classmethod
    def latest(cls, data: Dataset, names: Sequence[str]) -> "Snapshot":
        """The last vintage of everything, with the origin just after the named series end."""
        series = {name: values for name, one in data.items() if len(values := one.latest())}
        named = [series[data[n].name] for n in names if n in data and data[n].name in series]
        ends = [quarters.index[-1] for one in named if len(quarters := to_quarterly(one))]
        if not ends:
            raise FancastError(f"the data have none of these series: {', '.join(names)}.")
        transforms = {n: data[n].transform or usual_transform(v) for n, v in series.items()}
        return cls(max(ends) + 1, series, transforms)

    def __contains__(self, name: str) -> bool:
        return self._find(name) is not None

    def published(self, name: str) -> pd.Series:
        """A series at its own frequency."""
        return self.series[self._require(name)]

    def transform(self, name: str) -> Transform:
        return self.transforms[self._require(name)]

    def quarterly(self, name: str) -> pd.Series:
        """A series by quarter, up to the one before the origin."""
        values = to_quarterly(self.published(name))
        return values[values.index.asi8 < self.origin.ordinal]

    def hashes(self) -> dict[str, str]:
        """A SHA-256 of the dates and values of each series."""
        return {name: _hash(values) for name, values in sorted(self.series.items())}

    def _find(self, name: str) -> str | None:
        if name in self.series:
            return name
        return next((key for key in self.series if key.casefold() == name.casefold()), None)

    def _require(self, name: str) -> str:
        if (found := self._find(name)) is None:
            cure = suggest(name, self.series)
            raise FancastError(f'no series "{name}" was published by {self.origin}. {cure}')
        return found


def to_quarterly(values: pd.Series) -> pd.Series:
    """The mean of each quarter that has data in all three of its months."""
    frequency = values.index.freqstr[0]
    if frequency == "Q":
        return values
    if frequency == "Y":
        raise FancastError(f'"{values.name}" is annual. Give it by quarter, month or day.')
    by_quarter = values.groupby(values.index.asfreq("Q"))
    months = values.dropna().index.asfreq("M").unique().asfreq("Q").value_counts()
    whole = months.index[months == 3]
    if whole.empty:
        return by_quarter.mean().iloc[:0]
    return by_quarter.mean()[whole].reindex(pd.period_range(whole.min(), whole.max()))


def usual_transform(values: pd.Series) -> Transform:
    return "growth" if values.min() > 0 and values.median() > _SMALLEST_INDEX else "level"


def _hash(values: pd.Series) -> str:
    known = values.dropna()
    dates = known.index.freqstr.encode() + known.index.asi8.astype("<i8").tobytes()
    return hashlib.sha256(dates + known.to_numpy("<f8").tobytes()).hexdigest()
