import pandas as pd
import pytest

from fancast.analysis.evaluation.outturns import measured_forecasts, outturns
from fancast.analysis.evaluation.scores import ratio_table, score_table
from fancast_plugins.sources.uk_real_time import UkRealTime

ORIGINS = pd.period_range("2015Q1", "2025Q3", freq="Q")
COVID = pd.period_range("2020Q1", "2022Q2", freq="Q")


@pytest.fixture(scope="module")
def scores():
    source, tables = UkRealTime(), []
    data, levels = source.load(), source.forecasts()
    for variable, series in {"gdp": "gdpkp", "cpi": "cpisa"}.items():
        own = levels[(levels.variable == series) & levels.origin.isin(ORIGINS)]
        table = measured_forecasts(own, data[series], "yoy").assign(variable=variable)
        table = table.join(outturns(data[series], "yoy", ORIGINS, 13), on="date", how="inner")
        tables.append(table[~table.date.isin(COVID)] if variable == "gdp" else table)
    return score_table(pd.concat(tables).query("horizon in (0, 1, 2, 4, 8, 12)"))


def test_every_figure_of_the_banks_record_is_reproduced(scores, shared):
    expected = pd.read_csv(shared / "reference" / "bank-rmse.csv")
    both = expected.merge(scores, on=["variable", "source", "horizon"], suffixes=("", "_ours"))
    assert len(both) == len(expected) == 84
    assert list(both.n_ours) == list(both.n)
    assert list(both.rmse_ours) == pytest.approx(list(both.rmse), abs=5.1e-5)


def test_the_committee_beats_its_model_on_inflation(scores):
    ratios = ratio_table(scores).set_index(["source", "against", "variable"]).rmse_ratio
    by_horizon = 0.2004 / 0.6264, 0.6539 / 1.1617, 1.1816 / 1.8744, 2.4311 / 2.916
    expected = pd.Series(by_horizon).prod() ** 0.25
    assert ratios["mpr", "compass unconditional", "cpi"] == pytest.approx(expected, abs=1e-3)
