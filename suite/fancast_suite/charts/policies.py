"""Policies side by side: their paths, and their losses."""

import math
import textwrap
from collections.abc import Mapping

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fancast.base.errors import FancastError
from fancast_suite.charts.style import GREY, PALETTE, chart, label_years, years

_MOST_PANELS = 24
_TERMS = {
    "inflation": "Inflation",
    "gap": "Output gap",
    "rate_change": "Changes in the rate",
    "rule": "Departures from the rule",
}


def policy_paths_chart(paths: pd.DataFrame, titles: Mapping[str, str], heading: str) -> Figure:
    """A line for each policy, and a panel for each variable, in a row for each shock."""
    keys = ["shock", "variable"] if "shock" in paths else ["variable"]
    panels, count = list(paths.groupby(keys, sort=False)), paths.variable.nunique()
    if len(panels) > _MOST_PANELS:
        raise FancastError(
            f"{len(panels)} panels are too many for one chart. Choose some with "
            f"{' and '.join(f'--{key}' for key in keys)}."
        )
    columns = count if count <= 3 or ("shock" in paths and count <= 5) else 2 + (count > 4)
    rows = math.ceil(len(panels) / columns)
    with chart(max(6.5, 3.2 * columns), 2.3 * rows + 1.0) as figure:
        for number, (labels, table) in enumerate(panels, 1):
            axes = figure.add_subplot(rows, columns, number)
            _draw_paths(axes, table)
            lines = [textwrap.fill(titles.get(name, name), 33, max_lines=2) for name in labels]
            axes.set_title("\n".join(lines), size=9.5)
        figure.suptitle(heading, x=0.01, ha="left", size=9.5, color=GREY)
        names = list(paths.policy.unique())
        figure.legend(axes.lines[: len(names)], names, loc="outside lower center", ncols=4)
    return figure


def policy_losses_chart(parts: pd.DataFrame, heading: str) -> Figure:
    """A bar for each policy, split into the weighted terms of its loss."""
    parts = parts.loc[:, parts.any()].replace(math.inf, math.nan)
    with chart(7.0, 1.4 + 0.4 * len(parts)) as figure:
        axes, left = figure.add_subplot(), parts.cumsum(axis=1) - parts
        for term in parts:
            bars = axes.barh(parts.index, parts[term], 0.6, left[term], label=_TERMS[term])
        totals = parts.sum(axis=1, skipna=False)
        axes.bar_label(bars, [f"{total:.3g}" for total in totals], padding=4)
        axes.invert_yaxis()
        axes.grid(axis="y", visible=False)
        axes.margins(x=0.08)
        axes.set_title(heading)
        figure.legend(loc="outside lower center", ncols=4)
    return figure


def _draw_paths(axes: Axes, table: pd.DataFrame) -> None:
    for i, (_, path) in enumerate(table.groupby("policy", sort=False)):
        times = years(pd.PeriodIndex(path.date)) if "date" in path else path.period
        axes.plot(times, path.value.round(12), color=PALETTE[i % 6], ls=("-", "--")[i // 6])
    if "date" in table:
        label_years(axes)
    else:
        axes.axhline(0, color=GREY, lw=0.8, zorder=1)
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 4, 5, 10]))
    axes.margins(x=0)
