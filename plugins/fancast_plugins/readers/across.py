"""Tables with their dates across the top, turned so that the dates run down."""

import re
from dataclasses import replace

from fancast.data.tables import Cell, Grid
from fancast.data.tables.dates import is_date, is_plainly_date
from fancast.data.tables.grid import keyword
from fancast.data.tables.numbers import MISSING, is_number
from fancast_plugins.readers.body import is_figure
from fancast_plugins.readers.layout import NOTES, SEARCHED_ROWS, VINTAGES, Layout

_MARKS = MISSING - {""}
_WITH_UNIT = re.compile(r"[+-]?\d[\d.,]* ?[a-z]{1,3}", re.IGNORECASE)


def dates_across(grid: Grid) -> Layout | None:
    for row in range(min(len(grid.rows) - 1, SEARCHED_ROWS)):
        dated = [_split(text)[1] != "" for text in grid.texts(row)[:1000]]
        if not any(dated[1:]) or (dated[0] and is_date(grid.text(row, 0))):
            continue
        if dated[0] and is_number(grid.rows[row + 1][0]):
            continue  # the rows have no names
        first = dated.index(True, 1)
        filled = sum(cell != "" for cell in grid.rows[row][first:1000])
        if sum(dated[first:]) * 2 > filled and _heads_numbers(grid, row, first, filled):
            return _turned(grid, row, first)
    return None


def _split(heading: str) -> tuple[str, str]:
    """A heading as any words and then a date, as Statistics Norway writes "Index 2020M01"."""
    if is_date(heading):
        return "", heading
    words, _, last = heading.rpartition(" ")
    return (words, last) if is_date(last) else (heading, "")


def _heads_numbers(grid: Grid, row: int, first: int, count: int) -> bool:
    """Whether the dates head the table, and are not in its title."""
    if count == 1:
        below = grid.rows[row + 1]
        alone = is_plainly_date(_split(grid.text(row, first))[1]) and first == grid.width - 1
        return alone and is_number(below[first])
    rows = grid.rows[row + 1 : row + 6]
    widest = max(sum(map(_is_value, cells[first:1000])) for cells in rows)
    return 0 < widest <= count + 1


def _is_value(cell: Cell) -> bool:
    """Even one that cannot be read, so that its row is not taken for a note."""
    return is_figure(cell) or cell in _MARKS or bool(_WITH_UNIT.fullmatch(str(cell)))


def _turned(grid: Grid, top: int, first: int) -> Layout:
    """The table transposed, with one heading for each series made of the labels on its left."""
    kept = [
        row
        for row in range(top + 1, len(grid.rows))
        if any(map(_is_value, grid.rows[row][first:]))
        and not grid.text(row, 0).casefold().startswith(NOTES)
        and grid.rows[row] != grid.rows[top]
        and (any(grid.rows[row][:first]) or any(map(is_number, grid.rows[row][first:])))
    ]
    splits = [_split(text) for text in grid.texts(top)[first:]]
    columns: list[tuple[int, str, list[Cell]]] = [(top, "date", [d or w for w, d in splits])]
    if groups := _groups(grid, top, first, splits):
        columns.append((top, "variable", list(groups)))
    for row, name in zip(kept, _names(grid, top, first, kept), strict=True):
        columns.append((row, name, grid.rows[row][first:]))
    turned = replace(
        grid,
        rows=[[*[""] * (first - 1), name, *cells] for _, name, cells in columns],
        lines=[grid.lines[row] for row, _, _ in columns],
    )
    return Layout(turned.transpose(), first - 1, 0, first)


def _groups(grid: Grid, top: int, first: int, splits: list[tuple[str, str]]) -> list[str]:
    """Where the dates start again for each measure, the measure of each column."""
    groups = [words if date else "" for words, date in splits]
    dates = [date for _, date in splits if date]
    if not any(groups) and top > 0 and len(set(dates)) < len(dates):
        groups = _carried_on(grid.texts(top - 1)[first:])
    return groups if len(set(groups) - {""}) > 1 else []


def _names(grid: Grid, top: int, first: int, rows: list[int]) -> list[str]:
    """The first column of labels that tells the rows apart, or else all those that vary."""
    labels = [label for column in range(first) if any(label := grid.column(column, rows))]
    if any(keyword(heading) in VINTAGES for heading in grid.rows[top][:first]):
        return ["_".join(reversed(_vintage_first(grid, top, first, row))) for row in rows]
    for label in labels:
        if all(label) and len(set(label)) == len(rows):
            return label
    if len(labels) > 1:
        labels = [_carried_on(label) for label in labels]
    varying = [label for label in labels if len(set(label)) > 1] or labels[:1]
    return [": ".join(label[row] for label in varying if label[row]) for row in range(len(rows))]


def _vintage_first(grid: Grid, top: int, first: int, row: int) -> list[str]:
    columns = sorted(range(first), key=lambda one: keyword(grid.rows[top][one]) not in VINTAGES)
    return [text for column in columns if (text := grid.text(row, column))]


def _carried_on(texts: list[str]) -> list[str]:
    """Blanks take the text before them, as the rest of a merged cell does."""
    filled: list[str] = []
    for text in texts:
        filled.append(text or (filled[-1] if filled else ""))
    return filled
