"""The chart style. Colours are Okabe and Ito's, which stay distinct for colour-blind readers."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from fancast.base.arrays import Array
from fancast.base.errors import FancastError

BLUE, ORANGE, GREEN, RED = "#0072B2", "#E69F00", "#009E73", "#D55E00"
PALETTE = (BLUE, ORANGE, GREEN, RED, "#CC79A7", "#56B4E9", "#F0E442", "#555555", "#BBBBBB")
INK, GREY = "#1B1F24", "#6A737D"
CHART_SUFFIXES = (".png", ".svg", ".pdf")

_STYLE: Any = {
    "axes.axisbelow": True,
    "axes.edgecolor": GREY,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.labelcolor": GREY,
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.spines.left": False,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10.5,
    "axes.titleweight": "bold",
    "font.size": 9.5,
    "grid.color": "#E3E6EA",
    "legend.frameon": False,
    "savefig.dpi": 150,
    "svg.fonttype": "none",
    "svg.hashsalt": "fancast",
    "text.color": INK,
    "text.parse_math": False,  # a user's "$" is a dollar sign
    "xtick.color": GREY,
    "ytick.color": GREY,
    "ytick.left": False,
}


@contextmanager
def chart(width: float = 7.0, height: float = 4.0) -> Iterator[Figure]:
    """A figure of the given size in inches. Draw on it inside the block, where the style holds."""
    with mpl.rc_context(_STYLE):
        yield Figure(figsize=(width, height), layout="constrained")


def years(dates: pd.PeriodIndex) -> Array:
    """Quarters or months as positions on a time axis: 2025Q2 is 2025.25."""
    return np.asarray(dates.start_time.year + (dates.start_time.month - 1) / 12, dtype=float)


def label_years(axes: Axes, most: int = 8) -> None:
    axes.xaxis.set_major_locator(MaxNLocator(most, integer=True, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda x, _: f"{x:.0f}" if x % 1 == 0 else ""))


def save_chart(figure: Figure, path: Path) -> None:
    if path.suffix.lower() not in CHART_SUFFIXES:
        raise FancastError(f"{path}: not a chart format. End it with {', '.join(CHART_SUFFIXES)}.")
    path.parent.mkdir(parents=True, exist_ok=True)
    with mpl.rc_context(_STYLE):
        figure.savefig(path)


def as_svg(figure: Figure) -> str:
    """The figure as an `<svg>` element, for a page."""
    text = io.StringIO()
    with mpl.rc_context(_STYLE):
        no_metadata = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        # The canvas draws once, where `savefig` would draw twice.
        FigureCanvasSVG(figure).print_svg(text, metadata=no_metadata)
    return text.getvalue()[text.getvalue().index("<svg") :]
