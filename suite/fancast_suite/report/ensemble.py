"""The sections on the ensemble: its weights and its track record."""

import numpy as np
import pandas as pd

from fancast import Round
from fancast_suite.charts.record import record_chart
from fancast_suite.charts.weights import weights_chart
from fancast_suite.report.page import Exhibit, Tip, number, percent
from fancast_suite.report.sections import (
    TABLE_HORIZONS,
    Block,
    Gallery,
    Section,
    Table,
    targets_of,
    title_of,
    unit_of,
)

_LEADERS = 5
_LEADERS_HORIZON = 3


def weights(result: Round) -> Section:
    exhibits, tables = [], []
    for name, rows in result.weights().groupby("variable", sort=False):
        title, across = title_of(result, str(name)), _across(rows)
        tips = [
            Tip(h, f"{result.origin + h}", [(one, percent(w)) for one, w in row.items()])
            for h, row in across.iterrows()
        ]
        caption = f"{len(rows[rows.horizon == 0])} models in {across.shape[1]} ensembles"
        exhibits.append(Exhibit.of(weights_chart(across), across, title, caption, tips))
        tables.append(_leaders(rows, f"{title}: the heaviest models for {_leaders_date(result)}"))
    combiners = result.manifest.combiners
    lead = (
        f"Models are pooled with {combiners['within']} weights within each ensemble, and the "
        f"ensembles with {combiners['across']} weights, which the charts show. Both come from "
        f"forecasts made at each origin since {result.manifest.first_origin}."
    )
    return Section("weights", "Weights", [lead, Gallery(exhibits), *tables])


def track_record(result: Round) -> Section:
    record, exhibits, tables = result.tables["record"], [], []
    for name in targets_of(result):
        if len(rows := record[record.variable == name]):
            paths = rows.pivot(index="origin", columns="horizon", values="mean")
            first = pd.Period(paths.index[0], "Q")
            outturns = _outturns(rows).reindex(pd.period_range(first, result.origin - 1))
            data, caption = rows.drop(columns="variable"), unit_of(result, name)
            title = title_of(result, name)
            exhibits.append(Exhibit.of(record_chart(paths, outturns), data, title, caption))
            tables.append(Table(_scores(rows), f"{title}: errors by quarters ahead"))
    lead = (
        "The ensemble's past mean forecasts, each made with the data and the weights of its own "
        "origin, against the outturns as known today. Quarters that the registry leaves out of "
        "the scoring are left out here too."
    )
    blocks: list[Block] = (
        [lead, Gallery(exhibits), *tables] if exhibits else ["No outturn is known yet."]
    )
    return Section("record", "Track record", blocks)


def _across(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.pivot_table("across", "horizon", "ensemble", "first", sort=False).fillna(0.0)


def _leaders_date(result: Round) -> pd.Period:
    return result.origin + _LEADERS_HORIZON


def _leaders(rows: pd.DataFrame, caption: str) -> Table:
    rows = rows[rows.horizon == _LEADERS_HORIZON]
    rows = rows.assign(pool=rows.within * rows.across).nlargest(_LEADERS, "pool")
    shares = {"In its ensemble": rows.within.map(percent), "In the pool": rows.pool.map(percent)}
    table = pd.DataFrame({"Model": rows.model, "Ensemble": rows.ensemble} | shares)
    return Table(table.set_index("Model"), caption, ["Ensemble"])


def _outturns(rows: pd.DataFrame) -> pd.Series:
    dates = pd.PeriodIndex(rows.origin, freq="Q") + rows.horizon.to_numpy()
    return rows.outturn.groupby(dates).first()


def _scores(rows: pd.DataFrame) -> pd.DataFrame:
    scores = {}
    for horizon, past in rows[rows.horizon.isin(TABLE_HORIZONS)].groupby("horizon"):
        errors = past.outturn - past["mean"]
        scores[str(horizon)] = {
            "Root mean squared error": number(np.sqrt((errors**2).mean()), 2),
            "Mean error (outturn less forecast)": number(errors.mean(), 2, signed=True),
            "Outturns inside the 90% band": percent(past.pit.between(0.05, 0.95).mean()),
            "Forecasts scored": str(len(past)),
        }
    return pd.DataFrame(scores)
