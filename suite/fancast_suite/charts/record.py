"""Past forecasts against what then happened."""

import pandas as pd
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from fancast_suite.charts.style import GREEN, INK, chart, label_years, years


def record_chart(paths: pd.DataFrame, outturns: pd.Series) -> Figure:
    """`paths` has a row of means for each origin, and a column for each horizon."""
    starts = years(pd.PeriodIndex(paths.index, freq="Q"))
    lines = [
        list(zip(start + paths.columns / 4, means, strict=True))
        for start, means in zip(starts, paths.to_numpy(), strict=True)
    ]
    with chart(4.8, 3.0) as figure:
        axes = figure.subplots()
        axes.add_collection(LineCollection(lines, colors=GREEN, lw=0.7, label="Mean forecasts"))
        axes.plot(years(outturns.index), outturns, color=INK, linewidth=1.6, label="Outturn")
        label_years(axes, 6)
        figure.legend(loc="outside lower left", ncols=2)
    return figure
