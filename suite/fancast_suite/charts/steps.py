"""A panel for each step from a published series to an observable."""

import math

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fancast_suite.charts.style import BLUE, GREY, ORANGE, RED, chart, label_years, years


def steps_chart(steps: pd.DataFrame, title: str) -> Figure:
    """`steps` has the columns of `Dsge.steps`."""
    tables = {
        str(step): table.set_index("date") for step, table in steps.groupby("step", sort=False)
    }
    if (correction := tables["observable"].removed).notna().any():
        tables["outturn less smoothed"] = pd.DataFrame({"value": correction.fillna(0.0)})
    columns = 2 if len(tables) <= 4 else 3
    rows = math.ceil(len(tables) / columns)
    with chart(3.9 * columns, 2.5 * rows + 0.4) as figure:
        first, before = None, None
        for panel, (step, table) in enumerate(tables.items(), 1):
            axes = figure.add_subplot(rows, columns, panel, sharex=first)
            if step == "observable":
                _draw_observable(axes, table)
            elif before is not None and "removed" in table and table.removed.notna().any():
                _draw_subtraction(axes, table, before)
            else:
                axes.plot(years(table.index), table.value, color=BLUE, lw=1.1)
            if axes.get_legend_handles_labels()[0]:
                axes.legend(
                    fontsize=8,
                    loc="lower right",
                    bbox_to_anchor=(1, 0.97),
                    ncols=2,
                    handlelength=1.2,
                    columnspacing=1,
                    borderaxespad=0,
                )
            axes.set_title(f"{panel}. {step.capitalize()}")
            label_years(axes, 6)
            first, before = first or axes, table
        figure.suptitle(title, x=0.01, ha="left", size=9.5, color=GREY)
    return figure


def _draw_subtraction(axes: Axes, table: pd.DataFrame, before: pd.DataFrame) -> None:
    axes.plot(years(before.index), before.value, color=BLUE, lw=1.1, label="Before")
    axes.plot(years(table.index), table.removed, color=ORANGE, lw=1.6, label="Taken out")


def _draw_observable(axes: Axes, table: pd.DataFrame) -> None:
    time, bridged = years(table.index), table.removed.notna()
    axes.plot(time, table.value.mask(bridged), color=BLUE, lw=1.1)
    if bridged.any():
        joined = bridged.rolling(3, center=True, min_periods=1).max() > 0
        axes.plot(time, table.value.where(joined), color=RED, lw=1.6, label="Kalman-smoothed")
