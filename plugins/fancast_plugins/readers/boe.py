"""The Bank of England's database, as its web page saves it.

Its other layouts, with bare codes as headings or a row for each value, are ordinary tables.
"""

import re
from collections.abc import Iterator

from fancast.data.tables import Grid
from fancast_plugins.readers.base import GridReader, find_row
from fancast_plugins.readers.body import data_rows, find_column, read_block
from fancast_plugins.readers.observations import Observations

# A title, any footnote marks, and the code, whose third letter is the frequency.
_TITLE = re.compile(r"[\s\]]([A-Z]{2}[DWMQA][A-Z0-9]{3,7})$", re.IGNORECASE)
_OWN_DATE = re.compile(r"\d\d[ -][a-z]{3}[ -]\d\d(\d\d)?", re.IGNORECASE)


class BankOfEngland(GridReader):
    """The Bank of England's database, with series named by the codes that end their titles."""

    @classmethod
    def header(cls, grid: Grid) -> int | None:
        row = find_row(grid, lambda cells: "date" in cells and "value" not in cells)
        if row is None or row + 1 == len(grid.rows):
            return None
        own_dates = bool(_OWN_DATE.fullmatch(grid.text(row + 1, find_column(grid, row, ["date"]))))
        return row if any(_code(title, own_dates) for title in grid.texts(row)) else None

    def table(self, grid: Grid, header: int) -> Iterator[Observations]:
        dates = find_column(grid, header, ["date"])
        block = read_block(grid, data_rows(grid, header, dates), dates, self)
        titles = [grid.text(header, column) for column in block.columns]
        return block.by_column([_code(title, own_dates=True) or title for title in titles])


def _code(title: str, own_dates: bool) -> str | None:
    """A last word in capitals is not enough: it must stand apart, or over the Bank's dates."""
    if not (found := _TITLE.search(title)):
        return None
    before = title[: found.start(1)]
    apart = before.endswith("  ") or re.search(r"\[\w\]\s*$", before[-40:]) is not None
    in_capitals = found[1].isupper() and not title.isupper() and len(found[1]) > 6
    return found[1] if apart or (own_dates and in_capitals) else None
