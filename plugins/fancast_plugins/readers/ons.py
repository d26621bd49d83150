"""The Office for National Statistics' time series, one to a file or in bulk."""

from collections.abc import Iterator
from dataclasses import replace

from fancast.data.tables import Grid
from fancast.data.tables.dates import is_date
from fancast.data.tables.grid import keyword
from fancast_plugins.readers.base import GridReader, find_row
from fancast_plugins.readers.body import data_rows, read_block
from fancast_plugins.readers.observations import Observations

_IDENTIFIER = ("cdid", "dataset_identifier_code", "identifier")
_DESCRIPTIONS = ("source", "preunit", "unit", "release", "next_release", "important_note")


class Ons(GridReader):
    """ONS time series, named by their four-letter codes. Years, quarters and months are kept."""

    @classmethod
    def header(cls, grid: Grid) -> int | None:
        row = find_row(grid, lambda cells: cells[0] in _IDENTIFIER and len(cells) > 1)
        if row is None:
            return None
        codes = [text for text in grid.texts(row)[1:] if text]
        dated = any(is_date(text) for text in grid.column(0, range(row, len(grid.rows))))
        return row if codes and dated and all(len(code) <= 8 for code in codes) else None

    def table(self, grid: Grid, header: int) -> Iterator[Observations]:
        start = header + 1
        while keyword(grid.rows[start][0]).startswith(_DESCRIPTIONS):
            start += 1
        block = read_block(grid, data_rows(grid, header, 0, start), 0, self)
        for one in block.by_column([grid.text(header, column) for column in block.columns]):
            yield replace(one, settled=True)
