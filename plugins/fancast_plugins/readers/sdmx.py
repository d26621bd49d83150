"""SDMX-CSV 1 and 2, with or without labels: the ECB, Eurostat, the OECD, the BIS, Norges Bank."""

import re
from collections.abc import Iterator

from fancast.base.errors import warn
from fancast.data.tables import Grid
from fancast.data.tables.grid import keyword
from fancast_plugins.readers.base import GridReader, find_row
from fancast_plugins.readers.body import data_rows
from fancast_plugins.readers.doubts import listing
from fancast_plugins.readers.observations import Block, Observations

# What stands before the time, and yet is no dimension of the series.
_NOT_DIMENSIONS = re.compile(
    r"dataflow|structure(_id|_name)?|action|last_update|decimals|calculated|collection|unit_mult"
    r"|time_period|observation_value|(obs|conf)_\w+|"
)
_CODE = re.compile(r"[A-Z0-9_@$.\-]*")


class Sdmx(GridReader):
    """SDMX-CSV. A series is named by its key: the codes of its dimensions, joined by points."""

    @classmethod
    def header(cls, grid: Grid) -> int | None:
        return find_row(grid, lambda cells: {"time_period", "obs_value"} <= set(map(_code, cells)))

    def table(self, grid: Grid, header: int) -> Iterator[Observations]:
        headings = [_code(keyword(cell)) for cell in grid.rows[header]]
        time, value = headings.index("time_period"), headings.index("obs_value")
        grid = _without_labels_of_time(grid, header, time)
        rows = data_rows(grid, header, time)
        if "action" in headings:  # "D" withdraws a value
            rows = [row for row in rows if grid.text(row, headings.index("action")) != "D"]
        # Norges Bank writes decimal points between semicolons too, so 9.841 is not in doubt.
        plain = not any("," in text or text.count(".") > 1 for text in grid.column(value, rows))
        options = self.model_copy(update={"decimal": self.decimal or ("point" if plain else None)})
        block = Block.read(grid, rows, time, [value], options)
        parts = [
            map(_code, grid.column(column, rows))
            for column in _dimensions(grid, header, headings, rows)
        ]
        names = [".".join(codes) for codes in zip(*parts, strict=True)]
        names = names or [grid.path.stem] * len(rows)
        if "unit_mult" in headings:
            _check_multipliers(grid, names, grid.column(headings.index("unit_mult"), rows))
        return block.by_row(names)


def _code(text: str) -> str:
    """With both codes and labels, a cell is "M: Monthly"."""
    code = text.partition(":")[0].strip()
    return text if " " in code else code


def _without_labels_of_time(grid: Grid, header: int, time: int) -> Grid:
    if ":" in grid.text(header, time):
        for row in grid.rows[header + 1 :]:
            row[time] = (
                str(row[time]).partition(": ")[0] if isinstance(row[time], str) else row[time]
            )
    return grid


def _dimensions(grid: Grid, header: int, headings: list[str], rows: list[int]) -> list[int]:
    for name in ("key", "series_key"):
        if name in headings:
            return [headings.index(name)]
    time, value = headings.index("time_period"), headings.index("obs_value")
    before = range(time) if 0 < time < value else range(grid.width)
    columns: list[int] = []
    is_label = True
    for column in before:
        is_label = not is_label and _is_label(grid, header, column, rows, headings)
        is_used = any(grid.rows[row][column] != "" for row in rows)
        if is_used and not is_label and not _NOT_DIMENSIONS.fullmatch(headings[column]):
            columns.append(column)
    return columns


def _is_label(grid: Grid, header: int, column: int, rows: list[int], headings: list[str]) -> bool:
    """Whether the column only spells out the codes in the one before it."""
    if re.match("dataflow|structure|action|last_update", headings[column - 1]):
        return False
    pairs = set(zip(grid.column(column - 1, rows), grid.column(column, rows), strict=True))
    if len(pairs) > len({code for code, _ in pairs}):
        return False
    if "structure_name" in headings:
        return True
    before, heading = grid.text(header, column - 1), grid.text(header, column)
    if ":" in heading:
        return False
    in_words = all(_CODE.fullmatch(code) and not _CODE.fullmatch(text) for code, text in pairs)
    return in_words or (before.isupper() and heading != heading.upper())


def _check_multipliers(grid: Grid, names: list[str], multipliers: list[str]) -> None:
    seen: dict[str, set[str]] = {}
    for name, multiplier in zip(names, multipliers, strict=True):
        seen.setdefault(name, set()).update([multiplier] if multiplier else [])
    if changing := [f'"{name}"' for name, found in seen.items() if len(found) > 1]:
        warn(f"{grid.name}: UNIT_MULT changes within {listing(changing)}. Values are not rescaled.")
