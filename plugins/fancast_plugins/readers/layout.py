"""Where the dates and the headings are, in a table that somebody laid out by hand."""

import re
from dataclasses import dataclass, replace

from fancast.data.tables import Grid
from fancast.data.tables.dates import is_date, is_plainly_date
from fancast.data.tables.grid import keyword
from fancast.data.tables.labels import MONTHS
from fancast.data.tables.numbers import MISSING, is_number

YEARS = {"year", "år", "aar", "jahr", "yr"}
QUARTERS = {"quarter", "qtr", "kvartal", "quartal"}
MONTHS_OF_YEAR = {"month", "måned", "maaned", "månad", "monat"}
DATES = (
    {"date", "dates", "dato", "datum", "time", "tid", "period", "periode", "time_period", "day"}
    | {"observation_date", "obs_date", "ref_date", "sasdate", "week", "uke", "dag"}
    | YEARS
    | QUARTERS
    | MONTHS_OF_YEAR
)
VINTAGES = {"vintage", "vintage_date", "realtime_start", "realtime_start_date", "as_of"}

_SEARCHED_ROWS = 300
_SEARCHED_COLUMNS = 500
_PART = re.compile(r"(?:q|k|m|kv\.? ?)?(\d\d?)")


@dataclass(frozen=True)
class Layout:
    """A table with its dates down one column, if need be after turning it."""

    grid: Grid
    header: int
    dates: int
    first: int  # the first row with a date


def find_layout(grid: Grid) -> Layout | None:
    return _dates_down(_join_split_dates(grid)) or _dates_across(grid)


def _dates_down(grid: Grid) -> Layout | None:
    found = [
        layout
        for column in range(min(grid.width, _SEARCHED_COLUMNS))
        if (layout := _column_of_dates(grid, column))
    ]

    def rank(layout: Layout) -> tuple[bool, bool, bool]:
        heading = keyword(grid.rows[layout.header][layout.dates])
        plain = is_plainly_date(grid.text(layout.first, layout.dates))
        return heading in VINTAGES, heading not in DATES, not plain

    return min(found, key=rank, default=None)


def _column_of_dates(grid: Grid, column: int) -> Layout | None:
    rows = range(min(len(grid.rows), _SEARCHED_ROWS))
    texts = grid.column(column, rows)
    named = next(
        (row for row in rows if texts[row][:1].isalpha() and _heads(grid, row, column)), None
    )
    # Elsewhere, a column of numbers such as 1990 or 32874 is a series.
    leftmost = not any(grid.rows[row][left] != "" for row in rows for left in range(column))
    fits = is_date if named is not None or leftmost else _has_letters_or_dashes
    dated = [row for row in rows if row > (named or 0) and fits(texts[row])]
    while dated and named is None and _header_above(grid, dated[0], column) is None:
        dated.pop(0)  # the date of a title
    if not dated:
        return None
    if named is not None:
        return Layout(grid, named, column, dated[0])
    filled = [row for row in rows[dated[0] :] if sum(cell != "" for cell in grid.rows[row]) > 1]
    if len(dated) * 2 <= len(filled) or (len({texts[row] for row in dated}) < 2 and not leftmost):
        return None
    return Layout(grid, _header_above(grid, dated[0], column) or 0, column, dated[0])


def _heads(grid: Grid, row: int, column: int) -> bool:
    """Whether the cell is a heading such as "date", and not "Date:" in a title block."""
    if keyword(grid.rows[row][column]) not in DATES:
        return False
    return sum(cell != "" for cell in grid.rows[row]) > 1 and not any(
        keyword(grid.rows[below][column]) in DATES and grid.rows[below] != grid.rows[row]
        for below in range(row + 1, min(row + 10, len(grid.rows)))
    )


def _has_letters_or_dashes(text: str) -> bool:
    return not is_number(text) and is_plainly_date(text)


