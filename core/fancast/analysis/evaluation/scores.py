"""Tables of accuracy, by variable and horizon.

Each takes forecasts with the columns `source, variable, origin, horizon, mean, outturn`, and for
densities `pit, log_score, crps`. Every source must have the same origins: see `sample.py`.
"""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from fancast.analysis.evaluation.significance import block_resamples, mean_test, pit_test
from fancast.base.arrays import Array

RATIO_HORIZONS = (0, 1, 2, 4)
MAIN_HORIZONS = (*RATIO_HORIZONS, 8, 12)
BANDS = (30, 60, 90)
SCORE_COLUMNS = [
    *("source", "variable", "horizon", "n", "rmse", "rmse_lower", "rmse_upper"),
    *("rmedse", "rmedse_lower", "rmedse_upper", "bias", "bias_p", "log_score", "crps"),
    *(f"coverage_{band}" for band in BANDS),
    *("pit_p", "benchmark", "rmse_ratio", "dm", "dm_p"),
]
_PAIR = ["source", "against", "variable"]

# One variable and horizon: each source's columns, in the order of the origins.
Cell = dict[str, dict[str, Array]]


def score_table(forecasts: pd.DataFrame, benchmarks: Sequence[str] = ()) -> pd.DataFrame:
    """Sources are compared with the first of `benchmarks` that is among them."""
    rows = []
    for variable, horizon, cell in _cells(forecasts):
        benchmark = next((name for name in benchmarks if name in cell), None)
        for source, own in cell.items():
            row = {"source": source, "variable": variable, "horizon": horizon}
            row |= _point_scores(own["error"], horizon) | _density_scores(own, horizon)
            if benchmark:
                squared, other = own["squared error"], cell[benchmark]["squared error"]
                test = mean_test(squared - other, horizon)
                row |= {"benchmark": benchmark, "rmse_ratio": _root_ratio(squared, other)}
                row |= {"dm": test.statistic, "dm_p": test.p_value}
            rows.append(row)
    return pd.DataFrame(rows, columns=SCORE_COLUMNS)


def comparison_table(forecasts: pd.DataFrame) -> pd.DataFrame:
    """Diebold-Mariano tests of every pair. A negative difference in loss favours `source`."""
    rows = []
    for variable, horizon, cell in _cells(forecasts):
        for pair in itertools.combinations(cell, 2):
            for loss in ("squared error", "crps", "log loss"):
                differences = cell[pair[0]][loss] - cell[pair[1]][loss]
                if not np.isnan(differences).any():
                    test = mean_test(differences, horizon)
                    found = differences.mean(), test.statistic, test.p_value
                    rows.append((*pair, variable, horizon, loss, len(differences), *found))
    return pd.DataFrame(rows, columns=[*_PAIR, "horizon", "loss", "n", "difference", "dm", "dm_p"])


def ratio_table(scores: pd.DataFrame) -> pd.DataFrame:
    """The geometric mean of each pair's RMSE ratios, and CRPS ratios, at horizons 0, 1, 2 and 4."""
    rows = []
    for variable, own in scores[scores.horizon.isin(RATIO_HORIZONS)].groupby(
        "variable", sort=False
    ):
        means = {
            source: some[["rmse", "crps"]].to_numpy(float).prod(axis=0) ** (1 / len(some))
            for source, some in own.groupby("source", sort=False)
            if len(some) == own.horizon.nunique()
        }
        with np.errstate(divide="ignore", invalid="ignore"):
            pairs = itertools.permutations(means, 2)
            rows += [(one, other, variable, *(means[one] / means[other])) for one, other in pairs]
    return pd.DataFrame(rows, columns=[*_PAIR, "rmse_ratio", "crps_ratio"])


def summary_table(scores: pd.DataFrame) -> pd.DataFrame:
    """A row for each variable and source: RMSEs, the ratio to the benchmark, and coverage."""
    ratios = ratio_table(scores).set_index(_PAIR).rmse_ratio.to_dict()
    rows = []
    for variable, some in scores.groupby("variable", sort=False):
        benchmark = some.benchmark.iloc[0]
        for source, own in some.groupby("source", sort=False):
            rmse = own.set_index("horizon").rmse.reindex(MAIN_HORIZONS)
            ratio = ratios.get((source, benchmark, variable), 1 if source == benchmark else np.nan)
            coverage = np.average(own.coverage_90, weights=own.n)
            rows.append((variable, source, *rmse, benchmark, float(ratio), coverage))
    rmses = [f"rmse_{horizon}" for horizon in MAIN_HORIZONS]
    columns = ["variable", "source", *rmses, "benchmark", "ratio", "coverage_90"]
    return pd.DataFrame(rows, columns=columns)


def recursive_rmse(forecasts: pd.DataFrame) -> pd.DataFrame:
    """For one variable and horizon: each source's RMSE over the origins so far."""
    squared = forecasts.assign(squared=(forecasts.outturn - forecasts["mean"]) ** 2)
    by_origin = squared.pivot(index="origin", columns="source", values="squared")
    return by_origin[forecasts.source.unique()].expanding().mean() ** 0.5


def _cells(forecasts: pd.DataFrame) -> Iterator[tuple[str, int, Cell]]:
    for variable, own in forecasts.groupby("variable", sort=False):
        for horizon, rows in own.groupby("horizon"):
            sources = rows.groupby("source", sort=False)
            yield variable, horizon, {name: _columns(some) for name, some in sources}


def _columns(rows: pd.DataFrame) -> dict[str, Array]:
    wanted = ["outturn", "mean", "pit", "log_score", "crps"]
    values = rows.reindex(columns=wanted).to_numpy(float)[np.argsort(rows.origin.array.asi8)]
    outturn, mean, pit, log_score, crps = values.T
    losses = {"squared error": (outturn - mean) ** 2, "crps": crps, "log loss": -log_score}
    return {"error": outturn - mean, "pit": pit, **losses}


def _point_scores(errors: Array, horizon: int) -> dict[str, float]:
    scores = {"n": len(errors), "bias": errors.mean(), "bias_p": mean_test(errors, horizon).p_value}
    resampled = errors[block_resamples(len(errors), horizon)] ** 2
    for name, centre in (("rmse", np.mean), ("rmedse", np.median)):
        scores[name] = np.sqrt(centre(errors**2))
        if len(resampled):
            interval = np.sqrt(np.quantile(centre(resampled, axis=1), [0.05, 0.95]))
            scores[f"{name}_lower"], scores[f"{name}_upper"] = interval
    return scores


def _density_scores(own: dict[str, Array], horizon: int) -> dict[str, float]:
    pits = own["pit"]
    if np.isnan(pits).any():
        return {}
    scores = {"log_score": -own["log loss"].mean(), "crps": own["crps"].mean()}
    scores |= {f"coverage_{band}": np.mean(np.abs(pits - 0.5) <= band / 200) for band in BANDS}
    return scores | {"pit_p": pit_test(pits, horizon).p_value}


def _root_ratio(squared: Array, other: Array) -> float:
    return np.sqrt(squared.sum() / other.sum()) if other.any() else np.nan
