"""The sections that give the forecast: its table and its fans."""

import pandas as pd
from markupsafe import Markup

from fancast import Round
from fancast_suite.charts.fan import (
    BANDS,
    QUARTERS_OF_HISTORY,
    STAGE_TITLES,
    fan_chart,
    stage_charts,
)
from fancast_suite.charts.style import years
from fancast_suite.report.page import Exhibit, Tip, number
from fancast_suite.report.sections import (
    TABLE_HORIZONS,
    Gallery,
    Section,
    Table,
    as_text,
    decimals_for,
    targets_of,
    title_of,
    unit_of,
)

_MOST_FANS = 24
_ESTIMATED = "†"


def summary(result: Round, previous: Round | None) -> Section:
    rows = {name: _summary_row(result, name) for name in _shown(result)}
    blocks: list[Table | str] = [
        Table(_headed(result, rows), "Mean forecast, with the central 90% range below it")
    ]
    if any(result.manifest.variables[name].estimated for name in rows):
        blocks.append(f"{_ESTIMATED} The model's estimate, for want of data.")
    if previous is None:
        blocks.append("There is no earlier round to compare with.")
    elif changes := _changes(result, previous):
        blocks.append(
            Table(_headed(result, changes), f"Change in the mean since {previous.origin}")
        )
    else:
        blocks.append(f"The {previous.origin} round has no forecast in common with this one.")
    return Section("forecast", "The forecast", blocks)


def fans(result: Round) -> Section:
    exhibits = []
    for name in _shown(result):
        fan, history, stage = result.fan(name), result.history(name), result.stages(name)[-1]
        history = history[history.index >= result.origin - QUARTERS_OF_HISTORY]
        figure = fan_chart(fan, history, stage, result.manifest.variables[name].estimated)
        data = pd.concat([history.to_frame("history"), fan])
        caption = ". ".join(filter(None, [unit_of(result, name), STAGE_TITLES[stage]]))
        exhibits.append(
            Exhibit.of(figure, data, title_of(result, name), caption, _tips(fan, history))
        )
    lead = (
        "The darkest band holds the central 30% of the probability, the next 60%, and the "
        "lightest 90%. One outturn in ten should fall outside the fan."
    )
    if rest := result.variables[_MOST_FANS:]:
        lead += f" {len(rest)} further variables are in the round: `fancast fan` draws any of them."
    return Section("fans", "Fan charts", [lead, Gallery(exhibits)])


def stages(result: Round) -> Section:
    galleries = []
    for name in targets_of(result):
        by_stage = {stage: result.fan(name, stage) for stage in result.stages(name)}
        if len(by_stage) > 1:
            title, figures = title_of(result, name), stage_charts(by_stage, result.history(name))
            caption = unit_of(result, name) or title
            exhibits = [
                Exhibit.of(figure, fan, STAGE_TITLES[stage], caption, _tips(fan))
                for figure, (stage, fan) in zip(figures, by_stage.items(), strict=True)
            ]
            galleries.append(Gallery(exhibits, 3, title))
    lead = (
        "The ensemble pools the small models. The DSGE model forecasts first on its own, and then "
        "with the round's conditions. Each row has one scale."
    )
    return Section("stages", "The three stages", [lead, *galleries] if galleries else [])


def _shown(result: Round) -> list[str]:
    return result.variables[:_MOST_FANS]


def _summary_row(result: Round, variable: str) -> pd.Series:
    fan, past, latest = result.fan(variable), result.history(variable), result.origin - 1
    places, cells = decimals_for(fan), {str(latest): "–"}
    if len(past):
        mark = _ESTIMATED * result.manifest.variables[variable].estimated
        when = f"in {past.index[-1]}" * (past.index[-1] != latest)
        cells[str(latest)] = _over(number(past.iloc[-1], places) + mark, when)
    for date, row in as_text(fan.iloc[TABLE_HORIZONS], places).iterrows():
        cells[str(date)] = _over(row["mean"], f"{row['p05']} to {row['p95']}")
    return pd.Series(cells, dtype=object)


def _changes(result: Round, previous: Round) -> dict[str, pd.Series]:
    """For the variables that both rounds have in the same units. The past counts as a mean."""
    dates = pd.PeriodIndex([result.origin + step for step in (-1, *TABLE_HORIZONS)])
    rows = {}
    for name in _shown(result):
        before = previous.manifest.variables.get(name)
        if before and before.unit == result.manifest.variables[name].unit:
            now, then = (
                pd.concat([one.history(name), one.fan(name)["mean"]]).reindex(dates)
                for one in (result, previous)
            )
            if (change := now - then).notna().any():
                places = decimals_for(result.fan(name))
                rows[name] = as_text(change.to_frame().T, places, signed=True).iloc[0]
    return rows


def _headed(result: Round, rows: dict[str, pd.Series]) -> pd.DataFrame:
    table = pd.DataFrame(list(rows.values()), dtype=object)
    headings = [_over(title_of(result, name), unit_of(result, name)) for name in rows]
    table.index = pd.Index(headings, dtype=object)
    return table.rename(columns={table.columns[0]: f"{table.columns[0]} (latest)"})


def _over(main: str, below: str) -> Markup:
    return Markup("{}<small>{}</small>").format(main, below)


def _tips(fan: pd.DataFrame, history: pd.Series | None = None) -> list[Tip]:
    places, tips = decimals_for(fan), []
    if history is not None:
        for x, (date, value) in zip(years(history.index), history.items(), strict=True):
            tips.append(Tip(x, str(date), [("Value", number(value, places))]))
    for x, (date, row) in zip(years(fan.index), as_text(fan, places).iterrows(), strict=True):
        ranges = [
            (f"{share}%", f"{row[f'p{50 - share // 2:02d}']} to {row[f'p{50 + share // 2:02d}']}")
            for share in reversed(BANDS)
        ]
        tips.append(Tip(x, str(date), [("Mean", row["mean"]), ("Median", row["p50"]), *ranges]))
    return tips
