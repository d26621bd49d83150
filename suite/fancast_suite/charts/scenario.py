"""A scenario beside its baseline, and what each of its stages did."""

import textwrap
from collections.abc import Mapping
from itertools import cycle

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from fancast import Round, ScenarioResult
from fancast_suite.charts.decomposition import draw_bars
from fancast_suite.charts.fan import draw_fan
from fancast_suite.charts.style import BLUE, GREEN, GREY, INK, RED, chart, label_years, years

MOST_VARIABLES = 4
_QUARTERS_OF_HISTORY = 8
_STAGE_COLOURS = ("#E69F00", "#CC79A7", "#56B4E9", "#F0E442", "#332288", "#882255", "#999933")


def scenario_chart(
    scenario: ScenarioResult, result: Round, titles: Mapping[str, str] | None = None
) -> Figure:
    """A row for each variable in `titles`, by default the first few of the round."""
    table, stages = scenario.table(), scenario.stages()
    described = result.manifest.variables
    first = table.variable.unique()[:MOST_VARIABLES]
    titles = titles or {
        name: described[name].title if name in described else name for name in first
    }
    colours = dict(zip(stages.stage.unique(), cycle(_STAGE_COLOURS)))
    with chart(8.5, 2.1 * len(titles) + 1.1) as figure:
        grid = figure.subplots(len(titles), 2, squeeze=False, width_ratios=(3, 2))
        for (name, title), (left, right) in zip(titles.items(), grid, strict=True):
            paths = table[table.variable == name].set_index("date")
            past = result.history(name) if name in described else paths.baseline.iloc[:0]
            _draw_paths(left, paths, past[past.index < paths.index[0]])
            left.set_title(title)
            effects = stages[stages.variable == name].pivot_table("effect", "date", "stage")
            draw_bars(right, effects, colours, None)
            label_years(right, 4)
        grid[0, 1].set_title("Difference from the baseline", color=GREY, weight="normal")
        handles = _key(table, colours)
        figure.legend(handles=handles, loc="outside lower left", ncols=3)
        hindsight = any(note.startswith("Hindsight") for note in scenario.notes)
        heading = textwrap.fill(scenario.title + " (with hindsight)" * hindsight, 90)
        figure.suptitle(heading, x=0.01, ha="left", weight="bold")
    return figure


def _draw_paths(axes: Axes, paths: pd.DataFrame, past: pd.Series) -> None:
    time, past = years(paths.index), past.iloc[-_QUARTERS_OF_HISTORY:]
    draw_fan(axes, paths.rename(columns={"scenario": "mean"}), past, GREEN)
    low, high = axes.get_ylim()
    axes.plot(time, paths.baseline, color=BLUE, linewidth=1.5, linestyle="--")
    if "outturn" in paths:
        axes.plot(time, paths.outturn, color=INK, linewidth=1.5, linestyle=":")
    if "published" in paths:
        axes.plot(time, paths.published, "D", color=RED, markersize=5)
    lines = paths.filter(["baseline", "outturn", "published"])
    margin = 0.04 * (high - low)
    axes.set_ylim(min(low, lines.min(axis=None) - margin), max(high, lines.max(axis=None) + margin))


def _key(table: pd.DataFrame, colours: Mapping[str, str]) -> list[Line2D | Patch]:
    handles: list[Line2D | Patch] = [
        Line2D([], [], color=BLUE, linestyle="--", label="Baseline"),
        Line2D([], [], color=GREEN, label="Scenario, with 30, 60 and 90% bands"),
    ]
    if "outturn" in table:
        handles.append(Line2D([], [], color=INK, linestyle=":", label="Outturn"))
    if "published" in table:
        handles.append(Line2D([], [], color=RED, marker="D", ls="", label="Published figure"))
    if len(colours) > 1:
        handles += [Patch(color=colour, label=f"\u200b{name}") for name, colour in colours.items()]
    return handles
