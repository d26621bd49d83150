"""The Office for National Statistics' time series, one to a file or in bulk."""

from collections.abc import Iterator
from dataclasses import replace

from fancast.data.tables import Grid
from fancast.data.tables.dates import is_date
from fancast.data.tables.grid import keyword
from fancast_plugins.readers.base import GridReader, find_row
from fancast_plugins.readers.body import data_rows, find_column, read_block
from fancast_plugins.readers.frequencies import restate
from fancast_plugins.readers.observations import Observations

_IDENTIFIERS = {"cdid", "dataset_identifier_code"}
_DESCRIPTIONS = ("source", "preunit", "unit", "release", "next_release", "important_note")


class Ons(GridReader):
    """ONS time series, named by their four-letter codes. Years, quarters and months are kept."""

    @classmethod
    def header(cls, grid: Grid) -> int | None:
        row = find_row(grid, lambda cells: not _IDENTIFIERS.isdisjoint(cells))
        if row is None:
            return None
        dates = find_column(grid, row, _IDENTIFIERS)
        codes = [text for at, text in enumerate(grid.texts(row)) if text and at != dates]
        dated = any(map(is_date, grid.column(dates, range(row, len(grid.rows)))))
        return row if dated and any(len(code) == 4 for code in codes) else None

    def table(self, grid: Grid, header: int) -> Iterator[Observations]:
        dates, start = find_column(grid, header, _IDENTIFIERS), header + 1
        while keyword(grid.rows[start][dates]).startswith(_DESCRIPTIONS):
            start += 1
        block = read_block(grid, data_rows(grid, header, dates, start), dates, self)
        # A spreadsheet turns "1990 JAN" into a day.
        block = replace(block, dates=restate(block.dates, block.dates.frequencies == "D", "M"))
        for one in block.by_column([grid.text(header, column) for column in block.columns]):
            yield replace(one, settled=True)
