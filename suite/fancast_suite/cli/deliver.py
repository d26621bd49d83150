"""A command's result, in the form that its `--out` asks for."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from fancast.base.errors import FancastError
from fancast.base.files import replacing
from fancast_suite.cli.output import print_table
from fancast_suite.spreadsheets import as_csv, write_workbook

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def deliver(
    table: pd.DataFrame, out: Path | None, draw: Callable[[], Figure] | None = None
) -> None:
    """Print the table, or write it as CSV or Excel, or draw its chart."""
    if out is None:
        print_table(table)
        return
    # A printed table is spared the half second that matplotlib takes to load.
    from fancast_suite.charts.style import CHART_SUFFIXES, save_chart

    suffix, known = out.suffix.lower(), (".csv", ".xlsx", *(CHART_SUFFIXES if draw else ()))
    if suffix not in known:
        raise FancastError(f"{out}: not a format for this result. End it with {', '.join(known)}.")
    with replacing(out) as partial:
        if suffix == ".csv":
            partial.write_text(as_csv(table), encoding="utf-8")
        elif suffix == ".xlsx":
            write_workbook({"table": table}, partial)
        elif draw:
            save_chart(draw(), partial)
