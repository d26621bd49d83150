"""Where the dates and the headings are, in a table that somebody laid out by hand."""

import re
from dataclasses import dataclass
from itertools import pairwise

from fancast.data.tables import Grid
from fancast.data.tables.dates import is_date, is_plainly_date
from fancast.data.tables.grid import keyword
from fancast.data.tables.numbers import MISSING, is_number

YEARS = {"year", "år", "aar", "jahr", "yr"}
QUARTERS = {"quarter", "qtr", "kvartal", "quartal"}
MONTHS_OF_YEAR = {"month", "måned", "maaned", "månad", "monat"}
DATES = (
    {"date", "dates", "dato", "datum", "time", "tid", "period", "periode", "time_period", "day"}
    | {"observation_date", "obs_date", "ref_date", "sasdate", "week", "uke", "dag", "obs"}
    | YEARS
    | QUARTERS
    | MONTHS_OF_YEAR
)
VINTAGES = ("vintage", "vintage_date", "as_of")
NOTES = ("source:", "note:", "notes:", "kilde:", "#")
SEARCHED_ROWS = 300

_SEARCHED_COLUMNS = 50
_UNIT = re.compile(r"^[(\[%£$€]|= ?100|^(per ?cent|index|millions?|billions?|thousands?)$", re.I)


@dataclass(frozen=True)
class Layout:
    """A table with its dates down one column."""

    grid: Grid
    header: int
    dates: int
    first: int  # the first row with a date


def dates_down(grid: Grid) -> Layout | None:
    columns = {*range(min(grid.width, _SEARCHED_COLUMNS)), max(grid.width - 1, 0)}
    found = [layout for column in sorted(columns) if (layout := _column_of_dates(grid, column))]

    def rank(layout: Layout) -> tuple[bool, bool, bool]:
        heading = keyword(grid.rows[layout.header][layout.dates])
        plain = is_plainly_date(grid.text(layout.first, layout.dates))
        return heading in VINTAGES, heading not in DATES, not plain

    return min(found, key=rank, default=None)


def _column_of_dates(grid: Grid, column: int) -> Layout | None:
    rows = range(min(len(grid.rows), SEARCHED_ROWS))
    texts = grid.column(column, rows)
    named = [row for row in rows if texts[row][:1].isalpha() and keyword(texts[row]) in DATES]
    leftmost = not any(grid.rows[row][left] != "" for row in rows[-3:] for left in range(column))
    # Anywhere else, a column of numbers such as 1990 or 32874 is a series.
    fits = is_date if named or leftmost else _is_worded_date
    dated = [row for row in rows if fits(texts[row])]
    for first in dated[:5]:  # those before the table are in its title
        if (header := _header(grid, first, column, named)) is None:
            continue
        layout = Layout(grid, header, column, first)
        if header in named:
            return layout
        filled = [row for row in rows[first:] if _filled(grid, row) > 1 and _has_number(grid, row)]
        varied = leftmost or len({texts[row] for row in dated}) > 1
        sure = _is_worded_date(texts[first]) or _in_order([texts[row] for row in dated])
        return layout if sure and varied and filled and len(dated) * 2 > len(filled) else None
    return None


def _in_order(texts: list[str]) -> bool:
    """Bare numbers under no heading such as "year" are dates only if they mostly run one way."""
    steps = [before < after for before, after in pairwise(texts) if before != after]
    return len(steps) > 0 and min(sum(steps), len(steps) - sum(steps)) * 8 <= len(steps)


def _header(grid: Grid, first: int, dates: int, named: list[int]) -> int | None:
    """The row that names the columns: of several, the top one that names the most."""
    if named and named[0] > first and _filled(grid, named[0]) > 1:
        return None
    filled = {
        column
        for row in grid.rows[first : first + 20]
        for column, cell in enumerate(row)
        if cell != "" and column != dates
    }

    def names(row: int) -> int:
        texts = {grid.text(row, column) for column in filled}
        return sum(text.casefold() not in MISSING and not is_number(text) for text in texts)

    above = [row for row in range(first) if not is_date(grid.text(row, dates))][-20:]
    run: list[int] = []
    for row in reversed(above):
        # A title has an empty line or a narrower row between it and the table.
        if run and (not names(row) or grid.lines[row] + 1 < grid.lines[run[-1]]):
            break
        run += [row] if names(row) else []
    run = [row for row in run if not _has_number(grid, row) or names(row) * 2 > len(filled)]
    most = max(map(names, run), default=0)
    for row in reversed(above):
        if row in named and _filled(grid, row) > max(most, 1):
            return row
    if len(filled) == 1 and run and not _UNIT.search(grid.text(run[0], min(filled))):
        return run[0]
    return max(reversed(run), key=lambda row: (names(row), not _is_title(grid, row)), default=None)


def _is_title(grid: Grid, row: int) -> bool:
    """A line such as "Source: ONS, 2025", which its commas have made as wide as the table."""
    return ":" in grid.text(row, 0) or len(grid.text(row, 0).split()) > 2


def _filled(grid: Grid, row: int) -> int:
    return grid.width - grid.rows[row].count("")


def _has_number(grid: Grid, row: int, but: int | None = None) -> bool:
    cells = enumerate(grid.rows[row])
    return any(cell != "" and column != but and is_number(cell) for column, cell in cells)


def _is_worded_date(text: str) -> bool:
    return not is_number(text) and is_plainly_date(text)
