"""Tables on standard output, and messages on standard error."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

# Beyond this, a drawn table is slower to print than it is useful to read.
_MOST_DRAWN_ROWS = 2000


def print_table(table: pd.DataFrame) -> None:
    """Draw the table on a terminal; anywhere else, write CSV at full precision.

    A named index becomes the first columns.
    """
    if any(table.index.names):
        table = table.reset_index()
    if not sys.stdout.isatty() or len(table) > _MOST_DRAWN_ROWS:
        table.to_csv(sys.stdout, index=False, lineterminator="\n")
        return

    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    drawn = Table(box=box.SIMPLE_HEAD, pad_edge=False, padding=(0, 0, 0, 1))
    for name, dtype in table.dtypes.items():
        drawn.add_column(Text(str(name)), justify="right" if dtype.kind in "fi" else "left")
    for row in table.itertuples(index=False):
        drawn.add_row(*(Text(_cell(value)) for value in row))
    console = Console()
    # Numbers are never cut to fit: a wide table runs past the edge instead.
    if table.select_dtypes("number").shape[1] > 5:
        unbounded = console.options.update_width(10_000)
        console.width = max(console.width, console.measure(drawn, options=unbounded).maximum)
    console.print(drawn)


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def _cell(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    if value != value:
        return ""
    return f"{value:.3f}" if value == 0 or abs(value) >= 0.001 else f"{value:.1e}"
