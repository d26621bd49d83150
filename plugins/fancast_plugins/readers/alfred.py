"""ALFRED's values by real-time period: each row says when a value was the published one.

FRED's plain downloads are ordinary tables, and so are ALFRED's with a column for each vintage.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from fancast import FancastError
from fancast.base.arrays import IntArray
from fancast.data.tables import Grid
from fancast.data.tables.dates import Dates, read_dates
from fancast.data.tables.grid import keyword, require_size
from fancast.data.tables.numbers import is_missing
from fancast.data.tables.workbooks import as_cell
from fancast_plugins.readers.base import GridReader, find_row
from fancast_plugins.readers.body import data_rows
from fancast_plugins.readers.frequencies import as_vintages
from fancast_plugins.readers.json_files import read_json, starts_json
from fancast_plugins.readers.observations import Block, Observations

_DATES = ("period_start_date", "observation_date", "date")
_STARTS = ("realtime_start_date", "realtime_start")
_ENDS = ("realtime_end_date", "realtime_end")
_FIELDS = ("date", "value", "realtime_start", "realtime_end")


class Alfred(GridReader):
    """ALFRED's observations by real-time period, as a table or as the JSON of FRED's API."""

    @classmethod
    def recognises(cls, path: Path) -> bool:
        start = starts_json(path)
        return '"realtime_start"' in start if start else super().recognises(path)

    @classmethod
    def header(cls, grid: Grid) -> int | None:
        return find_row(grid, lambda cells: bool({*cells} & {*_STARTS} and {*cells} & {*_DATES}))

    def observations(self, path: Path) -> Iterable[Observations]:
        if not starts_json(path):
            return super().observations(path)
        return self.table(_json_grid(path, read_json(path)).headed(0), 0)

    def table(self, grid: Grid, header: int) -> Iterator[Observations]:
        headings = [keyword(cell) for cell in grid.rows[header]]
        dates, starts, ends = (
            next((column for column, name in enumerate(headings) if name in names), -1)
            for names in (_DATES, _STARTS, _ENDS)
        )
        rows = data_rows(grid, header, dates)
        if not rows:
            return
        named = [at for at, name in enumerate(headings) if name and at not in (dates, starts, ends)]
        keys = [at for at in named if headings[at] in ("series_id", "variable")]
        columns = [at for at in named if at not in keys]
        block = Block.read(grid, rows, dates, columns, self)
        first = self._days(grid, rows, starts)
        last = self._last_days(grid, rows, ends)
        for position, column in enumerate(columns):
            name = grid.path.stem if headings[column] == "value" else grid.text(header, column)
            names = np.array(grid.column(keys[0], rows) if keys else [name] * len(rows))
            for name in dict.fromkeys(names.tolist()):
                which = np.flatnonzero(names == name)
                one = block.column(name, position, which.tolist())
                yield _by_vintage(one, first[which], last[which])

    def _days(self, grid: Grid, rows: list[int], column: int) -> IntArray:
        return as_vintages(read_dates(grid, rows, column, self)).asfreq("D", "end").asi8

    def _last_days(self, grid: Grid, rows: list[int], column: int) -> IntArray:
        """A value that still stands has no last day, or the last of the year 9999."""
        texts = grid.column(column, rows) if column >= 0 else []
        closed = [
            at for at, text in enumerate(texts) if not (is_missing(text, self) or "9999" in text)
        ]
        last = np.full(len(rows), np.iinfo(np.int64).max)
        if closed:
            last[closed] = self._days(grid, [rows[at] for at in closed], column)
        return last


def _by_vintage(one: Observations, first: IntArray, last: IntArray) -> Observations:
    """Each value repeated in every vintage from its first day to its last."""
    days = np.unique(first)
    if len(days) == 1 and (last == first).all():
        return one  # the latest values, stamped with the day of the request
    start = np.searchsorted(days, first)
    counts = np.maximum(np.searchsorted(days, last, side="right") - start, 0)
    require_size(one.grid.path, int(counts.sum()))
    rows = np.repeat(np.arange(len(first)), counts)
    vintages = days[np.arange(len(rows)) - (counts.cumsum() - counts - start)[rows]]
    return replace(
        one,
        dates=one.dates[rows],
        values=one.values[rows],
        cell=lambda position: one.cell(rows[position]),
        vintages=Dates(np.full(len(rows), "D"), vintages),
    )


def _json_grid(path: Path, reply: Any) -> Grid:
    try:
        rows = [[as_cell(one[field]) for field in _FIELDS] for one in reply["observations"]]
        whole = len(rows) >= reply.get("count", 0)
    except (KeyError, TypeError):
        raise FancastError(
            f"{path}: not FRED's observations by real-time period. Ask for output_type=1."
        ) from None
    if not whole:
        raise FancastError(
            f"{path}: has only {len(rows)} of {reply['count']} observations. Download them all."
        )
    return Grid.of(path, enumerate([list(_FIELDS), *rows]))
