"""The weights of the ensembles."""

import itertools

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from fancast_suite.charts.style import PALETTE, chart

# Once the colours run out, patterns tell the ensembles apart.
_FILLS = [(colour, hatch) for hatch in ("", "////", "....") for colour in PALETTE]


def weights_chart(across: pd.DataFrame) -> Figure:
    """`across` has a row for each horizon and a column for each ensemble."""
    with chart(4.8, max(2.8, 0.2 * across.shape[1] + 0.3)) as figure:
        axes = figure.subplots()
        bottoms, bars = across.cumsum(axis=1) - across, []
        for name, (colour, hatch) in zip(across, itertools.cycle(_FILLS)):
            style = {"color": colour, "hatch": hatch, "edgecolor": "white", "linewidth": 0.5}
            bars.append(axes.bar(across.index, across[name], bottom=bottoms[name], **style))  # type: ignore[arg-type]
        axes.set(xlabel="Quarters ahead", xticks=across.index[::2], ylim=(0, 1))
        axes.yaxis.set_major_formatter(PercentFormatter(1))
        axes.margins(x=0.01)
        labels = [name if len(name) <= 20 else f"{name[:19]}…" for name in across]
        figure.legend(  # type: ignore[call-overload]
            bars[::-1], labels[::-1], loc="outside right upper", handlelength=1, labelspacing=0.3
        )
    return figure
