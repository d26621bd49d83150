"""Data as Dynare takes them: a row for each period, with no dates."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd

from fancast.base.document import validated
from fancast.base.errors import FancastError, suggest
from fancast.data.tables import Grid, TableOptions, read_grids
from fancast.data.tables.dates import is_date, is_plainly_date, read_dates
from fancast.data.tables.grid import keyword
from fancast.data.tables.numbers import is_missing, is_number, read_numbers
from fancast.data.tables.options import split_options
from fancast.dsge import Model
from fancast.estimation.vectors import read_vectors

_TABLES = (".csv", ".tsv", ".txt", ".dat", ".xls", ".xlsx", ".parquet")
_COUNTERS = ("", "t", "time", "period", "obs", "index", "date", "quarter", "year")


def read_undated(file: Path, names: Sequence[str]) -> pd.DataFrame | None:
    """The named series, with periods counted from 1. None if the file may have dates."""
    if file.suffix.lower() in (".mat", ".m"):
        return read_vectors(file, names)
    table = _table(file)
    return _from_grid(*table, names) if table and _is_undated(table[0], names) else None


def headings(file: Path) -> list[str]:
    return table[0].texts(0) if (table := _table(file)) else []


def every_row(frame: pd.DataFrame, file: Path) -> pd.DataFrame | None:
    """The frame with the empty rows at the ends of its file, if that has a row for each period."""
    if not (table := _table(file)) or not set(frame.columns) <= set(table[0].texts(0)):
        return None
    grid, options = table
    rows = range(1, len(grid.rows))
    if not all(map(is_date, grid.column(0, rows))) or grid.text(0, 0) in frame.columns:
        return None
    dates = read_dates(grid, rows, 0, options)
    first, last = (dates.period(i).asfreq(frame.index.freq, "start") for i in (0, len(rows) - 1))
    periods = pd.period_range(first, last)
    fits = len(periods) == len(rows) and frame.index.isin(periods).all()
    return frame.reindex(periods) if fits else None


def rows_asked_for(model: Model, frame: pd.DataFrame, file: Path) -> tuple[Model, pd.DataFrame]:
    """`first_obs` and `nobs` count the rows of the `datafile`, and mean nothing for other data."""
    options = dict(model.estimation_options)
    first, count = options.pop("first_obs", 1), options.pop("nobs", None)
    own = Path(str(options.get("datafile", "")).strip("'\"")).stem == split_options(file)[0].stem
    # A trend counts time from the file's first row, and a range moves that row.
    if not own or model.has_trends or "xls_range" in options:
        return model, frame
    if not (isinstance(first, int) and isinstance(count, int | None)):
        return model, frame
    last = len(frame) if count is None else first + count - 1
    if not 1 <= first <= last <= len(frame):
        raise FancastError(
            f"{model.name}: first_obs and nobs ask for periods {first} to {last}, but {file} has "
            f"{len(frame)}. Change them, or give the whole file."
        )
    return replace(model, estimation_options=options), frame.iloc[first - 1 : last]


def _table(file: Path) -> tuple[Grid, TableOptions] | None:
    """A plain table of one sheet. Any other file is left to the readers."""
    path, attached = split_options(file)
    is_plain = (
        path.suffix.lower() in _TABLES and attached.keys() <= TableOptions.model_fields.keys()
    )
    if not is_plain or not path.is_file():
        return None
    options = validated(TableOptions, attached, str(path))
    try:
        grid, *others = read_grids(path, options)
    except FancastError:  # a plugin's reader may know the format, and otherwise says the same
        return None
    return None if others else (grid, options)


def _is_undated(grid: Grid, names: Sequence[str]) -> bool:
    titles, rows = grid.texts(0), range(1, len(grid.rows))
    if not rows or not set(titles) & set(names):
        return False
    others = [grid.column(at, rows) for at, heading in enumerate(titles) if heading not in names]
    if any(is_date(texts[0]) or any(map(is_plainly_date, texts)) for texts in others):
        return False
    # Words in the first column may be dates of an unknown form, in any order.
    first = grid.column(0, rows)
    return titles[0] in names or all(is_number(x) or is_missing(x, TableOptions()) for x in first)


def _from_grid(grid: Grid, options: TableOptions, names: Sequence[str]) -> pd.DataFrame:
    grid, titles, rows = grid.headed(0), grid.texts(0), range(1, len(grid.rows))
    for name in names:
        if name not in titles:
            cure = suggest(name, set(titles) - set(names))
            raise grid.error(0, None, f'no column "{name}", which the model observes. {cure}')
        if titles.count(name) > 1:
            raise grid.error(0, None, f'two columns are named "{name}". Keep one.')
    _require_every_period(grid, counted=titles[0] not in names)
    values = read_numbers(grid, rows, [titles.index(name) for name in names], options)
    return pd.DataFrame(values, rows, list(names))


def _require_every_period(grid: Grid, counted: bool) -> None:
    """With no dates, a row's place is all that tells its period."""
    counted = counted and keyword(grid.rows[0][0]) in _COUNTERS
    for before, row in pairwise(range(len(grid.rows))):
        if grid.lines[row] > grid.lines[before] + 1:
            cause = "the row before is empty. Write NaN in it for a gap, or remove it."
            raise grid.error(row, None, cause)
        if grid.delimiter and grid.lengths[row] != grid.lengths[0]:
            cause = f"{grid.lengths[row]} cells under {grid.lengths[0]} headings. Make them match."
            raise grid.error(row, None, cause)
    if counted:
        counts = read_numbers(grid, range(1, len(grid.rows)), [0], TableOptions())[:, 0]
        for row in np.flatnonzero(np.diff(counts) != 1)[:1]:
            cause = "the periods do not rise by one. Give each a row, with NaN for a gap."
            raise grid.error(row + 2, 0, cause)
