"""Any table of series: wide, long, or with its dates across the top."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from fancast import FancastError
from fancast.data.tables import Grid
from fancast.data.tables.dates import read_dates
from fancast.data.tables.grid import keyword, quote
from fancast.data.tables.numbers import is_number
from fancast_plugins.readers.across import dates_across
from fancast_plugins.readers.base import GridReader, require_few_series
from fancast_plugins.readers.body import data_rows, is_figure, warn_of_words
from fancast_plugins.readers.columns import Columns, require_one_calendar, sort_columns
from fancast_plugins.readers.frequencies import STATED, lend_frequency, restate
from fancast_plugins.readers.keys import find_keys, name_rows
from fancast_plugins.readers.layout import Layout, dates_down
from fancast_plugins.readers.observations import Block, Observations
from fancast_plugins.readers.split_dates import fold_seasons, join_split_dates, join_split_headings
from fancast_plugins.readers.vintages import are_vintages, read_vintages


class Table(GridReader):
    """CSV, Excel or Parquet: a column for each series, or `date, variable, value`."""

    fallback = True

    @classmethod
    def recognises(cls, path: Path) -> bool:
        return True

    @classmethod
    def header(cls, grid: Grid) -> int | None:
        return layout.header if (layout := find_layout(grid)) else None

    def refusal(self, grid: Grid) -> FancastError:
        cause = (
            'no table of series was found. It needs a row of headings, and a column "date" with '
            "dates such as 2025Q4 or 2025-11."
        )
        if len(grid.rows) > 1 and all(map(is_number, grid.texts(1))):
            cause += " Only `dsge loglik` and `dsge estimate` take observables without dates."
        return grid.error(0, None, cause)

    def table(self, grid: Grid, header: int) -> Iterable[Observations]:
        layout = find_layout(grid)
        assert layout is not None
        return self.laid_out(layout)

    def laid_out(self, layout: Layout) -> Iterator[Observations]:
        grid = layout.grid.headed(layout.header)
        require_few_series(grid.path, grid.width - 1)
        rows = data_rows(grid, layout.header, layout.dates)
        columns = sort_columns(layout, rows, self)
        block = self._block(grid, rows, layout.dates, columns)
        require_one_calendar(block, columns, self)
        keys = find_keys(block, columns)
        if unused := [one for one in columns.others if one not in keys and _varies(block, one)]:
            _warn_of_unused(grid, layout.header, unused)
        if not keys and block.vintages is None and are_vintages(columns.names):
            yield from read_vintages(block, layout.header, columns.names, self)
        elif not keys:
            yield from fold_seasons(block, columns.names)
        else:
            labels = name_rows(block, keys, columns.variable)
            block = replace(block, dates=lend_frequency(block.dates, labels))
            for position, heading in enumerate(columns.names):
                suffix = f": {heading}" if len(columns.names) > 1 else ""
                yield from block.by_row([label + suffix for label in labels], position)

    def _block(self, grid: Grid, rows: list[int], dates: int, columns: Columns) -> Block:
        block = Block.read(grid, rows, dates, columns.values, self)
        if columns.frequency is not None:
            stated = [text.casefold() for text in grid.column(columns.frequency, rows)]
            for word in set(stated) & set(STATED):
                which = np.array([text == word for text in stated])
                block = replace(block, dates=restate(block.dates, which, STATED[word]))
        return block if columns.vintage is None else self._with_vintages(block, columns.vintage)

    def _with_vintages(self, block: Block, column: int) -> Block:
        """Series without vintages leave the column blank, and are marked by having no frequency."""
        texts = block.grid.column(column, block.rows)
        given = np.array([text != "" for text in texts], dtype=bool)
        if not given.any():
            return block
        dated = [row for row, text in zip(block.rows, texts, strict=True) if text]
        vintages = read_dates(block.grid, dated, column, self)[np.maximum(given.cumsum() - 1, 0)]
        vintages.frequencies[~given] = ""
        return replace(block, vintages=vintages)


def find_layout(grid: Grid) -> Layout | None:
    down = dates_down(join_split_dates(grid))
    if down and not _may_be_title(down):
        return down
    across = dates_across(join_split_headings(grid))
    is_lower = down is None or (across and across.grid.lines[0] > grid.lines[down.first])
    return across if is_lower else down


def _may_be_title(down: Layout) -> bool:
    """A line such as "Updated, 2024-01-05" has a date, but no value beside it."""
    row = down.grid.rows[down.first]
    return not any(is_figure(cell) for at, cell in enumerate(row) if at != down.dates)


def _varies(block: Block, column: int) -> bool:
    """A column with the same words in every row is only a title, and is not worth a warning."""
    texts = set(block.grid.column(column, block.rows))
    return len(texts) > 1 or any(map(is_number, texts))


def _warn_of_unused(grid: Grid, header: int, columns: list[int]) -> None:
    expected = {"source", "forecast_horizon", "unit", "units", "note", "notes", "comment", ""}
    headings = [grid.rows[header][column] for column in columns]
    if names := [quote(heading) for heading in headings if keyword(heading) not in expected]:
        warn_of_words(grid, names)
