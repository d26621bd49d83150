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
_SEARCHED_ROWS = 40


def join_split_dates(grid: Grid) -> Grid:
    """A column of years and one of quarters or months, as one column of dates."""
    for header in range(min(len(grid.rows) - 1, _SEARCHED_ROWS)):
        headings = [keyword(cell) for cell in grid.rows[header][:10]]
        if "date" in headings[2:] or not (years := _find(headings, YEARS | {"", "date"})):
            continue
        for names, frequency in _HEADINGS:
            for parts in _find(headings, names):
                texts = grid.texts(header + 1)
                is_year = re.fullmatch(r"\d{4}", texts[years[0]])
                if is_year and parts != years[0] and _season(texts[parts], frequency):
                    return _joined(grid, header, years[0], parts, frequency)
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
            rows[row][years], rows[row][parts] = f"{year} {season}".removesuffix(" M13"), ""
    return replace(grid, rows=rows)
