"""The charts of a backtest."""

import itertools
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from fancast_suite.charts.fan import STAGE_COLOURS
from fancast_suite.charts.style import GREY, INK, ORANGE, PALETTE, chart, label_years, years

_OWN_STYLES: dict[str, dict[str, Any]] = {
    **{stage: {"color": colour, "lw": 1.8} for stage, colour in STAGE_COLOURS.items()},
    "hard": {"color": STAGE_COLOURS["conditional"], "ls": ":"},
    "equal": {"color": ORANGE, "ls": "--"},
    "selection": {"color": PALETTE[4], "ls": "-."},
}
_RIVAL_STYLES = [{"color": c, "ls": ls, "lw": 1.2} for ls in ("--", ":") for c in (INK, GREY)]
_PIT_BINS = 10


def horizon_chart(rmse: pd.DataFrame, interval: pd.DataFrame) -> Figure:
    """`rmse` is by horizon and source. `interval` has the two ends of the first source's."""
    with chart(4.8, 3.4) as figure:
        axes = figure.subplots()
        for source, style in _styles(rmse.columns).items():
            axes.plot(rmse.index, rmse[source], label=source, **style)
        colour = axes.lines[0].get_color()
        axes.fill_between(
            interval.index, *interval.to_numpy(float).T, color=colour, alpha=0.15, lw=0
        )
        axes.set(xlabel="Quarters ahead", xticks=rmse.index[::2], ylim=(0, None))
        figure.legend(loc="outside lower left", ncols=2 if rmse.shape[1] > 3 else 3)
    return figure


def recursive_chart(rmse: dict[int, pd.DataFrame]) -> Figure:
    """A panel for each horizon, from tables by origin and source."""
    with chart(9.6, 2.7) as figure:
        panels = figure.subplots(1, len(rmse), squeeze=False)[0]
        for axes, (horizon, table) in zip(panels, rmse.items(), strict=True):
            for source, style in _styles(table.columns).items():
                marker = "o" if len(table) == 1 else ""
                axes.plot(years(table.index), table[source], label=source, marker=marker, **style)
            axes.set(title=_ahead(horizon), ylim=(0, None))
            label_years(axes, 4)
        figure.legend(handles=list(panels[0].lines), loc="outside lower left", ncols=3)
    return figure


def weight_history_chart(weights: dict[int, pd.DataFrame]) -> Figure:
    """A panel for each horizon, from tables by origin and ensemble."""
    with chart(9.6, 3.0) as figure:
        panels = figure.subplots(1, len(weights), squeeze=False, sharey=True)[0]
        for axes, (horizon, table) in zip(panels, weights.items(), strict=True):
            # Each origin's weights hold until the next, so the last gets a step of its own.
            steps = np.append(years(table.index), years(table.index[-1:] + 1))
            layers = axes.stackplot(steps, table.iloc[[*range(len(table)), -1]].T, step="post")
            for at, layer in enumerate(layers):
                layer.set(hatch="////" * (at // len(PALETTE) % 2), edgecolor="white", lw=0.3)
            axes.set(title=_ahead(horizon), ylim=(0, 1), xmargin=0)
            axes.yaxis.set_major_formatter(PercentFormatter(1))
            label_years(axes, 4)
        figure.legend(layers, list(table.columns), loc="outside lower left", ncols=5)
    return figure


def density_chart(densities: dict[pd.Period, pd.DataFrame]) -> Figure:
    """A panel for each date, from tables by value and ensemble. The last column is their pool."""
    with chart(9.6, 3.0) as figure:
        panels = figure.subplots(1, len(densities), squeeze=False)[0]
        for axes, (date, table) in zip(panels, densities.items(), strict=True):
            for at, name in enumerate(table.columns[:-1]):
                dashes = "--" if at // len(PALETTE) % 2 else "-"
                axes.plot(table.index, table.iloc[:, at], lw=1, ls=dashes, label=name)
            axes.plot(table.index, table.iloc[:, -1], color=INK, lw=2, label=table.columns[-1])
            axes.set(title=str(date), ylim=(0, None), yticks=[], xmargin=0)
        figure.legend(handles=list(panels[0].lines), loc="outside lower left", ncols=5)
    return figure


def pit_shares(pits: pd.DataFrame) -> pd.DataFrame:
    """From `source, pit` to the share of each source's PITs in each tenth, by its upper end."""
    shares = {
        source: np.histogram(some.clip(0, 1), _PIT_BINS, (0, 1))[0] / len(some)
        for source, some in pits.groupby("source", sort=False).pit
    }
    return pd.DataFrame(shares, pd.Index(np.arange(1, _PIT_BINS + 1) / _PIT_BINS, name="pit"))


def pit_chart(shares: dict[int, pd.DataFrame]) -> Figure:
    """A row for each source and a column for each horizon."""
    sources = next(iter(shares.values())).columns
    with chart(9.6, 0.6 + 1.2 * len(sources)) as figure:
        grid = figure.subplots(len(sources), len(shares), squeeze=False, sharex=True, sharey=True)
        for row, (source, style) in zip(grid, _styles(sources).items(), strict=True):
            for axes, table in zip(row, shares.values(), strict=True):
                centres = table.index - 0.5 / _PIT_BINS
                axes.bar(centres, table.get(source, 0), 0.9 / _PIT_BINS, color=style["color"])
                axes.axhline(1 / _PIT_BINS, color=INK, lw=0.8, ls="--")
            row[0].set(ylabel=source, xlim=(0, 1), xticks=[0, 0.5, 1])
            row[0].yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        for axes, horizon in zip(grid[0], shares, strict=True):
            axes.set_title(_ahead(horizon))
    return figure


def _styles(sources: pd.Index) -> dict[str, dict[str, Any]]:
    rivals = itertools.cycle(_RIVAL_STYLES)
    return {source: _OWN_STYLES.get(source) or next(rivals) for source in sources}


def _ahead(horizon: int) -> str:
    return f"{horizon} quarter{'s' * (horizon > 1)} ahead" if horizon else "The origin's quarter"
