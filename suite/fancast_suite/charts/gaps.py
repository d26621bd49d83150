"""Estimates of the output gap, side by side."""

import pandas as pd
from matplotlib.figure import Figure

from fancast_suite.charts.style import BLUE, GREEN, GREY, INK, ORANGE, chart, label_years, years

_LINES = {
    "model": ("DSGE model", INK),
    "hodrick_prescott": ("Hodrick-Prescott", BLUE),
    "unobserved_components": ("Unobserved components", ORANGE),
    "production_function": ("Production function", GREEN),
}


def gaps_chart(gaps: pd.DataFrame) -> Figure:
    with chart(7.5, 4) as figure:
        axes = figure.subplots()
        axes.axhline(0, color=GREY, linewidth=0.7)
        for method in gaps:
            label, colour = _LINES[method]
            width = 2 if method == "model" else 1.3
            axes.plot(years(gaps.index), gaps[method], color=colour, linewidth=width, label=label)
        axes.set_title("Output gap, per cent of potential")
        axes.margins(x=0)
        label_years(axes)
        figure.legend(loc="outside lower left", ncols=4, handlelength=1.4, columnspacing=1.2)
    return figure
