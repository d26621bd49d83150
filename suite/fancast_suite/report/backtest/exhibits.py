"""The sections of a backtest's report that are charts."""

from collections.abc import Callable, Iterator
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from fancast import Backtest
from fancast.analysis.evaluation.scores import RATIO_HORIZONS, recursive_rmse
from fancast_suite.charts import backtest as charts
from fancast_suite.charts.record import record_chart
from fancast_suite.report.page import Exhibit, Tip, number
from fancast_suite.report.sections import Gallery, Section

_SCHEMES = ("ensemble", "equal", "selection")


def accuracy(result: Backtest) -> Section:
    exhibits, shown = [], result.scores[~result.scores.source.isin(["hard", *_SCHEMES[1:]])]
    for title, unit, rows in _each(result, shown):
        rmse = rows.pivot_table("rmse", "horizon", "source", sort=False)
        first = rows[rows.source == rmse.columns[0]].set_index("horizon")
        figure = charts.horizon_chart(rmse, first[["rmse_lower", "rmse_upper"]])
        tips = [
            Tip(h, f"Horizon {h}", [(source, number(value, 2)) for source, value in row.items()])
            for h, row in rmse.iterrows()
        ]
        caption = f"{unit}. Shaded: a 90% interval for {rmse.columns[0]}".lstrip(". ")
        exhibits.append(Exhibit.of(figure, rmse, title, caption, tips))
    return _section("accuracy", "Accuracy", "Root mean squared errors.", exhibits, 2)


def schemes(result: Backtest) -> Section:
    rows = pd.concat([result.forecasts, result.benchmarks])
    rows = rows[rows.scored & rows.source.isin(_SCHEMES)]
    lead = "The RMSE over the origins so far, of the grand ensemble and two simpler schemes."
    exhibits = _panels(result, rows, recursive_rmse, charts.recursive_chart)
    return _section("schemes", "Ways to combine", lead, exhibits)


def weights(result: Backtest) -> Section:
    def by_origin(rows: pd.DataFrame) -> pd.DataFrame:
        return rows.pivot_table("across", "origin", "ensemble", sort=False)

    exhibits = _panels(result, result.weights, by_origin, charts.weight_history_chart)
    return _section("weights", "Weights", "Each ensemble's weight at each origin.", exhibits)


def densities(result: Backtest) -> Section:
    def by_value(rows: pd.DataFrame) -> pd.DataFrame:
        return rows.pivot_table("density", "value", "ensemble", sort=False)

    def draw(tables: dict[int, pd.DataFrame]) -> Figure:
        return charts.density_chart({result.origins[-1] + h: one for h, one in tables.items()})

    lead = (
        f"Each ensemble's density at the last origin, {result.origins[-1]}, and their pool. A pool "
        "that is recalibrated can be narrower or wider than all of them."
    )
    exhibits = _panels(result, result.densities, by_value, draw)
    return _section("densities", "Densities", lead, exhibits)


def calibration(result: Backtest) -> Section:
    rows = result.forecasts[result.forecasts.scored]
    lead = (
        "A PIT is the probability that a forecast put below the outturn. Calibrated fans give flat "
        "histograms; a U shows fans that were too narrow, and a slope shows bias."
    )
    exhibits = _panels(result, rows, charts.pit_shares, charts.pit_chart)
    return _section("calibration", "Calibration", lead, exhibits)


def record(result: Backtest) -> Section:
    exhibits, forecasts = [], result.forecasts
    for title, unit, rows in _each(result, forecasts):
        source = "ensemble" if (rows.source == "ensemble").any() else rows.source.iloc[-1]
        rows = rows[rows.source == source]
        # Quarters that are not scored, such as Covid's, would flatten all the rest.
        rows = rows[rows.scored | rows.outturn.isna()]
        if rows.outturn.notna().any():
            paths = rows.pivot(index="origin", columns="horizon", values="mean")
            outturns = rows.groupby("date").outturn.first()
            outturns = outturns.reindex(pd.period_range(outturns.index[0], outturns.index[-1]))
            data, caption = rows[["origin", "date", "mean", "outturn"]], f"{unit}: {source}"
            figure = record_chart(paths, outturns)
            exhibits.append(Exhibit.of(figure, data, title, caption.lstrip(": ")))
    lead = "The mean forecast from each origin. Quarters that are not scored are left blank."
    return _section("record", "Forecasts and outturns", lead, exhibits, 2)


def _panels(
    result: Backtest,
    table: pd.DataFrame,
    arrange: Callable[[pd.DataFrame], pd.DataFrame],
    draw: Callable[[dict[Any, pd.DataFrame]], Figure],
) -> list[Exhibit]:
    """For each variable, a chart with a panel for each of the main horizons."""
    exhibits = []
    for title, _, rows in _each(result, table[table.horizon.isin(RATIO_HORIZONS)]):
        panels = {horizon: arrange(some) for horizon, some in rows.groupby("horizon")}
        data = pd.concat(panels, names=["horizon"]).rename(columns=_apart_from_labels)
        exhibits.append(Exhibit.of(draw(panels), data, title))
    return exhibits


def _apart_from_labels(name: str) -> str:
    """An ensemble may have the name of one of the table's own columns."""
    return f"{name} ensemble" if name in ("horizon", "origin", "value") else name


def _each(result: Backtest, table: pd.DataFrame) -> Iterator[tuple[str, str, pd.DataFrame]]:
    for name, variable in result.variables.items():
        if len(rows := table[table.variable == name]):
            yield variable.title, variable.caption, rows


def _section(
    name: str, title: str, lead: str, exhibits: list[Exhibit], columns: int = 1
) -> Section:
    return Section(name, title, [lead, Gallery(exhibits, columns)] if exhibits else [])
