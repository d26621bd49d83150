import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.api import VAR

import fancast
from fancast import FancastError
from fancast.analysis.fit.autoregression import Regression

PAIR = "x y", "x = 0.5*x(-1) - 0.4*x(-2) + e; y = 0.6*x(-1) + 2*u;"


def ar_spectrum(frequency, *slopes, variance=1.0):
    lags = np.exp(-1j * np.outer(frequency, np.arange(1, len(slopes) + 1)))
    return variance / (2 * np.pi * np.abs(1 - lags @ slopes) ** 2)


def test_the_var_and_its_lags_are_statsmodels(linear_model, simulate):
    frame = simulate(linear_model(*PAIR), 200)[["x", "y"]] * [1e-4, 1e3] + [3, 5]
    regression = Regression.of(frame)
    assert regression.lags == VAR(frame.to_numpy()).select_order(8).aic == 2
    ours, theirs = regression.estimate(), VAR(frame.to_numpy()).fit(2)
    np.testing.assert_allclose(ours.by_lag[0], theirs.coefs, rtol=1e-5)
    np.testing.assert_allclose(ours.impact[0] @ ours.impact[0].T, theirs.sigma_u, rtol=1e-6)
    np.testing.assert_allclose(ours.responses(6)[0], theirs.ma_rep(5) @ ours.impact[0], rtol=1e-4)


def test_a_gap_drops_its_quarters_and_is_not_closed_up(linear_model, simulate):
    frame = simulate(linear_model(*PAIR), 100)[["x", "y"]]
    frame.iloc[40:43, 1] = np.nan
    kept = Regression.of(frame, 2).dates
    assert list(kept) == [*frame.index[2:40], *frame.index[45:]]


def test_the_bootstrap_has_the_textbook_standard_error(linear_model, simulate):
    frame = simulate(linear_model("x", "x = 0.6*x(-1) + e;"), 500)[["x"]]
    regression = Regression.of(frame, 1)
    slope = regression.estimate().slopes.item()
    slopes = regression.bootstrap(1000, np.random.default_rng(0)).slopes
    assert slopes.mean() == pytest.approx(slope - (1 + 3 * slope) / 500, abs=0.004)
    assert slopes.std() == pytest.approx(np.sqrt((1 - slope**2) / 500), rel=0.08)


def test_spectra_and_coherence_match_their_closed_forms(linear_model, simulate):
    model = linear_model(*PAIR, more="var y; stderr 0.5;")
    data = simulate(model, 1500)
    data["y"] += 0.5 * np.random.default_rng(1).standard_normal(1500)
    table = fancast.spectra(model, data, lags=2, draws=100)
    x, y = (table[table.variable == name] for name in "xy")
    signal, noise = ar_spectrum(x.frequency, 0.5, -0.4), (4 + 0.25) / (2 * np.pi)
    np.testing.assert_allclose(x.model, signal)
    np.testing.assert_allclose(y.model, 0.36 * signal + noise)
    np.testing.assert_allclose(x.frequency * x.cycle, 2 * np.pi)
    np.testing.assert_allclose(table.data, table.model, rtol=0.25)
    assert table.model.between(table.lower, table.upper).mean() > 0.8

    table = fancast.coherence(model, data, "y", reference="x", lags=2, draws=20)
    assert set(table.variable) == {"y"}
    np.testing.assert_allclose(table.model, 0.36 * signal / (0.36 * signal + noise))
    np.testing.assert_allclose(table.data, table.model, atol=0.07)


def test_the_datas_spectrum_is_that_of_its_autoregression(linear_model, simulate):
    model = linear_model("x", "x = 0.6*x(-1) + e;")
    data = simulate(model, 120)
    slope, constant = np.polyfit(data.x[:-1], data.x[1:], 1)
    variance = ((data.x - constant - slope * data.x.shift()) ** 2).sum() / 117
    table = fancast.spectra(model, data, lags=1, draws=5)
    np.testing.assert_allclose(table.data, ar_spectrum(table.frequency, slope, variance=variance))


def test_volatility_against_closed_forms(linear_model, simulate):
    equations = "x = 0.8*x(-1) + e; y = 2*u; z = z(-1) + v;"
    model = linear_model("x y z", equations, more="var x; stderr 0.5;")
    data = simulate(model, 120)
    data.iloc[:19, 1] = np.nan
    table = fancast.volatility(model, data).set_index("variable")
    np.testing.assert_allclose(table.data, data[["x", "y", "z"]].std())
    np.testing.assert_allclose(table.model, [np.sqrt(1 / 0.36 + 0.25), 2, np.nan])
    assert list(table.quarters) == [120, 101, 120]
    chi_squared = np.array([74.22, 129.56])  # its 2.5% and 97.5% points, with 100 degrees
    bands = table.loc["y", ["lower", "upper"]].to_numpy(float)
    np.testing.assert_allclose(bands, 2 * np.sqrt(chi_squared / 100), rtol=0.02)


def test_the_data_lose_the_files_trends_and_take_its_logs(tmp_path):
    (tmp_path / "levels.mod").write_text(
        "var x; varexo e; model; log(x) = e; end; initval; x = 1; end; varobs x;\n"
        "shocks; var e; stderr 0.1; end; observation_trends; x (0.02); end;\n"
        "estimation(datafile=data, loglinear);"
    )
    cycle = pd.Series(np.sin(np.arange(60)), pd.period_range("2000Q1", periods=60, freq="Q"))
    data = np.exp(cycle + 0.02 * np.arange(60)).to_frame("x")
    table = fancast.volatility(tmp_path / "levels.mod", data)
    assert (table.data[0], table.model[0]) == pytest.approx((cycle.std(), 0.1))


@pytest.mark.parametrize(
    ("change", "how", "message"),
    [
        (lambda d: d.iloc[:6], {}, "5 complete quarters, and a VAR.1. in 2 variables needs 7"),
        (lambda d: d.assign(x=1.0), {}, '"x" never changes'),
        (lambda d: d.assign(x=d.x + 1.1 ** np.arange(80)), {}, "Remove the trends"),
        (lambda d: d, {"variables": "yy"}, 'no observable "yy". Did you mean "y"'),
        (lambda d: d, {"band": (32, 6)}, "the band is 32 to 6"),
        (lambda d: d, {"band": (2, np.inf)}, "no longest cycle"),
        (lambda d: d, {"lags": 0}, "at least 1"),
        (lambda d: d, {"lags": 500}, "0 complete quarters"),
        (lambda d: d, {"draws": 10**9}, "the limit"),
        (lambda d: d, {"first": "1710Q1", "last": "1705Q1"}, "Swap them"),
        (lambda d: d, {"reference": "z"}, '"z" is not among the variables'),
        (lambda d: d, {"variables": "x"}, "needs two variables"),
    ],
)
def test_bad_input_is_refused(linear_model, simulate, change, how, message):
    model = linear_model(*PAIR)
    with pytest.raises(FancastError, match=message):
        fancast.coherence(model, change(simulate(model, 80)), **({"draws": 5} | how))
