"""A table with known columns, such as conditions or parameters, as rows of typed cells."""

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from fancast.base.document import validated
from fancast.base.errors import FancastError, suggest, warn
from fancast.data.tables.dates import Dates, is_date, read_dates
from fancast.data.tables.files import read_grids
from fancast.data.tables.grid import Grid, keyword, quote
from fancast.data.tables.numbers import is_missing, is_number, read_numbers
from fancast.data.tables.options import TableOptions, split_options

_REMARKS = ("note", "notes", "comment", "comments")
_MOST_TITLE_ROWS = 100


class _Table:
    """Parses a whole column at a time, since one cell can settle how the others are read."""

    def __init__(self, grid: Grid, columns: dict[str, int], options: TableOptions) -> None:
        self.grid, self.columns, self.options = grid, columns, options
        self.rows: list[int] = []
        self._numbers: dict[int, dict[int, float]] = {}
        self._dates: dict[int, tuple[dict[int, int], Dates]] = {}

    def number(self, row: int, column: int) -> float:
        if column not in self._numbers:
            self._read_numbers(column)
        return self._numbers[column][row]

    def date(self, row: int, column: int) -> pd.Period:
        if column not in self._dates:
            rows = [one for one in self.rows if self.grid.text(one, column)]
            positions = {one: position for position, one in enumerate(rows)}
            self._dates[column] = positions, read_dates(self.grid, rows, column, self.options)
        positions, dates = self._dates[column]
        return dates.period(positions[row])

    def _read_numbers(self, wanted: int) -> None:
        # All the columns of numbers are read together, to agree on the decimal mark.
        columns = [one for one in self.columns.values() if one == wanted or self._is_numeric(one)]
        values = read_numbers(self.grid, self.rows, columns, self.options)
        for column, numbers in zip(columns, values.T.tolist(), strict=True):
            self._numbers[column] = dict(zip(self.rows, numbers, strict=True))

    def _is_numeric(self, column: int) -> bool:
        texts = set(self.grid.column(column, self.rows))
        return not all(map(is_date, texts)) and all(
            is_missing(text, self.options) or is_number(text) for text in texts
        )


@dataclass(frozen=True)
class Row:
    """One row. A cell that is not of the type asked for raises an error that names its place."""

    _table: _Table
    _row: int

    @property
    def columns(self) -> list[str]:
        """The columns that the file has."""
        return list(self._table.columns)

    @property
    def line(self) -> int:
        return self._table.grid.lines[self._row]

    def has(self, column: str) -> bool:
        """Whether the file has this column, and this row a value in it."""
        table = self._table
        return column in table.columns and not is_missing(
            table.grid.rows[self._row][table.columns[column]], table.options
        )

    def text(self, column: str) -> str:
        return self._table.grid.text(self._row, self._filled(column))

    def number(self, column: str) -> float:
        if (number := self.optional_number(column)) is None:
            raise self.error(f'"{column}" has no value. Give a number.', column)
        return number

    def optional_number(self, column: str) -> float | None:
        if not self.has(column):
            return None
        number = self._table.number(self._row, self._table.columns[column])
        return None if math.isnan(number) else number

    def date(self, column: str) -> pd.Period:
        """A year, quarter, month or day, as it is written."""
        return self._table.date(self._row, self._filled(column))

    def quarter_or_year(self, column: str) -> pd.Period:
        """A month or day stands for its quarter, which is how spreadsheets store them."""
        date = self.date(column)
        return date if date.freqstr.startswith("Y") else date.asfreq("Q")

    def quarter(self, column: str) -> pd.Period:
        date = self.quarter_or_year(column)
        if date.freqstr.startswith("Y"):
            raise self.error(f"{date} is a year. Give a quarter, such as {date}Q1.", column)
        return date

    def error(self, message: str, column: str | None = None) -> FancastError:
        """An error at this row, or at one cell of it."""
        return self._table.grid.error(self._row, self._table.columns.get(column or ""), message)

    def _filled(self, column: str) -> int:
        position = self._table.columns.get(column)
        if position is None or not self._table.grid.text(self._row, position):
            raise self.error(f'"{column}" is blank. Fill it in.', column)
        return position


def read_rows(
    file: str | os.PathLike[str],
    required: Sequence[str],
    optional: Sequence[str] = (),
    *,
    others: bool = False,
    sentences: bool = False,
) -> list[Row]:
    """The rows under the header that has the `required` columns, in any order and any case.

    Titles, empty rows and footnotes are passed over. A column that is neither required nor
    `optional` nor a note is refused as a likely misspelling, unless `others` allows it.
    With `sentences`, a row of words alone is a row of the table, and not a footnote.
    """
    path, attached = split_options(Path(file))
    options = validated(TableOptions, attached, str(path))
    grid, header = _find_header(read_grids(path, options), required)
    table = _Table(grid, _columns(grid, header, [*required, *optional], others), options)
    for row in range(header + 1, len(grid.rows)):
        if grid.rows[row] != grid.rows[header] and not _is_note(grid, row, sentences):
            _require_headings(grid, header, row)
            table.rows.append(row)
    return [Row(table, row) for row in table.rows]


def _find_header(grids: list[Grid], required: Sequence[str]) -> tuple[Grid, int]:
    def lacking(grid: Grid, row: int) -> list[str]:
        headings = set(map(keyword, grid.rows[row]))
        return [name for name in required if keyword(name) not in headings]

    tops = [(grid, row) for grid in grids for row in range(len(grid.rows))[:_MOST_TITLE_ROWS]]
    grid, row = min(tops, key=lambda top: len(lacking(*top)))
    if absent := lacking(grid, row):
        raise grid.error(
            row, None, f'no column "{absent[0]}". The header needs: {", ".join(required)}.'
        )
    if other := next((one for one, top in tops if one is not grid and not lacking(one, top)), None):
        warn(f'{grid.name} is read, and not "{other.sheet}", which has the same columns.')
    return grid.headed(row), row


def _columns(grid: Grid, header: int, known: list[str], others: bool) -> dict[str, int]:
    names = {keyword(name): name for name in known}
    columns: dict[str, int] = {}
    for column, heading in enumerate(grid.texts(header)):
        name = names.get(keyword(heading), heading)
        if name in columns:
            raise grid.error(header, column, f"a second column {quote(name)}. Keep one.")
        if name in known or (others and name):
            columns[name] = column
        elif name and keyword(name) not in _REMARKS:
            cure = suggest(name, known)
            raise grid.error(header, column, f"no column may be called {quote(name)}. {cure}")
    return columns


def _is_note(grid: Grid, row: int, sentences: bool) -> bool:
    """A comment, or a sentence: a row of words, where a row of the table has a date or number."""
    first, *rest = filter(None, grid.texts(row))
    if first.startswith("#") or first.casefold().startswith(("source:", "note:", "notes:")):
        return True
    if sentences:
        return False
    is_phrase = len(first.split()) > 2 and not first[0].islower()  # "corr a b" is a name
    is_sentence = is_phrase or ":" in first or first.startswith("*")
    return is_sentence and not any(is_number(text) or is_date(text) for text in (first, *rest))


def _require_headings(grid: Grid, header: int, row: int) -> None:
    first = next(column for column, cell in enumerate(grid.rows[header]) if cell != "")
    for column in range(first, grid.width):
        if grid.rows[header][column] == "" and grid.rows[row][column] != "":
            raise grid.error(
                row,
                column,
                f"{quote(grid.rows[row][column])} is under no heading. "
                "Name its column, or put quotes round a value that has a comma in it.",
            )
