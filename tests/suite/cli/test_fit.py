from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import fancast

MODEL = Path(__file__).parents[2] / "fixtures/models/small.mod"
SVAR = """variables: [dy, pi, r]
lags: 1
shocks:
  policy:
    signs:
      - {variable: r, sign: positive}
      - {variable: pi, sign: negative}
    scale: {variable: r, size: 0.25}
"""


@pytest.fixture
def data(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    dates = pd.period_range("1990Q1", periods=100, freq="Q", name="date")
    values = np.random.default_rng(0).standard_normal((100, 4))
    frame = pd.DataFrame(values, dates, ["dy", "pi", "r", "news"])
    frame.to_csv("data.csv")
    Path("svar.yaml").write_text(SVAR)
    Path("news.yaml").write_text("variables: [r]\nperiods: 4\nshocks: {policy: {series: news}}")
    return frame


def test_fit_takes_a_bare_model_and_a_plain_file(cli, data):
    outcome = cli("dsge", "fit", MODEL, "--data", "data.csv", "--draws", 20)
    table = outcome.table
    assert list(table) == ["variable", "weighting", "fit", "lower", "upper"]
    assert list(table.weighting.unique()) == ["equal", "dy", "pi", "r"]
    assert ((table.lower <= table.fit) & (table.fit <= table.upper) & (table.upper <= 1)).all()
    pd.testing.assert_frame_equal(table, fancast.watson_fit(MODEL, data, draws=20))
    assert "VAR(1) on 99 quarters from 1990Q2 to 2014Q4" in outcome.err


def test_the_options_reach_the_measure(cli, data):
    Path("values.csv").write_text("parameter,value\nslope,0.2\n")
    options = "--variable pi --weighting pi --band 6 32 --lags 2 --from 1992Q1 --to 2010Q4"
    options += " --data data.csv --params values.csv --draws 10 --seed 3"
    how = {"weighting": "pi", "band": (6, 32), "lags": 2, "draws": 10, "seed": 3}
    same = fancast.watson_fit(MODEL, data["1992":"2010"], "pi", parameters={"slope": 0.2}, **how)
    pd.testing.assert_frame_equal(cli("dsge", "fit", MODEL, *options.split()).table, same)
    assert fancast.watson_fit(MODEL, data["1992":"2010"], "pi", **how).fit[0] != same.fit[0]


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("fit --draws 5", "Equal weights"),
        ("spectra --draws 5 --variable r", "Spectral density"),
        ("coherence --draws 5 --variable r --reference pi", "coherence with pi"),
        ("volatility", "Standard deviations"),
        ("svar svar.yaml --draws 40", "r moves by 0.25 in period 1"),
        ("projections news.yaml", "Local projections on news"),
    ],
)
def test_each_result_has_a_chart(cli, data, command, words):
    name, *rest = command.split()
    assert cli("dsge", name, MODEL, *rest, "--data", "data.csv", "--out", "a.svg").status == 0
    chart = Path("a.svg").read_text()
    assert words in chart
    assert "mathdefault" not in chart


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("sign: negative", "sign: down", "svar.yaml:7: "),
        ("variable: pi", "variable: pie", 'svar.yaml:7: "pie" is not among'),
        ("lags:", "lag:", 'svar.yaml:2: no option "lag". Did you mean "lags"?'),
        ("scale:", "scales:", 'no option "scales". Did you mean "scale"?'),
        ("size:", "sise:", 'no option "sise". Did you mean "size"?'),
        ("[dy,", "[x,", 'svar.yaml:1: "x" is not an observable'),
        (SVAR, "", "svar.yaml:1: expected keys and values"),
    ],
)
def test_a_fault_in_a_declaration_is_placed(cli, data, old, new, message):
    Path("svar.yaml").write_text(SVAR.replace(old, new))
    outcome = cli("dsge", "svar", MODEL, "svar.yaml", "--data", "data.csv")
    assert outcome.status == 2
    assert message in outcome.err


def test_an_unknown_weighting_is_refused(cli, data):
    outcome = cli("dsge", "fit", MODEL, "--data", "data.csv", "--weighting", "equals")
    assert outcome.status == 2
    assert 'Did you mean "equal"?' in outcome.err
