"""What a reader finds in a file, and how it becomes series."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fancast import FancastError, Series
from fancast.base.arrays import Array
from fancast.data.series import Transform
from fancast.data.tables import Grid, TableOptions
from fancast.data.tables.dates import Dates, read_dates
from fancast.data.tables.grid import as_text, require_size
from fancast.data.tables.numbers import read_numbers
from fancast.data.tables.options import option
from fancast_plugins.readers.frequencies import as_vintages, infer_frequency

Duplicates = Literal["first", "last"] | None

# From the finest. A series given at several frequencies keeps its plain name for the finest.
_SUFFIXES = {"D": "_D", "M": "_M", "Q": "_Q", "Y": "_A"}


@dataclass(frozen=True, eq=False)
class Observations:
    """The values under one name, in the order of the file, with NaN for those that are missing."""

    name: str
    dates: Dates
    values: Array
    grid: Grid
    cell: Callable[[int], tuple[int, int]]  # the row and column of each value
    vintages: Dates | None = None
    transform: Transform | None = None
    settled: bool = False  # the file states the frequency, so none is to be inferred

    def series(self, source: str, duplicates: Duplicates, frequency: str | None) -> list[Series]:
        """A series for each frequency that has values."""
        known = ~np.isnan(self.values)
        dates = self.dates
        if not self.settled or frequency:
            dates = infer_frequency(dates, known, frequency)
        found = [one for one in _SUFFIXES if (known & (dates.frequencies == one)).any()]
        self._require_one_history(dates, known, found)
        return [
            Series(
                self.name + (_SUFFIXES[one] if one != found[0] and one != frequency else ""),
                self._frame(dates, np.flatnonzero(known & (dates.frequencies == one)), duplicates),
                source,
                self.transform,
            )
            for one in ([frequency] if frequency in found else found)
        ]

    def _require_one_history(
        self, dates: Dates, known: NDArray[np.bool_], found: list[str]
    ) -> None:
        """A lone date of another frequency is a slip, such as 1990-04 typed among quarters."""
        counts = {one: np.flatnonzero(known & (dates.frequencies == one)) for one in found}
        for one, positions in counts.items():
            if one != "Y" and len(positions) == 1 and known.sum() > 4 and not self.settled:
                raise self._error(
                    positions[0],
                    f"{dates.period(positions[0])} is not at the frequency of the other dates. "
                    "Write it as they are written.",
                )

    def _frame(self, dates: Dates, kept: NDArray[np.intp], duplicates: Duplicates) -> pd.DataFrame:
        ordinals, rows = np.unique(dates.ordinals[kept], return_inverse=True)
        index = pd.PeriodIndex.from_ordinals(ordinals, freq=str(dates.frequencies[kept[0]]))
        headings, columns = pd.Index(["value"]), np.zeros_like(rows)
        if self.vintages is not None:
            columns, headings = as_vintages(self.vintages[kept]).factorize(sort=True)
        require_size(self.grid.path, len(index) * len(headings))
        slots = rows * len(headings) + columns
        if duplicates is None:
            self._require_agreement(dates, kept, slots)
        order = slice(None, None, -1 if duplicates == "last" else 1)
        filled, chosen = np.unique(slots[order], return_index=True)
        values = np.full((len(index), len(headings)), np.nan)
        values.flat[filled] = self.values[kept][order][chosen]
        return pd.DataFrame(values, index, headings)

    def _require_agreement(
        self, dates: Dates, kept: NDArray[np.intp], slots: NDArray[np.intp]
    ) -> None:
        _, firsts, slot = np.unique(slots, return_index=True, return_inverse=True)
        earlier = kept[firsts[slot]]
        for clash in np.flatnonzero(self.values[kept] != self.values[earlier])[:1]:
            here, there = kept[clash], earlier[clash]
            raise self._error(
                here,
                f'"{self.name}" is given twice for {dates.period(here)}: '
                f"{as_text(float(self.values[here]))} here, and "
                f"{as_text(float(self.values[there]))} at {self.grid.place(*self.cell(there))}. "
                f"Remove one, or set {option('duplicates', 'last')}, or first.",
            )

    def _error(self, position: int, message: str) -> FancastError:
        return self.grid.error(*self.cell(position), message)


@dataclass(frozen=True, eq=False)
class Block:
    """The numbers of a table that has its dates down the side."""

    grid: Grid
    rows: list[int]
    columns: list[int]
    dates: Dates  # (rows,)
    values: Array  # (rows, columns)
    vintages: Dates | None = None  # (rows,), with the frequency "" where a row has none

    @classmethod
    def read(
        cls, grid: Grid, rows: list[int], dates: int, columns: list[int], options: TableOptions
    ) -> "Block":
        """The `columns` of numbers, by the column of `dates`."""
        periods = read_dates(grid, rows, dates, options)
        return cls(grid, rows, columns, periods, read_numbers(grid, rows, columns, options))

    def column(self, name: str, position: int, which: list[int] | None = None) -> Observations:
        """One of the columns, or some rows of it, as a series."""
        kept = np.arange(len(self.rows)) if which is None else np.array(which)
        return Observations(
            name,
            self.dates[kept],
            self.values[kept, position],
            self.grid,
            lambda one: (self.rows[kept[one]], self.columns[position]),
            self._vintages(name, kept),
        )

    def _vintages(self, name: str, kept: NDArray[np.intp]) -> Dates | None:
        if self.vintages is None or (blank := self.vintages.frequencies[kept] == "").all():
            return None
        if blank.any():
            message = f'the vintage is blank, though other rows of "{name}" have one. Fill it in.'
            raise self.grid.error(self.rows[kept[blank.argmax()]], None, message)
        return self.vintages[kept]

    def by_column(self, names: list[str]) -> Iterator[Observations]:
        """A series in each column."""
        for position, name in enumerate(names):
            yield self.column(name, position)

    def by_row(self, names: list[str], position: int = 0) -> Iterator[Observations]:
        """The series in one column, where each row names the series that it belongs to."""
        groups: dict[str, list[int]] = {}
        for row, name in enumerate(names):
            groups.setdefault(name, []).append(row)
        for name, which in groups.items():
            yield self.column(name, position, which)

    def stacked(
        self, name: str, positions: list[int], vintages: Dates | None = None
    ) -> Observations:
        """The columns at `positions` as one series, row by row. Each may be a vintage."""
        rows, columns = np.indices((len(self.rows), len(positions))).reshape(2, -1)
        return Observations(
            name,
            self.dates[rows],
            self.values[:, positions].ravel(),
            self.grid,
            lambda one: (self.rows[rows[one]], self.columns[positions[columns[one]]]),
            None if vintages is None else vintages[columns],
        )
