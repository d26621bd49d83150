"""Fan charts."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from fancast import Round
from fancast_suite.charts.style import BLUE, GREEN, GREY, INK, RED, chart, label_years, years

STAGE_COLOURS = {"ensemble": GREEN, "unconditional": RED, "conditional": BLUE}
STAGE_TITLES = {
    "ensemble": "Ensemble",
    "unconditional": "DSGE model alone",
    "conditional": "DSGE model with conditions",
}
# The central share of probability in each band, and how much colour it gets.
BANDS = {90: 0.2, 60: 0.42, 30: 0.7}
QUARTERS_OF_HISTORY = 32


def fan_chart(result: Round, variable: str, stage: str | None = None) -> Figure:
    fan, stage = result.fan(variable, stage), stage or result.stages(variable)[-1]
    described = result.manifest.variables[result.name_of(variable)]
    with chart() as figure:
        axes = figure.subplots()
        colour, history = STAGE_COLOURS[stage], result.history(variable)
        draw_fan(axes, fan, history, colour, described.estimated)
        axes.set_title(described.title, pad=20)
        subtitle = [described.unit, f"{result.origin} round, {STAGE_TITLES[stage]}"]
        axes.text(0, 1.03, ". ".join(filter(None, subtitle)), color=GREY, transform=axes.transAxes)
        key(figure, colour, described.estimated)
    return figure


def stages_chart(result: Round, variable: str) -> Figure:
    """A variable's stages side by side, on one scale."""
    stages, history = result.stages(variable), result.history(variable).iloc[-12:]
    described = result.manifest.variables[result.name_of(variable)]
    with chart(3.4 * len(stages), 3.1) as figure:
        panels = figure.subplots(1, len(stages), sharey=True, squeeze=False)[0]
        fans = [result.fan(variable, stage) for stage in stages]
        for axes, stage, fan in zip(panels, stages, fans, strict=True):
            draw_fan(axes, fan, history, STAGE_COLOURS[stage], described.estimated)
            axes.set_title(STAGE_TITLES[stage])
            label_years(axes, 4)
        panels[0].set_ylim(_limits(pd.concat(fans), history))
    return figure


def draw_fan(
    axes: Axes, fan: pd.DataFrame, history: pd.Series, colour: str, estimated: bool = False
) -> None:
    origin = fan.index[0]
    history = history[history.index >= origin - QUARTERS_OF_HISTORY]
    if len(history):
        history = history.reindex(pd.period_range(history.index[0], history.index[-1]))
        if history.index[-1] == origin - 1:
            # The fan opens from the last outturn.
            last = pd.DataFrame(history.iloc[-1], history.index[-1:], fan.columns)
            fan = pd.concat([last, fan])
    time = years(fan.index)
    axes.axvspan(time[0], time[-1], color="#F3F5F7", zorder=0)
    for share, strength in BANDS.items():
        low, high = fan[f"p{50 - share // 2:02d}"], fan[f"p{50 + share // 2:02d}"]
        axes.fill_between(time, low, high, color=_tint(colour, strength), linewidth=0)
    axes.plot(time, fan["mean"], color=_shade(colour), linewidth=1.3)
    axes.plot(
        years(history.index), history, color=INK, linewidth=1.5, ls="--" if estimated else "-"
    )

    low, high = _limits(fan, history)
    axes.set_ylim(low, high)
    axes.margins(x=0)
    if low < 0 < high:
        axes.axhline(0, color=GREY, linewidth=0.7, zorder=1.5)
    _label_cut_peaks(axes, history, low, high)
    label_years(axes)


def key(figure: Figure, colour: str, estimated: bool = False) -> None:
    past = "Model estimate" if estimated else "Data"
    handles = [
        Line2D([], [], color=INK, linewidth=1.5, ls="--" if estimated else "-", label=past),
        Line2D([], [], color=_shade(colour), linewidth=1.3, label="Mean"),
        *(Patch(color=_tint(colour, s), label=f"{share}%") for share, s in reversed(BANDS.items())),
    ]
    figure.legend(handles=handles, loc="outside lower left", ncols=5, handlelength=1.6)


def _limits(fan: pd.DataFrame, history: pd.Series) -> tuple[float, float]:
    """Room for the fan and the past, but for swings like 2020's, which would flatten the fan."""
    low, high = fan["p05"].min(), fan["p95"].max()
    width = high - low
    near = history[history.between(low - width, high + width)]
    if len(near) < 0.8 * history.count():
        near = history.dropna()
    low, high = np.min([low, *near]), np.max([high, *near])
    margin = 0.08 * (high - low) or 1.0
    return float(low - margin), float(high + margin)


def _label_cut_peaks(axes: Axes, history: pd.Series, low: float, high: float) -> None:
    for beyond, edge, rise in (
        (history[history > high], high, -4),
        (history[history < low], low, 4),
    ):
        if len(beyond):
            date = (beyond - edge).abs().idxmax()
            axes.annotate(
                f"{beyond[date]:.1f} in {date}".replace("-", "−"),
                (years(beyond.index[:1])[0] - 0.25, edge),
                xytext=(-2, rise),
                textcoords="offset points",
                ha="right",
                va="top" if rise < 0 else "bottom",
                color=GREY,
                fontsize=8,
            )


def _tint(colour: str, strength: float) -> tuple[float, float, float]:
    red, green, blue = 1 - strength * (1 - np.array(to_rgb(colour)))
    return red, green, blue


def _shade(colour: str) -> tuple[float, float, float]:
    red, green, blue = 0.55 * np.array(to_rgb(colour))
    return red, green, blue
