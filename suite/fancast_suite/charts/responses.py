"""Impulse responses: a panel for each variable, and a line for each shock."""

import math
import textwrap
from collections.abc import Mapping

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fancast.base.errors import FancastError
from fancast_suite.charts.style import GREY, PALETTE, chart

_MOST_PANELS = 48
_COLOURS = PALETTE[:6]
_DASHES = ("-", "--", ":")


def responses_chart(responses: pd.DataFrame, titles: Mapping[str, str]) -> Figure:
    """`responses` has the columns of `impulse_responses`; `titles` gives long names."""
    variables, shocks = responses["variable"].unique(), responses["shock"].unique()
    if len(variables) > _MOST_PANELS or len(shocks) > len(_COLOURS) * len(_DASHES):
        raise FancastError(
            f"{len(variables)} variables and {len(shocks)} shocks are too many for one chart. "
            "Choose some with --variable and --shock."
        )
    columns = min(4, math.ceil(math.sqrt(len(variables))))
    rows = math.ceil(len(variables) / columns)
    with chart(max(6.0, 2.7 * columns), max(3.0, 1.9 * rows) + 0.8) as figure:
        for panel, (variable, table) in enumerate(responses.groupby("variable", sort=False), 1):
            axes = figure.add_subplot(rows, columns, panel)
            paths = table.pivot(index="period", columns="shock", values="value").round(12)
            axes.axhline(0, color=GREY, lw=0.8)
            lines = [
                axes.plot(paths[shock], color=_COLOURS[i % 6], ls=_DASHES[i // 6])[0]
                for i, shock in enumerate(shocks)
            ]
            title = titles.get(str(variable), str(variable))
            axes.set_title(textwrap.fill(title, max(28, 60 // columns), max_lines=2), size=9.5)
            axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 4, 5, 10]))
            axes.margins(x=0)
        figure.suptitle(
            "Deviations from steady state, by period after a shock of one standard deviation",
            x=0.01,
            ha="left",
            size=9.5,
            color=GREY,
        )
        names = [titles.get(shock, shock) for shock in shocks]
        figure.legend(lines, names, loc="outside lower center", ncols=max(2, columns))
    return figure
