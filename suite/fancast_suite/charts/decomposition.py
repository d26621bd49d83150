"""Stacked bars of the sources that add up to a variable, or to a change in its forecast."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from fancast_suite.charts.style import GREY, INK, PALETTE, chart, label_years, years

QUARTERS_SHOWN = 48
_COLOURS = (*PALETTE[:7], "#332288", "#882255", "#999933")
_REST = "other sources"
# Sources that are not shocks are grey.
_GREYS = {"initial state": "#555555", "trend": "#8C939B", "spread": "#DDDDDD", _REST: "#BBBBBB"}
_WORDS = (*_GREYS, "conditions", "parameters")
_SET_ASIDE = "quarters set aside"


def decomposition_chart(
    table: pd.DataFrame,
    titles: Mapping[str, str],
    origin: pd.Period | None = None,
    quarters: int | None = QUARTERS_SHOWN,
) -> Figure:
    """A panel for each variable in `titles`, as a distance from trend, over the last `quarters`.

    `table` has the columns variable, date, source and value.
    """
    dates = sorted(set(table.date))[-quarters if quarters else 0 :]
    shown = table[table.date.isin(dates) & table.variable.isin(titles)]
    heading = "Contributions to the distance from trend"
    if (shown.value[shown.source == _SET_ASIDE].abs() > 1e-6).any():
        heading += ", with the model's estimate for quarters set aside"
    shown = shown[~shown.source.isin(["trend", _SET_ASIDE])]
    return _panels(shown, titles, origin, heading, "Total")


def account_chart(table: pd.DataFrame, titles: Mapping[str, str], heading: str) -> Figure:
    return _panels(table, titles, None, heading, "Change")


def _panels(
    table: pd.DataFrame,
    titles: Mapping[str, str],
    origin: pd.Period | None,
    heading: str,
    total: str,
) -> Figure:
    colours = _colours(table)
    table = table.assign(source=table.source.where(table.source.isin(colours), _REST))
    columns = 1 if len(titles) <= 3 else 2
    rows = -(-len(titles) // columns)
    with chart(3 + 4.5 * columns, 2.5 * rows + 1.3) as figure:
        for position, (name, title) in enumerate(titles.items(), 1):
            axes = figure.add_subplot(rows, columns, position)
            parts = table[table.variable == name].pivot_table("value", "date", "source", "sum")
            draw_bars(axes, parts, colours, origin)
            axes.set_title(title)
        handles = [Patch(color=colour, label=_capital(name)) for name, colour in colours.items()]
        line = Line2D([], [], color=INK, linewidth=1.5, label=total)
        figure.legend(handles=[*handles, line], loc="outside lower left", ncols=2 + 2 * columns)
        figure.suptitle(heading, x=0.01, ha="left", color=GREY, size=9.5)
    return figure


def _colours(table: pd.DataFrame) -> dict[str, str]:
    """The largest sources, in the table's order. Any others share a grey."""
    sizes = table.value.abs().groupby(table.source, sort=False).sum()
    named = sizes.drop(list(_GREYS), errors="ignore")
    largest = named.index[named.index.isin(named.nlargest(len(_COLOURS)).index)]
    greys = [name for name in _GREYS if sizes.get(name, 0) > 1e-3 * sizes.max()]
    greys += [_REST] * (len(named) > len(largest))
    return dict(zip(largest, _COLOURS, strict=False)) | {name: _GREYS[name] for name in greys}


def draw_bars(
    axes: Axes, parts: pd.DataFrame, colours: Mapping[str, str], origin: pd.Period | None
) -> None:
    dates = pd.PeriodIndex(parts.index, freq="Q")
    time, above, below = years(dates), np.zeros(len(parts)), np.zeros(len(parts))
    # One stepped shape for all of a source's bars keeps a long sample quick and its SVG small.
    edges = np.add.outer(time, [-0.105, 0.105]).ravel()
    for name in filter(parts.__contains__, colours):
        values = parts[name].fillna(0.0).to_numpy()
        base = np.where(values >= 0, above, below)
        top, bottom = (np.repeat(edge, 2)[:-1] for edge in (base + values, base))
        top[1::2] = bottom[1::2]
        axes.stairs(top, edges, baseline=bottom, fill=True, color=colours[name], linewidth=0)
        above, below = above + values.clip(min=0), below + values.clip(max=0)
    axes.axhline(0, color=GREY, linewidth=0.7)
    axes.plot(time, parts.sum(axis=1), color=INK, linewidth=1.5)
    if origin is not None and origin <= dates[-1]:
        axes.axvspan(time[dates >= origin][0] - 0.125, time[-1] + 0.125, color="#F3F5F7", zorder=0)
    axes.use_sticky_edges = False
    axes.margins(x=0.005, y=0.06)
    label_years(axes)


def _capital(name: str) -> str:
    """A shock's own name is left as it is. A legend would drop one that began with "_"."""
    return name[0].upper() + name[1:] if " " in name or name in _WORDS else f"\u200b{name}"
