"""What a forecast's conditions did: the shocks they imply, and each judgement's effect."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fancast.conditioning.forecast import REMAINDER
from fancast_suite.charts.style import GREY, INK, chart, label_years, years

_MOST_SHOCKS = 15


def shocks_chart(shocks: pd.DataFrame) -> Figure:
    """`shocks` has a row for each date. The largest are drawn, each cell with its value."""
    largest = shocks.abs().max().nlargest(_MOST_SHOCKS).index
    moved = shocks.index[shocks.abs().max(axis=1) > 0.005]
    shown = shocks.loc[: moved[-1] if len(moved) else None, largest].T
    limit = max(1.0, shown.abs().max().max())
    with chart(2.6 + 0.62 * max(shown.shape[1], 5), 1.1 + 0.28 * len(shown)) as figure:
        axes = figure.subplots()
        axes.imshow(shown, cmap="PuOr_r", vmin=-limit, vmax=limit, aspect="auto")
        for (row, column), value in np.ndenumerate(shown.to_numpy()):
            colour = "white" if abs(value) > 0.6 * limit else INK
            axes.text(column, row, f"{value:z.2f}", ha="center", va="center", color=colour, size=8)
        axes.set_xticks(range(shown.shape[1]), shown.columns.astype(str), size=8)
        axes.set_yticks(range(len(shown)), shown.index)
        axes.set_title("Implied shocks, in standard deviations")
        axes.grid(False)
    return figure


def effects_chart(effects: pd.DataFrame, titles: Mapping[str, str]) -> Figure:
    columns = min(len(titles), 3)
    rows = -(-len(titles) // columns)
    with chart(max(3.8 * columns, 6), 2.5 * rows + 0.7) as figure:
        for position, (name, title) in enumerate(titles.items(), 1):
            parts = effects[effects.variable == name].pivot_table(
                "effect", "date", "judgement", sort=False
            )
            time = years(pd.PeriodIndex(parts.index, freq="Q"))
            axes = figure.add_subplot(rows, columns, position)
            axes.axhline(0, color=GREY, linewidth=0.7)
            shown = parts.drop(columns=REMAINDER, errors="ignore")
            lines = axes.plot(time, shown, marker="o", markersize=2.5)
            lines += axes.plot(time, parts.sum(axis=1), color=INK, linestyle="--")
            axes.set_title(title)
            label_years(axes, 5)
        figure.legend(lines, [*shown, "All together"], loc="outside lower left", ncols=4)
        figure.suptitle("Effect on the mean forecast", x=0.01, ha="left")
    return figure
