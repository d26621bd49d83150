"""The weights of the ensembles."""

from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from fancast import Round
from fancast_suite.charts.style import PALETTE, chart


def weights_chart(result: Round, variable: str) -> Figure:
    weights = result.weights().query("variable == @variable")
    across = weights.pivot_table("across", "horizon", "ensemble", aggfunc="first", sort=False)
    colours = PALETTE if across.shape[1] <= len(PALETTE) else colormaps["tab20"].colors * 50  # type: ignore[attr-defined]
    with chart(5.6, 3.2) as figure:
        axes = figure.subplots()
        bottoms = across.cumsum(axis=1) - across
        bars = [
            axes.bar(
                across.index, across[name], bottom=bottoms[name], color=colour, ec="white", lw=0.5
            )
            for name, colour in zip(across, colours, strict=False)
        ]
        axes.set(xlabel="Quarters ahead", xticks=across.index, ylim=(0, 1))
        axes.yaxis.set_major_formatter(PercentFormatter(1))
        axes.margins(x=0.01)
        figure.legend(bars[::-1], list(across)[::-1], loc="outside right upper", handlelength=1)
    return figure
