"""A model against the data. The model is red; the data, and what is estimated from them, blue."""

import math
import textwrap
from collections.abc import Callable, Iterator, Mapping
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from fancast_suite.charts.style import BLUE, GREY, RED, chart

Titles = Mapping[str, str]

_PLAIN = FuncFormatter(lambda value, _: f"{value:g}")


def watson_chart(table: pd.DataFrame, titles: Titles) -> Figure:
    """Each variable's fit under equal weights and under its own, or else under those there are."""
    names = list(table["variable"].unique())
    shown = {
        "Equal weights": table[table["weighting"] == "equal"],
        "All the weight on the variable": table[table["weighting"] == table["variable"]],
    }
    if not set(names) <= set(table["weighting"]):
        groups = table.groupby("weighting", sort=False)
        shown = {f"Weighting: {name}": rows for name, rows in groups}
    shown = {label: rows for label, rows in shown.items() if len(rows)}
    with chart(7.5, 1.7 + 0.19 * len(names) * max(2, len(shown))) as figure:
        axes = _rows(figure, names, titles)
        for position, (label, rows) in enumerate(shown.items()):
            y = rows["variable"].map(names.index) + 0.6 * ((position + 0.5) / len(shown) - 0.5)
            (dots,) = axes.plot(rows["fit"], y, "o", label=label)
            axes.hlines(y, rows["lower"], rows["upper"], color=dots.get_color())
        axes.axvline(0, color=GREY, lw=0.8)
        axes.axvline(1, color=GREY, lw=0.8, ls=":")
        if table["lower"].min() < -5:  # the measure has no floor, and the interest is near 1
            axes.set_xscale("symlog", linthresh=1)
            axes.xaxis.set_major_formatter(_PLAIN)
            axes.set_xlim(right=1.1)
        _frame(figure, "Watson's measure of fit (1 is perfect)", table)
    return figure


def volatility_chart(table: pd.DataFrame, titles: Titles) -> Figure:
    with chart(7.5, 1.7 + 0.28 * len(table)) as figure:
        axes, y = _rows(figure, list(table["variable"]), titles), np.arange(len(table))
        lower, upper = table["lower"] / table["data"], table["upper"] / table["data"]
        axes.axvline(1, color=BLUE, label="Data")
        axes.plot(table["ratio"], y, "o", color=RED, label="Model")
        axes.hlines(y, lower, upper, color=RED, alpha=0.3, lw=6, label="95% of the model's samples")
        axes.set_xlim(left=0)
        _frame(figure, "Standard deviations, relative to the data's", table)
    return figure


def frequency_chart(table: pd.DataFrame, titles: Titles) -> Figure:
    """Spectra, or coherence if the table has a reference."""
    reference = table["reference"].iloc[0] if "reference" in table else None
    with chart() as figure:
        for axes, rows in _panels(figure, table, titles):
            x = rows["cycle"]
            axes.plot(x, rows["model"], color=RED, label="Model")
            axes.plot(x, rows["data"], color=BLUE, label="VAR on the data")
            _shade(axes, x, rows["lower"], rows["upper"], "95% band")
            # A log scale over a narrow range would have no ticks.
            if x.max() >= 4 * x.min():
                axes.set_xscale("log", base=2)
                axes.xaxis.set_major_locator(LogLocator(2, numticks=9))
                axes.xaxis.set_major_formatter(_PLAIN)
            densities = rows[["model", "lower", "upper"]].to_numpy()
            if reference:
                axes.set_ylim(0, 1.02)
            elif densities.max() >= 100 * densities.min():
                axes.set_yscale("log")
                axes.yaxis.set_major_formatter(_PLAIN)
                axes.yaxis.set_major_locator(LogLocator(numticks=6))
                axes.yaxis.set_minor_locator(NullLocator())
        what = f"Squared coherence with {titles.get(reference, reference)}" if reference else None
        _frame(figure, f"{what or 'Spectral density'}, by length of cycle in quarters", table)
    return figure


def crosscheck_chart(table: pd.DataFrame, titles: Titles, method: str) -> Figure:
    titles, scales = {**titles, **table.attrs.get("titles", {})}, table.attrs.get("scales", {})
    with chart() as figure:
        for axes, rows in _panels(figure, table, titles):
            x = rows["period"]
            axes.axhline(0, color=GREY, lw=0.8)
            axes.plot(x, rows["model"], color=RED, label="Model", zorder=3)
            axes.plot(x, rows["estimate"], color=BLUE, label=method)
            _shade(axes, x, rows["p16"], rows["p84"], "68% band", alpha=0.3)
            _shade(axes, x, rows["p05"], rows["p95"], "90% band")
            axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 4, 5, 10]))
        sizes = "; ".join(f"{titles.get(shock, shock)} ({one})" for shock, one in scales.items())
        _frame(figure, f"Responses, by quarter, to the shock: {sizes}", table)
    return figure


CHARTS: dict[str, Callable[[pd.DataFrame, Titles], Figure]] = {
    "watson_fit": watson_chart,
    "spectra": frequency_chart,
    "coherence": frequency_chart,
    "volatility": volatility_chart,
    "svar": partial(crosscheck_chart, method="SVAR, median"),
    "local_projections": partial(crosscheck_chart, method="Local projection"),
}


def _rows(figure: Figure, names: list[str], titles: Titles) -> Axes:
    axes = figure.add_subplot()
    axes.set_yticks(range(len(names)), [textwrap.shorten(titles.get(n, n), 48) for n in names])
    axes.set_ylim(len(names) - 0.5, -0.5)
    axes.grid(axis="x")
    return axes


def _panels(
    figure: Figure, table: pd.DataFrame, titles: Titles
) -> Iterator[tuple[Axes, pd.DataFrame]]:
    several = "shock" in table and table["shock"].nunique() > 1
    groups = table.groupby(["shock", "variable"] if several else ["variable"], sort=False)
    count = table["variable"].nunique()
    columns = count if count <= 3 + several else min(4, math.ceil(math.sqrt(count)))
    rows = math.ceil(len(groups) / columns)
    figure.set_size_inches(max(7.0, 2.8 * columns), 2.1 * rows + 1.3)
    for panel, (names, part) in enumerate(groups, 1):
        axes = figure.add_subplot(rows, columns, panel)
        title = ": ".join(titles.get(name, name) for name in names)
        axes.set_title(textwrap.fill(title, 30, max_lines=2), size=9.5)
        axes.margins(x=0)
        yield axes, part


def _shade(
    axes: Axes, x: pd.Series, lower: pd.Series, upper: pd.Series, label: str, alpha: float = 0.15
) -> None:
    axes.fill_between(x, lower, upper, color=BLUE, alpha=alpha, lw=0, label=label)


def _frame(figure: Figure, heading: str, table: pd.DataFrame) -> None:
    """The heading and the table's note above, and the legend below."""
    width = int(14 * figure.get_figwidth())
    lines = (textwrap.fill(text, width) for text in (heading, table.attrs.get("note", "")))
    figure.suptitle("\n".join(lines), x=0.01, ha="left", size=9.5, color=GREY)
    entries = figure.axes[0].get_legend_handles_labels()
    figure.legend(*entries, loc="outside lower center", ncols=4)
