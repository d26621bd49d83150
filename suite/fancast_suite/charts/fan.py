"""Fan charts."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from fancast import Round
from fancast.conditioning.forecast import Forecast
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
_MOST_FAN_WIDTHS = 3.5


def fan_chart(
    fan: pd.DataFrame,
    history: pd.Series,
    stage: str = "conditional",
    estimated: bool = False,
    size: tuple[float, float] = (4.8, 3.1),
) -> Figure:
    with chart(*size) as figure:
        draw_fan(figure.subplots(), fan, history, STAGE_COLOURS[stage], estimated)
        _key(figure, STAGE_COLOURS[stage], estimated)
    return figure


def round_fan_chart(result: Round, variable: str, stage: str | None = None) -> Figure:
    """A fan with its own title, to stand alone."""
    fan, stage = result.fan(variable, stage), stage or result.stages(variable)[-1]
    described = result.manifest.variables[result.name_of(variable)]
    with chart() as figure:
        axes = figure.subplots()
        draw_fan(axes, fan, result.history(variable), STAGE_COLOURS[stage], described.estimated)
        _key(figure, STAGE_COLOURS[stage], described.estimated)
        axes.set_title(described.title, pad=20)
        parts = [described.caption, f"{result.origin} round"]
        subtitle = ". ".join([*filter(None, parts), STAGE_TITLES[stage]])
        axes.text(0, 1.03, subtitle, color=GREY, transform=axes.transAxes)
    return figure


def stage_charts(fans: Mapping[str, pd.DataFrame], history: pd.Series) -> list[Figure]:
    """A chart of each stage, all on one scale."""
    history, figures = history.iloc[-12:], []
    for stage, fan in fans.items():
        with chart(3.6, 2.7) as figure:
            limits = _limits(pd.concat(fans.values()), history)
            draw_fan(figure.subplots(), fan, history, STAGE_COLOURS[stage], limits=limits)
            figures.append(figure)
    return figures


def forecast_chart(forecast: Forecast, history: pd.DataFrame, titles: Mapping[str, str]) -> Figure:
    """Fans of several variables, with the unconditional mean beside a conditional one."""
    stage, columns = list(forecast.paths)[-1], min(len(titles), 3)
    rows = -(-len(titles) // columns)
    with chart(max(3.8 * columns, 6), 2.6 * rows + 0.4) as figure:
        for position, (name, title) in enumerate(titles.items(), 1):
            axes = figure.add_subplot(rows, columns, position)
            draw_fan(axes, forecast.fan(name), history[name].dropna(), STAGE_COLOURS[stage])
            axes.set_title(title)
            label_years(axes, 5)
            extra = []
            if stage == "conditional":
                alone = forecast.draws(name, "unconditional").mean(axis=0)
                style = {"color": RED, "ls": "--", "lw": 1.3, "label": "Without conditions"}
                extra = axes.plot(years(forecast.dates), alone, **style)  # type: ignore[arg-type]
        _key(figure, STAGE_COLOURS[stage], extra=extra)
    return figure


def draw_fan(
    axes: Axes,
    fan: pd.DataFrame,
    history: pd.Series,
    colour: str,
    estimated: bool = False,
    limits: tuple[float, float] | None = None,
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

    low, high = limits or _limits(fan, history)
    axes.set_ylim(low, high)
    axes.margins(x=0)
    if low < 0 < high:
        axes.axhline(0, color=GREY, linewidth=0.7, zorder=1.5)
    _label_cut_peaks(axes, history, low, high)
    label_years(axes, 6)


def _key(
    figure: Figure, colour: str, estimated: bool = False, extra: Sequence[Line2D] = ()
) -> None:
    past = "Model estimate" if estimated else "Data"
    handles = [
        Line2D([], [], color=INK, linewidth=1.5, ls="--" if estimated else "-", label=past),
        Line2D([], [], color=_shade(colour), linewidth=1.3, label="Mean"),
        *(Patch(color=_tint(colour, s), label=f"{share}%") for share, s in reversed(BANDS.items())),
    ]
    figure.legend(
        handles=[*handles, *extra],
        loc="outside lower left",
        ncols=6,
        handlelength=1.4,
        columnspacing=1.2,
    )


def _limits(fan: pd.DataFrame, history: pd.Series) -> tuple[float, float]:
    """Room for the fan and the past, but for swings like 2020's, which would flatten the fan."""
    low, high = fan["p05"].min(), fan["p95"].max()
    near = history.dropna()
    if len(near) and np.ptp(near) > _MOST_FAN_WIDTHS * (high - low):
        reach = (high - low) / 2
        calm = near[near.between(low - reach, high + reach)]
        near = calm if len(calm) >= 0.6 * len(near) else near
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
            first, last = years(beyond.index[[0, -1]])
            left, right = axes.get_xlim()
            before = first - left > 0.3 * (right - left)
            axes.annotate(
                f"{beyond[date]:.1f} in {date}".replace("-", "−"),
                (first - 0.25 if before else last + 0.25, edge),
                xytext=(-2 if before else 2, rise),
                textcoords="offset points",
                ha="right" if before else "left",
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
