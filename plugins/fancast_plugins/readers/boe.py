"""The Bank of England's database, as its web page saves it.

Its other layouts, with bare codes as headings or a row for each value, are ordinary tables.
"""

import re
from collections.abc import Iterator

from fancast.data.tables import Grid
from fancast_plugins.readers.base import GridReader, find_row
from fancast_plugins.readers.body import data_rows, read_block
from fancast_plugins.readers.observations import Observations

# A title, any footnote marks, and the code, whose third letter is the frequency.
_TITLE = re.compile(r"[\s\]]([A-Z]{2}[DWMQA][A-Z0-9]{3,7})$", re.IGNORECASE)
_OWN_DATE = re.compile(r"\d\d[ -][a-z]{3}[ -]\d\d(\d\d)?", re.IGNORECASE)


class BankOfEngland(GridReader):
    """The Bank of England's database, with series named by the codes that end their titles."""

    @classmethod
    def header(cls, grid: Grid) -> int | None:
        row = find_row(grid, lambda cells: cells[0] == "date" and len(cells) > 1)
        if row is None or row + 1 == len(grid.rows):
            return None
        titles = [text for text in grid.texts(row)[1:] if text]
        own_dates = _OWN_DATE.fullmatch(grid.text(row + 1, 0)) is not None
        return row if titles and all(_ends_in_code(one, own_dates) for one in titles) else None

    def table(self, grid: Grid, header: int) -> Iterator[Observations]:
        block = read_block(grid, data_rows(grid, header, 0), 0, self)
        titles = [grid.text(header, column) for column in block.columns]
        return block.by_column([re.split(r"[\s\]]", title)[-1] for title in titles])


def _ends_in_code(title: str, own_dates: bool) -> bool:
    """A last word in capitals is not enough: it must stand apart, or over the Bank's dates."""
    if not (found := _TITLE.search(title)):
        return False
    before = title[: found.start(1)]
    apart = before.endswith("  ") or re.search(r"\[\w\]\s*$", before[-40:]) is not None
    return apart or (own_dates and found[1].isupper() and not title.isupper())
