"""What each column of a table is for."""

import re
from dataclasses import dataclass

from fancast.data.tables import Grid, TableOptions
from fancast.data.tables.dates import is_date, is_plainly_date, read_dates
from fancast.data.tables.grid import keyword
from fancast.data.tables.numbers import is_number
from fancast_plugins.readers.body import holds_numbers, no_heading
from fancast_plugins.readers.layout import DATES, VINTAGES, Layout
from fancast_plugins.readers.observations import Block

_VALUES = ("value", "obs_value", "obs.value", "values", "verdi", "wert", "observation")
_VARIABLES = (
    "variable",
    "series",
    "series_id",
    "series_key",
    "name",
    "variabel",
    "indicator",
    "code",
    "cdid",
)
# Statistics Norway's long layouts head the values with the number of the table.
_STATBANK = re.compile(r"\d{5}: .*|[01]\d{4}")
_FREQUENCY = ("frequency", "freq")


@dataclass(frozen=True)
class Columns:
    values: list[int]
    names: list[str]  # of the columns of values
    others: list[int]  # text that may tell series apart
    long: bool
    variable: int | None
    vintage: int | None
    frequency: int | None


def sort_columns(layout: Layout, rows: list[int], options: TableOptions) -> Columns:
    grid, header = layout.grid, layout.header
    headings = [keyword(cell) for cell in grid.rows[header]]
    free = [column for column in range(grid.width) if column != layout.dates]
    numeric = {column for column in free if holds_numbers(grid, rows, column, options)}
    numeric -= {column for column in range(layout.dates) if _holds_codes(grid, rows, column)}
    if _STATBANK.fullmatch(grid.text(header, grid.width - 1)):
        headings[-1] = "value"

    def take(names: tuple[str, ...], among: list[int]) -> int | None:
        found = next((one for name in names for one in among if headings[one] == name), None)
        if found is not None:
            free.remove(found)
        return found

    vintage = take(VINTAGES, free)
    frequency = take(_FREQUENCY, [one for one in free if one not in numeric])
    has_value = any(headings[column] in _VALUES for column in free)
    variable = take(_VARIABLES, [one for one in free if has_value or one not in numeric])
    free = [one for one in free if not _repeats_the_date(layout, rows, one)]
    values = [
        one for one in free if one in numeric and (headings[one] or _is_used(grid, rows, one))
    ]
    long = has_value and (variable is not None or len(values) <= 1)
    if long:
        values = [column for column in free if headings[column] in _VALUES]
    others = [one for one in sorted({*free} - {*values}) if headings[one] or one not in numeric]
    return Columns(values, _names(layout, rows, values), others, long, variable, vintage, frequency)


def require_one_calendar(block: Block, columns: Columns, options: TableOptions) -> None:
    """Tables side by side, each with its own dates, must not be read by the dates of the first."""
    grid = block.grid
    for column in sorted({*range(1, grid.width)} - {*columns.values, columns.vintage}):
        between = columns.values and columns.values[0] < column < columns.values[-1]
        texts = grid.column(column, block.rows) if between else []
        dated = [at for at, text in enumerate(texts) if is_plainly_date(text)]
        if not dated or len(dated) < len(texts) - texts.count(""):
            continue
        own = read_dates(grid, [block.rows[at] for at in dated], column, options)
        for position, at in enumerate(dated):
            one, other = own.period(position), block.dates.period(at)
            if one.end_time < other.start_time or other.end_time < one.start_time:
                raise grid.error(
                    block.rows[at],
                    column,
                    f"a second column of dates has {one} beside {other}. "
                    "Give each table its own sheet, or remove the column.",
                )


def _holds_codes(grid: Grid, rows: list[int], column: int) -> bool:
    """Such as 01 or 0301, which name a group or a region."""
    texts = set(grid.column(column, rows))
    return any(re.fullmatch(r"0\d[\d.]*", text) for text in texts)


def _is_used(grid: Grid, rows: list[int], column: int) -> bool:
    """Whether a column with no heading has anything but the row numbers of pandas or R."""
    texts = grid.column(column, rows)
    counts = column == 0 and all(text.isdigit() for text in texts)
    return any(texts) and not counts


def _repeats_the_date(layout: Layout, rows: list[int], column: int) -> bool:
    """A column such as "year" beside "date". One called "month" with other numbers is not."""
    if keyword(layout.grid.rows[layout.header][column]) not in DATES:
        return False
    numbers = filter(is_number, set(layout.grid.column(column, rows)) - {""})
    return all(is_date(text) or (text.isdecimal() and int(text) <= 53) for text in numbers)


def _names(layout: Layout, rows: list[int], columns: list[int]) -> list[str]:
    grid, header = layout.grid, layout.header
    names = [" ".join(grid.text(header, column).split()) for column in columns]
    if len(set(names)) < len(names) and header > 0:
        names = _under_groups(grid, header, columns, names)
    for column, name in zip(columns, names, strict=True):
        if not name:
            raise no_heading(grid.headed(header), column)
    return names


def _under_groups(grid: Grid, header: int, columns: list[int], names: list[str]) -> list[str]:
    """Repeated headings, told apart by the merged cells above them."""
    groups = [grid.text(header - 1, column) for column in columns]
    if not groups[0] or len(set(groups) - {""}) < 2:
        return names
    for position in range(1, len(groups)):
        groups[position] = groups[position] or groups[position - 1]
    return [f"{group}: {name}" for group, name in zip(groups, names, strict=True)]
