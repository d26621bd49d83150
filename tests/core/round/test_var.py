import numpy as np
import pandas as pd
import pytest

from rounds import write_registry


@pytest.mark.parametrize("model", ["var", "bvar"])
def test_a_var_takes_the_same_conditions_as_a_dsge_model(cli, tmp_path, model):
    view = tmp_path / "view.csv"
    view.write_text(
        "variable,date,value,std,lower\nrate,2020Q1,5,,\ncpi,2020Q2,3,0.2,\ngdp,2020Q4,,,2\n"
    )
    series = [word for name in ("output", "prices", "rate") for word in ("--series", name)]
    command = "var", "forecast", write_registry(tmp_path), "--origin", "2020Q1", "--model", model
    fans = cli(*command, *series, "--conditions", view).table.set_index(["variable", "date"])
    np.testing.assert_allclose(fans.loc[("rate", "2020Q1"), ["mean", "std"]], [5, 0], atol=1e-9)
    np.testing.assert_allclose(fans.loc[("cpi", "2020Q2"), ["mean", "std"]], [3, 0.2], atol=1e-3)
    assert fans.p05["gdp", "2020Q4"] > 2


def test_without_conditions_it_is_the_forecast_that_the_ensemble_gets(cli, tmp_path):
    change = ("  univariate: {model: ar, grid: {lags: [1, 2]}}\n", ""), ("[1, 2]", "[1]")
    registry = write_registry(tmp_path, *change)
    cli("run", registry, "--origin", "2020Q1", "--out", tmp_path / "round", "--jobs", 1)
    ensemble = cli("fan", tmp_path / "round", "cpi", "--stage", "ensemble").table
    series = [word for name in ("output", "prices", "rate") for word in ("--series", name)]
    options = "--model", "var", "--option", "lags=1", "--origin", "2020Q1", "--variable", "cpi"
    alone = cli("var", "forecast", registry, *series, *options).table
    pd.testing.assert_frame_equal(alone[ensemble.columns], ensemble, atol=0.08)
