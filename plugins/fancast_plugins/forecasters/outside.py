"""Forecasts made elsewhere, read from a file."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from pydantic import Field, PrivateAttr, model_validator

from fancast import FancastError, Forecaster, Gaussian, History
from fancast.base.arrays import Array
from fancast.base.options import LocalPath
from fancast.data.measures import Measure, MeasureMap, map_measure
from fancast.data.units import Units
from fancast_plugins.forecasters.algebra import solve_positive
from fancast_plugins.forecasters.var import Ar

_CARRIER = Ar(lags=1)


class Entry(NamedTuple):
    variable: str
    origin: pd.Period
    date: pd.Period
    value: float
    std: float | None


class Outside(Forecaster):
    """Forecasts from a table of `origin, date, value`, and perhaps `std` and `variable`.

    An AR(1) supplies what the table lacks: other quarters, spreads and correlations.
    """

    file: LocalPath
    measure: Measure = Field("yoy", description="what the values are")
    variable: str | None = Field(None, description="the rows to use; the target's series if null")
    age: int = Field(0, ge=0, le=12, description="quarters for which a forecast stays in use")
    _entries: tuple[Entry, ...] = PrivateAttr(())

    @model_validator(mode="after")
    def _read(self) -> "Outside":
        try:
            self._entries = _read_entries(self.file)
        except FancastError as error:
            raise ValueError(str(error)) from None
        return self

    def cache_key(self) -> str:
        return repr(self._entries)

    def forecast(self, history: History) -> Gaussian:
        entries, carrier = self._latest(history), _CARRIER.forecast(history)
        assert isinstance(carrier, Gaussian)
        units = Units.of(history.data.transform(history.target))
        published = history.quarterly(history.target)
        measure = map_measure(self.measure, units, published, history.dates)
        rows = history.dates.get_indexer([entry.date for entry in entries])
        matrix, offset = measure.matrix[rows], measure.offset[rows]

        own = matrix @ carrier.covariance @ matrix.T
        own_stds = np.sqrt(np.diag(own))
        means, stds = _on_linear_scale(entries, measure, own_stds)
        gain = solve_positive(own, matrix @ carrier.covariance).T
        change = own * (np.outer(stds / own_stds, stds / own_stds) - 1)
        mean = carrier.mean + gain @ (means - matrix @ carrier.mean - offset)
        return Gaussian(mean, carrier.covariance + gain @ change @ gain.T)

    def _latest(self, history: History) -> list[Entry]:
        """The last forecast made by the origin, for the quarters not yet published."""
        name, now = self.variable or history.target, history.origin
        first, last = history.dates[0], history.dates[-1]
        known = [
            entry
            for entry in self._entries
            if entry.variable in ("", name.casefold())
            and 0 <= now.ordinal - entry.origin.ordinal <= self.age
            and first <= entry.date <= last
        ]
        if not known:
            raise FancastError(f'{self.file.name} has no forecast of "{name}" made in {now}.')
        made = max(entry.origin for entry in known)
        return [entry for entry in known if entry.origin == made]


def _on_linear_scale(
    entries: list[Entry], measure: MeasureMap, default_stds: Array
) -> tuple[Array, Array]:
    """Normals whose published means are the values."""
    link, values = measure.link, np.array([entry.value for entry in entries])
    if not np.isfinite(linear := link.linear(values)).all():
        raise FancastError(f"the value {values.min():g} is impossible. Check the `measure`.")
    stds = np.array([entry.std for entry in entries], float) * link.slope(values)
    stds = np.where(np.isnan(stds), default_stds, stds)
    convexity = link.linear(link.expectation(linear, stds)) - linear
    return linear - convexity, stds


def _read_entries(file: Path) -> tuple[Entry, ...]:
    from fancast.data.tables import read_rows

    entries: dict[tuple[str, pd.Period, pd.Period], Entry] = {}
    for row in read_rows(file, ["origin", "date", "value"], ["variable", "std"]):
        variable = row.text("variable").casefold() if "variable" in row.columns else ""
        key = variable, row.quarter("origin"), row.quarter("date")
        if key in entries:
            raise row.error(f"a second forecast of {key[2]} made in {key[1]}. Keep one.", "date")
        if (std := row.optional_number("std")) is not None and std <= 0:
            raise row.error(f"the std is {std:g}. Give a positive number, or none.", "std")
        entries[key] = Entry(*key, row.number("value"), std)
    if not entries:
        raise FancastError(f"{file}: it has no forecasts. Add rows under the header.")
    return tuple(entries.values())
