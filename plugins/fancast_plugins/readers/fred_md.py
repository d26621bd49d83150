"""FRED-MD and FRED-QD (McCracken and Ng 2016, 2020), and panels laid out like them."""

from collections.abc import Iterator
from dataclasses import replace

from fancast import FancastError
from fancast.data.series import Transform
from fancast.data.tables import Grid
from fancast.data.tables.dates import read_dates
from fancast.data.tables.grid import keyword, quote
from fancast.data.tables.numbers import read_numbers
from fancast_plugins.readers.base import GridReader, find_row
from fancast_plugins.readers.body import data_rows, read_block
from fancast_plugins.readers.observations import Observations

# The codes are 1: x, 2: Δx, 3: Δ²x, 4: log x, 5: Δlog x, 6: Δ²log x, 7: Δ(x/x₋₁ − 1). The second
# differences are left to each model's detrending: a forecast of prices needs inflation itself.
_TRANSFORMS: dict[float, Transform] = {
    1: "level",
    2: "difference",
    3: "difference",
    4: "level",
    5: "growth",
    6: "growth",
    7: "growth",
}
_CODES = ("transform", "transform:", "tcode", "tcodes")
_ABOUT = (*_CODES, "factors", "factors:")


class FredMd(GridReader):
    """FRED-MD and FRED-QD. Levels are kept, and each code says how its series is modelled."""

    @classmethod
    def header(cls, grid: Grid) -> int | None:
        first = find_row(grid, lambda cells: cells[0] in _ABOUT)
        if not first or not _row_of_codes(grid, first - 1):
            return None
        named = find_row(grid, lambda cells: cells[0] == "sasdate")
        return named if named is not None and named < first else first - 1

    def table(self, grid: Grid, header: int) -> Iterator[Observations]:
        codes_row = _row_of_codes(grid, header) or 0
        start = codes_row + 1
        while start < len(grid.rows) and keyword(grid.rows[start][0]) in _ABOUT:
            start += 1
        rows = data_rows(grid, header, 0, start)
        block = read_block(grid, rows, 0, self._with_order(grid, rows))
        codes = read_numbers(grid, [codes_row], block.columns, self)[0].tolist()
        for position, (column, code) in enumerate(zip(block.columns, codes, strict=True)):
            if code not in _TRANSFORMS and code == code:
                cause = f"{quote(grid.rows[codes_row][column])} is not a transform code."
                raise grid.error(codes_row, column, f"{cause} Give one from 1 to 7.")
            one = block.column(grid.text(header, column), position)
            yield replace(one, transform=_TRANSFORMS.get(code))

    def _with_order(self, grid: Grid, rows: list[int]) -> "FredMd":
        """The month is first as published, but a spreadsheet may have saved it otherwise."""
        try:
            read_dates(grid, rows, 0, self)
        except FancastError:
            firsts = all(text.split("/")[1:2] in (["1"], ["01"]) for text in grid.column(0, rows))
            if firsts and not self.dates:
                return self.model_copy(update={"dates": "month-first"})
        return self


def _row_of_codes(grid: Grid, header: int) -> int | None:
    below = range(header + 1, min(header + 5, len(grid.rows)))
    return next((row for row in below if keyword(grid.rows[row][0]) in _CODES), None)