def _header_above(grid: Grid, first: int, dates: int) -> int | None:
    """The row that names the columns: of several, the top one that names the most."""
    filled = {
        column
        for row in grid.rows[first : first + 20]
        for column, cell in enumerate(row)
        if cell != "" and column != dates
    }

    def names(row: int) -> int:
        texts = {grid.text(row, column) for column in filled}
        return sum(text.casefold() not in MISSING and not is_number(text) for text in texts)

    above = [row for row in range(first) if not is_date(grid.text(row, dates))][-10:]
    # A title has a gap or a narrower row between it and the table.
    run = []
    for row in reversed(above):
        if run and (not names(row) or grid.lines[row] + 1 < grid.lines[run[-1]]):
            break
        if names(row):
            run.append(row)
    if len(filled) == 1 and run and not _is_unit(grid.text(run[0], min(filled))):
        return run[0]
    return max(reversed(run), key=names, default=None)


def _is_unit(text: str) -> bool:
    return bool(re.search(r"^[(\[]|[%£$€=]|^(per ?cent|index|millions?|billions?)", text, re.I))


def _dates_across(grid: Grid) -> Layout | None:
    for row in range(min(len(grid.rows) - 1, _SEARCHED_ROWS)):
        texts = grid.texts(row)
        first = next((column for column, text in enumerate(texts) if is_date(text)), 0)
        rest = [text for text in texts[first:] if text]
        dates = sum(map(is_date, rest))
        beneath = any(is_number(cell) for below in grid.rows[row + 1 : row + 4] for cell in below)
        if first and dates * 2 > len(rest) and beneath and (dates > 1 or _ends_table(grid, row)):
            return _turned(grid, row, first)
    return None


def _ends_table(grid: Grid, row: int) -> bool:
    """A single date heads a column only if there is a number right under it."""
    return is_plainly_date(grid.text(row, grid.width - 1)) and is_number(grid.rows[row + 1][-1])


def _turned(grid: Grid, top: int, first: int) -> Layout:
    """The table transposed, with one heading for each series made of the labels on its left."""
    kept = [top] + [
        row
        for row in range(top + 1, len(grid.rows))
        if any(is_number(cell) or cell in MISSING - {""} for cell in grid.rows[row][first:])
        and not (grid.text(row, 0).casefold().startswith(("source", "note", "#")))
    ]
    labels = [grid.column(column, kept[1:]) for column in range(first)]
    names = distinguishing([label for label in labels if any(label)], len(kept) - 1)
    rows = [
        [""] * (first - 1) + [name] + grid.rows[row][first:]
        for row, name in zip(kept, ["date", *names], strict=True)
    ]
    turned = replace(grid, rows=rows, lines=[grid.lines[row] for row in kept]).transpose()
    return Layout(turned, first - 1, 0, first)


def distinguishing(labels: list[list[str]], count: int) -> list[str]:
    """Names for `count` rows from columns of labels: the first that is enough, or all that vary."""
    for label in labels:
        if all(label) and len(set(label)) == count:
            return label
    varying = [label for label in labels if len(set(label)) > 1] or labels[:1]
    return [": ".join(label[row] for label in varying if label[row]) for row in range(count)]


def _join_split_dates(grid: Grid) -> Grid:
    """A column of years beside one of quarters or months, as one column of dates."""
    for header in range(min(len(grid.rows) - 1, _SEARCHED_ROWS)):
        headings = [keyword(cell) for cell in grid.rows[header][:10]]
        years = next((at for at, name in enumerate(headings) if name in YEARS), None)
        for names, letter in ((MONTHS_OF_YEAR, "M"), (QUARTERS | {"q", "period"}, "Q")):
            parts = next((at for at, name in enumerate(headings) if name in names), None)
            if years is None or parts is None or "date" in headings:
                continue
            if _part(grid.text(header + 1, parts), letter):
                return _joined(grid, header, years, parts, letter)
    return grid


def _part(text: str, letter: str) -> str | None:
    text = text.casefold()
    if text in MONTHS:
        return f"M{MONTHS[text]}"
    found = _PART.fullmatch(text)
    return f"{'M' if text[0] == 'm' else letter}{found[1]}" if found else None


def _joined(grid: Grid, header: int, years: int, parts: int, letter: str) -> Grid:
    rows, year = [list(row) for row in grid.rows], ""
    rows[header][years], rows[header][parts] = "date", ""
    for row in range(header + 1, len(rows)):
        if text := grid.text(row, parts):
            year = grid.text(row, years) or year  # often written beside its first quarter only
            rows[row][years], rows[row][parts] = f"{year} {_part(text, letter) or text}", ""
    return replace(grid, rows=rows)
