"""The sections of a backtest's report that are tables."""

import pandas as pd

from fancast import Backtest
from fancast.analysis.evaluation.scores import MAIN_HORIZONS, RATIO_HORIZONS, summary_table
from fancast_suite.report.page import number, percent
from fancast_suite.report.sections import Points, Section, Table

SMALL_SAMPLES = (
    "Forecasts from neighbouring origins overlap, so there is less evidence than their number "
    "suggests. Tests and intervals allow for that, but are rough in short samples."
)
_MEANINGS = {
    "ensemble": "the grand ensemble",
    "unconditional": "the DSGE model alone",
    "conditional": "the DSGE model, with the ensemble's densities as soft conditions",
    "hard": "the DSGE model, with the ensemble's means as hard conditions",
    "equal": "all the ensemble's models, weighted equally",
    "selection": "at each origin, the model with the least squared error so far",
}
_QUESTIONS = {
    "unconditional": "Soft conditions against the model alone",
    "hard": "Soft conditions against hard ones",
}


def summary(result: Backtest) -> Section:
    if result.scores.empty:
        return Section("summary", "Summary", ["No forecast has an outturn to be scored on."])
    sources = result.scores.source.unique()
    meanings = [f"{s}: {_MEANINGS.get(s, 'an outside point forecast')}." for s in sources]
    horizons = [h for h in RATIO_HORIZONS if h in result.scores.horizon.to_numpy()]
    lead = (
        "Root mean squared errors by quarters ahead, on the same origins for every source. A ratio "
        f"is the geometric mean of the RMSE ratios at horizons {_listed(horizons)}."
    )
    summaries = _by_variable(summary_table(result.scores))
    tables = [_summary(rows, result.variables[name].title) for name, rows in summaries]
    return Section("summary", "Summary", [lead, Points(meanings), *tables])


def conditions(result: Backtest) -> Section:
    tables = []
    for against, question in _QUESTIONS.items():
        rows = {}
        for name, own in _by_variable(result.scores[result.scores.source == "conditional"]):
            for score, label in (("rmse", "RMSE"), ("crps", "CRPS")):
                cells = _against(result, own.set_index("horizon")[score], name, against)
                rows[f"{result.variables[name].title}, {label}"] = cells
        if any(rows.values()):
            tables.append(Table(pd.DataFrame(rows).T.fillna("–"), question))
    lead = (
        "Ratios by quarters ahead: below 1, soft conditions did better. RMSE judges the mean, and "
        "CRPS the whole density. In brackets is the p-value of a Diebold-Mariano test."
    )
    return Section("conditions", "Do soft conditions help?", [lead, *tables] if tables else [])


def scores(result: Backtest) -> Section:
    tables = []
    for name, own in _by_variable(result.scores[result.scores.horizon.isin(MAIN_HORIZONS)]):
        for source in own.source[own.source.isin(result.forecasts.source)].unique():
            rows = own[own.source == source].set_index("horizon")
            frame = pd.DataFrame({str(horizon): _column(row) for horizon, row in rows.iterrows()})
            tables.append(Table(frame, f"{result.variables[name].title}: {source}"))
    lead = "By quarters ahead. scores.csv has every source and horizon."
    return Section("scores", "Scores", [lead, *tables] if tables else [])


def _summary(rows: pd.DataFrame, title: str) -> Table:
    rows = rows.set_index("source").rename_axis(None)
    figures = {str(horizon): rows[f"rmse_{horizon}"] for horizon in MAIN_HORIZONS}
    figures[f"Ratio to {rows.benchmark.iloc[0]}"] = rows.ratio
    table = pd.DataFrame(figures).dropna(axis=1, how="all").map(number, decimals=2)
    table["In the 90% band"] = rows.coverage_90.map(percent)
    return Table(table, title)


def _against(result: Backtest, own: pd.Series, variable: str, against: str) -> dict[str, str]:
    """`own` is one score of the conditional stage, by horizon."""
    scores, tests = result.scores, result.comparisons
    other = scores[(scores.variable == variable) & (scores.source == against)].set_index("horizon")
    pair = ["conditional", against]
    tests = tests[tests.source.isin(pair) & tests.against.isin(pair) & (tests.variable == variable)]
    tests = tests[tests.loss == ("crps" if own.name == "crps" else "squared error")]
    ratios, p_values = (own / other[own.name]).dropna(), tests.set_index("horizon").dm_p
    return {str(h): _tested(ratios[h], p_values[h]) for h in MAIN_HORIZONS if h in ratios}


def _tested(ratio: float, p_value: float) -> str:
    """Soft and hard conditions have the same mean to within rounding, which needs no test."""
    return "1.00" if round(ratio, 2) == 1 else f"{number(ratio, 2)} ({_p_value(p_value)})"


def _column(row: pd.Series) -> dict[str, str]:
    def interval(name: str) -> str:
        value, lower, upper = (number(row[name + end], 2) for end in ("", "_lower", "_upper"))
        return value if pd.isna(row[f"{name}_lower"]) else f"{value} ({lower}–{upper})"

    return {
        "Forecasts": str(row.n),
        "RMSE (90% interval)": interval("rmse"),
        "Root median squared error": interval("rmedse"),
        "Outturn less forecast (p-value)": f"{number(row.bias, 2, True)} ({_p_value(row.bias_p)})",
        "Log score": number(row.log_score, 2),
        "CRPS": number(row.crps, 2),
        "In the 90% band": percent(row.coverage_90),
        "p-value of uniform PITs": _p_value(row.pit_p),
    }


def _by_variable(table: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    return [(str(name), rows) for name, rows in table.groupby("variable", sort=False)]


def _listed(horizons: list[int]) -> str:
    return " and ".join(", ".join(map(str, horizons)).rsplit(", ", 1))


def _p_value(p_value: float) -> str:
    return "<0.01" if p_value < 0.005 else number(p_value, 2)
