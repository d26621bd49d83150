"""The ECB Data Portal's own CSV. Its API gives SDMX."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fancast.data.tables import Grid
from fancast.data.tables.dates import is_date
from fancast_plugins.readers.base import GridReader, find_row
from fancast_plugins.readers.body import data_rows, read_block
from fancast_plugins.readers.frequencies import STATED, restate
from fancast_plugins.readers.observations import Observations

# A title and then the series key, whose second part is the frequency.
_KEY = re.compile(r"\((\w+\.(\w)\.[\w.\-@$]+)\)$")


class EcbPortal(GridReader):
    """Downloads from the ECB Data Portal, with series named by their keys."""

    @classmethod
    def header(cls, grid: Grid) -> int | None:
        row = find_row(grid, lambda cells: cells[:2] == ["date", "time_period"])
        return row if row is not None and any(map(_KEY.search, grid.texts(row))) else None

    def table(self, grid: Grid, header: int) -> Iterator[Observations]:
        rows = data_rows(grid, header, 0)
        keys = [_KEY.search(title) for title in grid.texts(header)]
        # The second column survives a spreadsheet better, but is only there for one frequency.
        alike = len({key[2] for key in keys if key}) == 1
        dates = int(alike and all(map(is_date, grid.column(1, rows))))
        block = read_block(grid, rows, dates, self, first=2)
        for position, column in enumerate(block.columns):
            key = keys[column]
            one = block.column(key[1] if key else grid.text(header, column), position)
            if key and (frequency := STATED.get(key[2].casefold())):
                one = replace(one, dates=restate(one.dates, np.ones(len(rows), bool), frequency))
            yield one
