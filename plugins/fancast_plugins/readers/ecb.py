"""The ECB Data Portal's own CSV. Its API gives SDMX."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fancast.data.tables import Grid
from fancast.data.tables.dates import is_date
from fancast.data.tables.grid import keyword
from fancast_plugins.readers.base import GridReader, find_row
from fancast_plugins.readers.body import data_rows, read_block
from fancast_plugins.readers.frequencies import STATED, restate
from fancast_plugins.readers.observations import Observations

# A title and then the series key, whose second part is the frequency.
_KEY = re.compile(r"\((\w+\.([A-Za-z])\.\w+\.[\w.\-@$]+)\)$")


class EcbPortal(GridReader):
    """Downloads from the ECB Data Portal, with series named by their keys."""

    @classmethod
    def header(cls, grid: Grid) -> int | None:
        row = find_row(grid, lambda cells: not {"date", "time_period"}.isdisjoint(cells))
        return row if row is not None and any(map(_KEY.search, grid.texts(row))) else None

    def table(self, grid: Grid, header: int) -> Iterator[Observations]:
        headings = [keyword(cell) for cell in grid.rows[header]]
        times = [headings.index(name) for name in ("date", "time_period") if name in headings]
        rows = data_rows(grid, header, times[0])
        keys = [_KEY.search(title) for title in grid.texts(header)]
        # The period survives a spreadsheet better than the date, but fits only one frequency.
        alike = len({key[2] for key in keys if key}) == 1
        dates = times[-1] if alike and all(map(is_date, grid.column(times[-1], rows))) else times[0]
        block = read_block(grid, rows, dates, self, but=times)
        for position, column in enumerate(block.columns):
            key = keys[column]
            one = block.column(key[1] if key else grid.text(header, column), position)
            if key and (frequency := STATED.get(key[2].casefold())):
                one = replace(one, dates=restate(one.dates, np.ones(len(rows), bool), frequency))
            yield one
