"""The one way to read a table: text of any encoding or delimiter, Excel, or Parquet."""

from fancast.data.tables.files import read_grids
from fancast.data.tables.grid import Cell, Grid
from fancast.data.tables.options import TableOptions
from fancast.data.tables.rows import Row, read_rows

__all__ = ["Cell", "Grid", "Row", "TableOptions", "read_grids", "read_rows"]
