"""What a forecaster may see."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from fancast.base.arrays import Array, random_stream
from fancast.base.errors import FancastError
from fancast.data.snapshot import Snapshot
from fancast.data.units import Units
from fancast.ensemble.target import HORIZONS, Exclusion, excluded

Value = TypeVar("Value")


@dataclass(frozen=True, eq=False)
class Panel:
    """Read-only arrays of (quarters, series) in modelling units, up to the origin."""

    dates: pd.PeriodIndex
    sample: Array  # for fitting: excluded quarters are missing
    observed: Array  # for starting values: excluded quarters are clipped to the sample's range


@dataclass(frozen=True, eq=False)
class History:
    """The data published by an origin, and the series to forecast from them."""

    target: str
    data: Snapshot
    exclusions: tuple[Exclusion, ...] = ()
    seed: int = 0
    _memo: dict[Hashable, Any] = field(default_factory=dict, repr=False)

    @property
    def origin(self) -> pd.Period:
        return self.data.origin

    @property
    def series(self) -> tuple[str, ...]:
        """The name of every series at hand."""
        return tuple(self.data.series)

    @cached_property
    def dates(self) -> pd.PeriodIndex:
        """The quarters to forecast: from the one after the target's last value to horizon 12."""
        published = self.quarterly(self.target)
        if published.empty:
            raise FancastError(f'"{self.target}" has no whole quarter before {self.origin}.')
        return pd.period_range(published.index[-1] + 1, self.origin + HORIZONS - 1)

    @cached_property
    def steps(self) -> int:
        return len(self.dates)

    def sample(self, *series: str) -> pd.DataFrame:
        """Quarterly data to fit on, in modelling units, with the target in the first column.

        Gaps and excluded quarters are NaN.
        """
        names = self.with_target(series)
        panel = self.panel(names)
        return pd.DataFrame(panel.sample, panel.dates, names, copy=True)

    def observed(self, *series: str) -> pd.DataFrame:
        """As `sample`, to start a forecast from: excluded quarters are present, but clipped.

        They stay within the range of the other quarters, since coefficients fitted without them
        say nothing about values far outside it.
        """
        names = self.with_target(series)
        panel = self.panel(names)
        return pd.DataFrame(panel.observed, panel.dates, names, copy=True)

    def published(self, series: str) -> pd.Series:
        """A series as published, at its own frequency."""
        return self.data.published(series).copy()

    def quarterly(self, series: str) -> pd.Series:
        """A series as published, by quarter, up to the one before the origin."""
        return self.remember((pd.Series, series), lambda: self.data.quarterly(series)).copy()

    def rng(self) -> np.random.Generator:
        """Random numbers fixed by the round's seed, the origin and the target."""
        return random_stream(self.seed, self.origin, self.target)

    def with_target(self, series: Sequence[str]) -> tuple[str, ...]:
        others = {name.casefold(): name for name in series}
        others.pop(self.target.casefold(), None)
        return (self.target, *others.values())

    def remember(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        """Share a costly result between the models and targets of this origin."""
        if key not in self._memo:
            self._memo[key] = compute()
        return self._memo[key]

    def panel(self, series: tuple[str, ...]) -> Panel:
        return self.remember((Panel, series), lambda: self._panel(series))

    def _panel(self, series: tuple[str, ...]) -> Panel:
        columns = [self.remember((Units, name), lambda n=name: self._column(n)) for name in series]  # type: ignore[misc]
        length = max(column.shape[1] for column in columns)
        values = np.full((2, length, len(series)), np.nan)
        for position, column in enumerate(columns):
            values[:, length - column.shape[1] :, position] = column
        values.flags.writeable = False
        return Panel(pd.period_range(end=self.origin - 1, periods=length), values[0], values[1])

    def _column(self, name: str) -> Array:
        """The sample and the observed values of a series, up to the quarter before the origin."""
        modelled = Units.of(self.data.transform(name)).apply(self.quarterly(name))
        values = modelled.to_numpy()
        left_out = excluded(self.exclusions, name, "fitting", modelled.index)
        sample = np.where(left_out, np.nan, values)
        if left_out.any() and not np.isnan(sample).all():
            values = np.clip(values, np.nanmin(sample), np.nanmax(sample))
        unpublished = self.origin.ordinal - 1 - modelled.index[-1].ordinal if len(values) else 0
        return np.hstack([[sample, values], np.full((2, unpublished), np.nan)])
