"""The probabilities of events."""

import textwrap

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from fancast_suite.charts.style import BLUE, RED, chart

_MOST_EVENTS = 30


def events_chart(events: pd.DataFrame) -> Figure:
    events = events.head(_MOST_EVENTS)
    rows = np.arange(len(events))
    with chart(7.5, 1.2 + 0.5 * len(events)) as figure:
        axes = figure.subplots()
        axes.barh(rows, events.probability, 0.55, color=BLUE, label="The round")
        if (events.probability != events.unconditional).any():
            axes.plot(events.unconditional, rows, "D", color=RED, label="Without conditions")
            figure.legend(loc="outside lower left", ncols=2)
        titles = [textwrap.fill(title, 40, max_lines=2) for title in events.title]
        axes.set_yticks(rows, titles)
        axes.secondary_yaxis("right").set_yticks(rows, [f"{p:.0%}" for p in events.probability])
        axes.set(xlim=(0, 1), ylim=(len(events) - 0.5, -0.5), title="Probability")
        axes.xaxis.set_major_formatter(PercentFormatter(1))
        axes.grid(False, axis="y")
        axes.grid(True, axis="x")
    return figure
