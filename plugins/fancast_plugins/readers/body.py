"""The rows under a header: which are data, and which are notes."""

import re
from collections.abc import Collection, Sequence

from fancast import FancastError
from fancast.base.errors import warn
from fancast.data.tables import Cell, Grid, TableOptions
from fancast.data.tables.dates import is_date, is_plainly_date
from fancast.data.tables.grid import keyword, quote
from fancast.data.tables.labels import MONTHS
from fancast.data.tables.numbers import is_missing, is_number
from fancast_plugins.readers.doubts import listing
from fancast_plugins.readers.layout import NOTES
from fancast_plugins.readers.observations import Block

_DIGITS = re.compile(r"[+-]?[.,]*\d[\d.,]*")
_JOINED = re.compile(r"([^;,\t]{4,20})[;,\t][\d.,;\t +-]*\d")
_WORD = re.compile(r"[^\W\d_]{3,}")


def read_block(
    grid: Grid, rows: list[int], dates: int, options: TableOptions, but: Sequence[int] = ()
) -> Block:
    """Every column of numbers `but` those given. Each needs a heading."""
    columns, words = [], []
    for column in (one for one in range(grid.width) if one != dates and one not in but):
        heading = grid.text(grid.header or 0, column)
        if not holds_numbers(grid, rows, column, options):
            words.append(quote(heading))
        elif heading:
            columns.append(column)
        elif any(grid.column(column, rows)):
            raise no_heading(grid, column)
    if words:
        warn_of_words(grid, words)
    return Block.read(grid, rows, dates, columns, options)


def warn_of_words(grid: Grid, names: list[str]) -> None:
    kind = "rows" if grid.transposed else "columns"
    warn(f"{grid.name}: {kind} left out, not being series: {listing(names)}.")


def holds_numbers(grid: Grid, rows: list[int], column: int, options: TableOptions) -> bool:
    """Whether a column is a series. One word among its numbers is an error, and not a label."""
    has_words = False
    for cell in dict.fromkeys(grid.rows[row][column] for row in rows):
        if is_missing(cell, options):
            continue
        if is_figure(cell):
            return True
        has_words = True
    return not has_words


def is_figure(cell: Cell) -> bool:
    """A number, or a mistyped one such as 1.2.3, which is to be refused by its place."""
    if not isinstance(cell, str) or (cell != "" and is_number(cell)):
        return True
    return bool(_DIGITS.fullmatch(cell)) and not is_plainly_date(cell)


def find_column(grid: Grid, row: int, names: Collection[str]) -> int:
    return next(at for at, cell in enumerate(grid.rows[row]) if keyword(cell) in names)


def no_heading(grid: Grid, column: int) -> FancastError:
    return grid.error(grid.header or 0, column, "these values have no heading. Name the series.")


def data_rows(grid: Grid, header: int, dates: int, start: int | None = None) -> list[int]:
    """The rows of data, from `start`. One with numbers is never passed over in silence."""
    below = range(header + 1 if start is None else start, len(grid.rows))
    texts = grid.column(dates, below)
    verdicts = {text: is_date(text) for text in set(texts)}
    dated = [row for row, text in zip(below, texts, strict=True) if verdicts[text]]
    _drop_dates_of_notes(grid, dated)
    rows, summaries = [], []
    for row, text in zip(below, texts, strict=True):
        if verdicts[text]:
            rows += [row] if row <= dated[-1] else []
        elif grid.rows[row] == grid.rows[header] or grid.text(row, 0).casefold().startswith(NOTES):
            continue
        elif (joined := _JOINED.fullmatch(text)) and is_plainly_date(joined[1]):
            raise grid.error(row, dates, f"{quote(text)} is one cell. Divide it like the others.")
        elif not any(is_figure(cell) for at, cell in enumerate(grid.rows[row]) if at != dates):
            if dated and dated[0] < row < dated[-1]:
                _refuse_second_header(grid, header, row, dates)
        elif dated and row > dated[-1] and _is_words(text or grid.text(row, 0)):
            summaries.append(f"{grid.place(row)} ({quote(text or grid.text(row, 0))})")
        else:
            rows.append(row)  # to be refused when its date is read
    if summaries:
        warn(f"{grid.name}: left out, having no date: {listing(summaries)}.")
    _check_lengths(grid, header, rows)
    return rows


def _drop_dates_of_notes(grid: Grid, dated: list[int]) -> None:
    """A date that stands alone, apart from the table and under it, is part of a footnote."""
    while (
        len(dated) > 1
        and not grid.transposed
        and grid.lines[dated[-1]] > grid.lines[dated[-2]] + 1
        and grid.rows[dated[-1]].count("") == grid.width - 1
    ):
        dated.pop()


def _is_words(text: str) -> bool:
    """Whether this is a label such as "Average", and not a mistyped date."""
    words = _WORD.findall(text.casefold())
    return any(word not in MONTHS for word in words) and not re.fullmatch(r"\w+\W*\d+", text)


def _refuse_second_header(grid: Grid, header: int, row: int, dates: int) -> None:
    headed = [at for at, name in enumerate(grid.texts(header)) if name and at != dates]
    again = grid.rows[row][dates] == grid.rows[header][dates] != ""
    if again or (headed and all(_WORD.search(grid.text(row, column)) for column in headed)):
        raise grid.error(
            row, None, "a second table starts here. Give each its own file or its own sheet."
        )


def _check_lengths(grid: Grid, header: int, rows: list[int]) -> None:
    if grid.delimiter is None or not rows:
        return
    length = grid.lengths[header]
    for row in rows:
        if grid.lengths[row] > length and any(grid.rows[row][length:]):
            raise grid.error(
                row,
                None,
                f"{grid.lengths[row]} cells, under a header of {length}. Name every column, and "
                f"put quotes round any value with {quote(grid.delimiter)} in it.",
            )
    short = [row for row in rows if grid.lengths[row] < length]
    if short and grid.delimiter == " ":
        raise grid.error(short[0], None, "too few cells. Write NA where there is no value.")
    # Some programs leave off the empty cells at the end of every row.
    if short and len(short) * 10 <= max(len(rows), 10):
        warn(
            f"{grid.name}: {grid.place(short[0])} has {grid.lengths[short[0]]} cells, under a "
            f"header of {length}. Those at its end are read as missing: check that it is whole."
        )
