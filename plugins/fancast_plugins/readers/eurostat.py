"""Eurostat's TSV, in its layouts from before and after 2023."""

import re
from collections.abc import Iterator
from dataclasses import replace

from fancast.data.tables import Cell, Grid
from fancast_plugins.readers.base import GridReader, find_row
from fancast_plugins.readers.body import data_rows, is_figure, read_block
from fancast_plugins.readers.observations import Observations

# The corner cell names the dimensions down the side, a backslash, and the one across the top.
_CORNER = re.compile(r"\\time(_period)?$|(^|[,;])time(_period)?\\\w+$")
_FLAGS = re.compile(r"(?<=[\d:]) ?[a-z]{0,6} ?(@[a-z]+)?$", re.IGNORECASE)


class Eurostat(GridReader):
    """Eurostat TSV. A series is named by its codes, joined by points. Flags are dropped."""

    @classmethod
    def header(cls, grid: Grid) -> int | None:
        return find_row(grid, lambda cells: any(map(_CORNER.search, cells)))

    def table(self, grid: Grid, header: int) -> Iterator[Observations]:
        headings = grid.texts(header)
        corner = next(at for at, text in enumerate(headings) if "\\" in text)
        kept = [header] + [
            row
            for row in range(header + 1, len(grid.rows))
            if grid.rows[row] != grid.rows[header]
            and any(map(_is_value, grid.rows[row][corner + 1 :]))
        ]
        _require_whole_rows(grid, kept)
        keys = [re.split("[,;]", ",".join(grid.texts(row)[: corner + 1])) for row in kept]
        across = "\\time" in headings[corner].casefold()
        rows = [
            [
                *[""] * corner,
                ".".join(key) if across else key[-1],
                *(
                    grid.rows[row][corner + 1 :]
                    if row == header
                    else map(_plain, grid.rows[row][corner + 1 :])
                ),
            ]
            for row, key in zip(kept, keys, strict=True)
        ]
        lines = [grid.lines[row] for row in kept]
        table = replace(grid, rows=rows, lines=lines, lengths=[grid.width] * len(rows), header=0)
        if across:
            return self._time_across(table.transpose().headed(corner), corner)
        return self._time_down(table, corner, keys[1:])

    def _time_across(self, turned: Grid, header: int) -> Iterator[Observations]:
        block = read_block(turned, data_rows(turned, header, 0), 0, self)
        for one in block.by_column([turned.text(header, column) for column in block.columns]):
            yield replace(one, settled=True)

    def _time_down(self, grid: Grid, corner: int, keys: list[list[str]]) -> Iterator[Observations]:
        block = read_block(grid, list(range(1, len(grid.rows))), corner, self)
        for position, column in enumerate(block.columns):
            names = [".".join([*key[:-1], grid.text(0, column)]) for key in keys]
            yield from block.by_row(names, position)


def _plain(cell: Cell) -> Cell:
    """A flagged value keeps its point when a spreadsheet gives the others decimal commas."""
    if not (isinstance(cell, str) and cell[-1:].isalpha()):
        return cell
    text = _FLAGS.sub("", cell)
    return float(text) if re.fullmatch(r"-?[0-9]+\.[0-9]+", text) else text


def _is_value(cell: Cell) -> bool:
    return _plain(cell) == ":" or is_figure(_plain(cell))


def _require_whole_rows(grid: Grid, rows: list[int]) -> None:
    """Eurostat marks every missing value, so a short row has been cut off."""
    if grid.delimiter and grid.lengths[rows[-1]] < min(
        grid.lengths[row] for row in rows[:-1] or rows
    ):
        raise grid.error(rows[-1], None, "the line is cut short. Download the file again.")
