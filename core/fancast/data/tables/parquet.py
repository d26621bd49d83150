"""Parquet files, with the names of the columns as the first row."""

import io
from pathlib import Path

import pandas as pd

from fancast.data.tables.grid import Cell, Grid, require_size
from fancast.data.tables.workbooks import as_cell


def read_parquet(path: Path, content: bytes, most_rows: int | None) -> list[Grid]:
    from pyarrow.parquet import ParquetFile

    file = ParquetFile(io.BytesIO(content))
    require_size(path, file.metadata.num_rows * file.metadata.num_columns)
    frame = file.read(use_threads=False).to_pandas(use_threads=False).iloc[:most_rows]
    if any(frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
        frame = frame.reset_index(names=[name or "date" for name in frame.index.names])
    columns = [[as_cell(name), *_cells(values)] for name, values in frame.items()]
    return [Grid.of(path, enumerate(map(list, zip(*columns, strict=True))))]


def _cells(values: pd.Series) -> list[Cell]:
    codes, distinct = values.factorize()
    cells = [*map(as_cell, distinct.tolist()), ""]  # a missing value has the code -1
    return [cells[code] for code in codes.tolist()]
