"""A time-varying estimate: paths, diagnostics, responses and variance shares through time."""

import textwrap
from collections.abc import Mapping, Sequence
from math import ceil, sqrt

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from fancast.base.arrays import Array
from fancast.base.errors import FancastError
from fancast.estimation import Estimate
from fancast.estimation.drift import Drift
from fancast_suite.charts.posterior import panels
from fancast_suite.charts.style import BLUE, GREY, PALETTE, RED, chart, label_years, years

_MOST_VARIABLES = 20


def paths_chart(result: Drift, names: Sequence[str], fixed: Estimate | None = None) -> Figure:
    time = _time(result)

    def draw(axes: Axes, i: int) -> None:
        path = result.statistics.sel(parameter=names[i])
        band = "90 per cent band"
        axes.fill_between(time, path["p05"], path["p95"], color=BLUE, alpha=0.25, lw=0, label=band)
        axes.plot(time, path["mean"], lw=1.3, label="Mode" if result.sampler == "mode" else "Mean")
        if fixed and names[i] in fixed.names:
            mean, *limits = fixed.summary.loc[names[i], ["mean", "p05", "p95"]]
            axes.axhline(mean, color=RED, lw=1, label="Constant parameters")
            axes.hlines(limits, time[0], time[-1], color=RED, lw=0.7, ls=":")
        axes.margins(x=0)
        axes.yaxis.set_major_locator(MaxNLocator(4))
        axes.ticklabel_format(axis="y", useOffset=False)
        label_years(axes, 4)

    return panels(names, f"{result.model}: parameters through time", draw)


def diagnostics_chart(result: Drift) -> Figure:
    """Over every parameter and date. Geweke's p-values are uniform if the chains have converged."""
    titles = {"ess": "Effective sample size", "inefficiency": "Inefficiency factor"}
    titles["geweke_p"] = "Geweke's p-value"
    table = result.summary[list(titles)].dropna(axis=1, how="all")
    with chart(3.0 * max(2, table.shape[1]), 2.8) as figure:
        for panel, (column, values) in enumerate(table.items(), 1):
            axes = figure.add_subplot(1, table.shape[1], panel, title=titles[str(column)])
            axes.hist(values.dropna(), 20, range=(0, 1 if column == "geweke_p" else values.max()))
        figure.axes[0].set_ylabel("Parameters and dates")
    return figure


def responses_chart(
    result: Drift, responses: pd.DataFrame, size: str, titles: Mapping[str, str]
) -> Figure:
    """A line for each date, coloured from the earliest to the latest."""
    time, variables, shock = _time(result), _variables(responses), responses["shock"].iloc[0]
    colours = mpl.cm.ScalarMappable(mpl.colors.Normalize(time[0], time[-1]), "viridis")
    columns = min(4, ceil(sqrt(len(variables))))
    rows = ceil(len(variables) / columns)
    with chart(max(6.5, 2.9 * columns + 0.8), max(3.0, 2.1 * rows) + 0.5) as figure:
        for panel, (variable, table) in enumerate(responses.groupby("variable", sort=False), 1):
            axes = figure.add_subplot(rows, columns, panel)
            paths = table.pivot(index="period", columns="date", values="value")[result.dates]
            axes.axhline(0, color=GREY, lw=0.8)
            axes.set_prop_cycle(color=colours.to_rgba(time))
            axes.plot(paths.index, paths.round(12).to_numpy(), lw=0.7)
            axes.set_title(_wrapped(titles.get(str(variable), str(variable))), size=9.5)
            axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 4, 5, 10]))
            axes.margins(x=0)
        bar = figure.colorbar(
            colours, ax=figure.axes, aspect=35, ticks=MaxNLocator(integer=True, steps=[1, 2, 5, 10])
        )
        bar.outline.set_visible(False)  # type: ignore[operator]
        heading = (
            f"{titles.get(shock, shock)}, {size}: responses by period, at each date's parameters"
        )
        figure.suptitle(heading, x=0.01, ha="left", size=9.5, color=GREY)
    return figure


def variances_chart(result: Drift, shares: pd.DataFrame, titles: Mapping[str, str]) -> Figure:
    """A row for each variable, and a column for each horizon."""
    time, variables = _time(result), _variables(shares)
    horizons, shocks = shares["horizon"].unique(), shares["shock"].unique()
    colours = PALETTE if len(shocks) <= len(PALETTE) else mpl.colormaps["tab20"](range(20))
    with chart(max(6.5, 3.0 * len(horizons)), 2.0 * len(variables) + 1.2) as figure:
        cells = shares.groupby(["variable", "horizon"], sort=False)
        for panel, ((variable, horizon), table) in enumerate(cells, 1):
            axes = figure.add_subplot(len(variables), len(horizons), panel, ylim=(0, 1))
            stack = table.pivot(index="shock", columns="date", values="share")
            areas = axes.stackplot(time, stack.loc[shocks, result.dates].fillna(0), colors=colours)
            axes.set_title(_wrapped(f"{titles.get(variable, variable)}, {horizon} ahead"), size=9.5)
            axes.yaxis.set_major_formatter(PercentFormatter(1))
            axes.margins(x=0)
            label_years(axes, 5)
        names = [titles.get(shock, shock) for shock in shocks]
        figure.legend(areas, names, loc="outside lower center", ncols=max(3, len(horizons)))
        heading = "Shares of the variance of forecast errors, at each date's parameters"
        figure.suptitle(heading, x=0.01, ha="left", size=9.5, color=GREY)
    return figure


def _time(result: Drift) -> Array:
    if frequency := result.details["frequency"]:
        return years(pd.PeriodIndex(result.dates, freq=frequency))
    return np.arange(1.0, len(result.dates) + 1)


def _variables(table: pd.DataFrame) -> list[str]:
    if len(variables := list(table["variable"].unique())) > _MOST_VARIABLES:
        raise FancastError(
            f"{len(variables)} variables are too many for one chart. Choose some with --variable."
        )
    return variables


def _wrapped(title: str) -> str:
    return textwrap.fill(title, 32, max_lines=2)
