"""Dates in two parts: a year beside its quarter, or years down and months across."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fancast.data.tables import Grid
from fancast.data.tables.dates import Dates
from fancast.data.tables.grid import keyword
from fancast.data.tables.labels import MONTHS
from fancast_plugins.readers.layout import MONTHS_OF_YEAR, QUARTERS, YEARS
from fancast_plugins.readers.observations import Block, Observations

_PART = re.compile(r"(q|k|m|kv\.? ?)?(\d\d?)")
_HEADINGS = ((MONTHS_OF_YEAR, "M"), (QUARTERS | {"q"}, "Q"), ({"period", ""}, ""))
_YEAR = re.compile(r"\d{4}")
_WHOLE_YEAR = ("årsgjennomsnitt", "annual average")
_SEARCHED_ROWS = 40


def join_split_dates(grid: Grid) -> Grid:
    """A column of years and one of quarters or months, as one column of dates."""
    for header in range(min(len(grid.rows) - 1, _SEARCHED_ROWS)):
        headings = [keyword(cell) for cell in grid.rows[header][:10]]
        if "date" in headings[2:] or not (years := _find(headings, YEARS | {"", "date"})):
            continue
        for names, frequency in _HEADINGS:
            for parts in _find(headings, names):
                year, part = (grid.text(header + 1, column) for column in (years[0], parts))
                is_part = _season(part, frequency) or part.casefold() in _WHOLE_YEAR
                if _YEAR.fullmatch(year) and parts != years[0] and is_part:
                    return _joined(grid, header, years[0], parts, frequency)
    return grid


def join_split_headings(grid: Grid) -> Grid:
    """A row of years over one of quarters or months, as one row of dates."""
    for row in range(1, min(len(grid.rows), _SEARCHED_ROWS)):
        seasons = [_season(text, "") for text in grid.texts(row)]
        columns = [column for column, season in enumerate(seasons) if season]
        if len(columns) < 2 or not _YEAR.fullmatch(grid.text(row - 1, columns[0])):
            continue
        years, joined, year = grid.texts(row - 1), list(grid.rows[row]), ""
        for column in range(columns[0], grid.width):
            year = years[column] or year
            part = grid.text(row, column)
            joined[column] = f"{year} {part}" if part else years[column]
        rows = list(grid.rows)
        rows[row - 1], rows[row] = [""] * grid.width, joined
        return replace(grid, rows=rows)
    return grid


def fold_seasons(block: Block, names: list[str]) -> Iterator[Observations]:
    """A series in each column, unless the columns are the quarters or months of each row's year."""
    seasons = {at: season for at, name in enumerate(names) if (season := _season(name, ""))}
    for frequency, count in (("M", 12), ("Q", 4)):
        positions = sorted(
            (at for at in seasons if seasons[at][0] == frequency), key=seasons.__getitem__
        )
        whole = [seasons[at][1] for at in positions] == list(range(1, count + 1))
        if whole and (block.dates.frequencies == "Y").all():
            one = block.stacked(block.grid.path.stem, positions)
            ordinals = one.dates.ordinals * count + np.arange(len(one.values)) % count
            yield replace(one, dates=Dates(np.full(len(ordinals), frequency), ordinals))
            yield from (
                block.column(name, at) for at, name in enumerate(names) if at not in positions
            )
            return
    yield from block.by_column(names)


def _find(headings: list[str], names: set[str]) -> list[int]:
    return [column for column, heading in enumerate(headings) if heading in names]


def _season(text: str, frequency: str) -> tuple[str, int] | None:
    """The frequency and number of "Q1" or "Jan", or of a bare number if `frequency` is known."""
    text = text.casefold()
    if text in MONTHS:
        return "M", MONTHS[text]
    if not (found := _PART.fullmatch(text)) or not (found[1] or frequency):
        return None
    return {None: frequency, "m": "M"}.get(found[1], "Q"), int(found[2])


def _joined(grid: Grid, header: int, years: int, parts: int, frequency: str) -> Grid:
    rows, year = [list(row) for row in grid.rows], ""
    rows[header][years], rows[header][parts] = "date", ""
    for row in range(header + 1, len(rows)):
        if text := grid.text(row, parts):
            year = grid.text(row, years) or year  # often written beside its first quarter only
            season = "".join(map(str, _season(text, frequency) or [text]))
            whole = season == "M13" or text.casefold() in _WHOLE_YEAR
            rows[row][years], rows[row][parts] = year if whole else f"{year} {season}", ""
    return replace(grid, rows=rows)
