"""What the built-in readers share: their options, and the way from observations to a dataset."""

import re
from abc import abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Literal

from fancast import Dataset, FancastError, Reader, Series
from fancast.base.errors import suggest, warn
from fancast.data.tables import Grid, TableOptions, read_grids
from fancast.data.tables.files import parse_grids, read_content
from fancast.data.tables.grid import keyword, quote
from fancast.data.tables.options import option
from fancast_plugins.readers.doubts import listing, warn_of_doubts
from fancast_plugins.readers.observations import Duplicates, Observations

MOST_SERIES = 50_000

_FREQUENCIES = {"annual": "Y", "quarterly": "Q", "monthly": "M", "daily": "D", None: None}
_TOP_ROWS = 40
_LEFT_COLUMNS = 100
_ABOUT = re.compile(r"read ?me|notes?|contents|cover|about|info|source", re.IGNORECASE)


class SeriesReader(Reader, TableOptions):
    duplicates: Duplicates = None
    frequency: Literal["annual", "quarterly", "monthly", "daily"] | None = None
    rename: dict[str, str] = {}

    @abstractmethod
    def observations(self, path: Path) -> Iterable[Observations]:
        """What the file holds, name by name."""

    def read(self, path: Path) -> Dataset:
        series, empty = self._series(path)
        if not series:
            raise FancastError(f"{path}: no values were found. Check that the file is whole.")
        if empty:
            warn(f"{path}: left out, having no values: {listing(empty)}.")
        warn_of_doubts(path, series)
        return Dataset(series)

    def parse(self, path: Path) -> Dataset:
        """As `read`, without doubting the values."""
        return Dataset(self._series(path)[0])

    def _series(self, path: Path) -> tuple[list[Series], list[str]]:
        found: dict[str, tuple[Series, Observations]] = {}
        empty = []
        for one in self._renamed(path):
            series = one.series(path.name, self.duplicates, _FREQUENCIES[self.frequency])
            empty += [] if series else [quote(one.name)]
            for part in series:
                if part.name in found:
                    part = self._one_of(*found[part.name], part, one)
                found[part.name] = part, one
        return [series for series, _ in found.values()], empty

    def _renamed(self, path: Path) -> list[Observations]:
        found = list(islice(self.observations(path), MOST_SERIES + 1))
        require_few_series(path, len(found))
        names = {one.name.casefold(): one.name for one in found}
        for old in self.rename:
            if old.casefold() not in names:
                cure = suggest(old, names.values())
                raise FancastError(f'{path}: no series "{old}" to rename. {cure}')
        new = {old.casefold(): name for old, name in self.rename.items()}
        return [replace(one, name=new.get(one.name.casefold(), one.name)) for one in found]

    def _one_of(
        self, first: Series, there: Observations, second: Series, here: Observations
    ) -> Series:
        if self.duplicates or first.values.equals(second.values):
            return second if self.duplicates == "last" else first
        place = there.grid.place(*there.cell(0))
        cure = f"Rename one, or set {option('duplicates', 'last')}, or first."
        if there.grid.sheet != here.grid.sheet:
            place = f'sheet "{there.grid.sheet}"'
            cure = f"Rename one, or choose a sheet with {option('sheet', 'NAME')}."
        message = f"a second series is called {quote(second.name)}. The first is at {place}. {cure}"
        raise here.grid.error(*here.cell(0), message)


class GridReader(SeriesReader):
    """Reads a format that is a table, from each sheet that is in the format."""

    @classmethod
    @abstractmethod
    def header(cls, grid: Grid) -> int | None:
        """The row at which the table starts, or None if the grid is not in this format."""

    @abstractmethod
    def table(self, grid: Grid, header: int) -> Iterable[Observations]:
        """What one grid holds."""

    @classmethod
    def recognises(cls, path: Path) -> bool:
        return any(cls.header(grid) is not None for grid in top_grids(path))

    def observations(self, path: Path) -> Iterable[Observations]:
        grids = [(grid, self.header(grid)) for grid in read_grids(path, self)]
        if all(header is None for _, header in grids):
            raise self.refusal(grids[0][0])
        others = [grid.sheet or "" for grid, header in grids if header is None]
        if passed := [quote(sheet) for sheet in others if not _ABOUT.search(sheet)]:
            warn(f"{path}: sheets left out, having no table of series: {listing(passed)}.")
        for grid, header in grids:
            if header is not None:
                yield from self.table(grid.headed(header), header)

    def refusal(self, grid: Grid) -> FancastError:
        return FancastError(
            f"{grid.path}: not in the format of the reader named. Name another, or none."
        )


def require_few_series(path: Path, count: int) -> None:
    if count > MOST_SERIES:
        raise FancastError(f"{path}: over the limit of {MOST_SERIES:,} series. Split the file.")


def find_row(grid: Grid, fits: Callable[[list[str]], bool]) -> int | None:
    """The first row near the top whose cells, as keywords, are those of an agency's header."""
    rows = enumerate(grid.rows[:_TOP_ROWS])
    return next(
        (row for row, cells in rows if fits(list(map(keyword, cells[:_LEFT_COLUMNS])))), None
    )


def top_grids(path: Path) -> list[Grid]:
    """The start of each sheet, parsed once for all the readers that are asked about a file."""
    return _top_grids(path, read_content(path))


@lru_cache(maxsize=1)
def _top_grids(path: Path, content: bytes) -> list[Grid]:
    try:
        return parse_grids(path, content, TableOptions(), _TOP_ROWS)
    except FancastError:
        return []  # the reader that takes the file will say why, and the options may cure it
