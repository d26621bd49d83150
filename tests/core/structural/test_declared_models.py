"""A small declared model, whose forecasts and smoothed values have closed forms."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from fancast import Dataset, FancastError, FancastWarning, load_dsge, run_round

MODEL = """
var dy pi dw; varexo e u v; parameters rho; rho = 0.5;
model(linear);
dy = 0.4 + rho*(dy(-1) - 0.4) + e;
pi = 0.5 + u;
dw = pi + 0.2 + v;
end;
shocks; var e; stderr 1; var u; stderr 1; var v; stderr 1; end;
varobs dy pi dw;
"""
DECLARATION = """\
mod: small.mod
observables:
  dy: {series: gdp, steps: [log-difference, hide: {from: 2020Q2, to: 2020Q2}, mean]}
  dw: {series: pay, steps: [log-difference, mean], relative_to: pi}
  pi: {series: cpi, steps: [log-difference]}
outputs:
  level: {variable: dy}
  growth: {variable: dy, measure: yoy}
"""
REGISTRY = """\
data: [data.csv]
targets: {growth: {series: gdp}}
ensembles: {walk: {model: random-walk}}
dsge: {model: small.yaml}
"""
DATES = pd.period_range("2012Q1", "2023Q4", freq="Q", name="date")
WALKS = np.random.default_rng(0).normal([1, 1, 1.5], 0.5, (len(DATES), 3)).cumsum(axis=0)
FRAME = pd.DataFrame(100 * np.exp(WALKS / 100), DATES, ["gdp", "cpi", "pay"])
GROWTH = 100 * np.log(FRAME).diff()
DATA = Dataset.from_frame(FRAME)
TREND = GROWTH.gdp.drop(pd.Period("2020Q2")).mean()


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    FRAME.to_csv("data.csv")
    for name, text in ("small.mod", MODEL), ("small.yaml", DECLARATION), ("r.yaml", REGISTRY):
        Path(name).write_text(text)


def edit(file, old, new):
    text = Path(file).read_text()
    assert old in text
    Path(file).write_text(text.replace(old, new))


def test_a_detrended_series_takes_the_models_mean():
    frame = load_dsge("small.yaml").observe(DATA)
    assert frame.dy.mean() == pytest.approx(0.4)
    assert frame.pi.to_numpy() == pytest.approx(GROWTH.cpi.dropna().to_numpy())
    # Inflation is twice the model's, and yet the real wage does not drift.
    assert (frame.dw - frame.pi).mean() == pytest.approx(0.2)


def test_observables_at_an_origin_are_those_of_the_data_cut_there():
    dsge, cut = load_dsge("small.yaml"), Dataset.from_frame(FRAME[:"2018Q4"])
    pd.testing.assert_frame_equal(dsge.observe(DATA, pd.Period("2019Q1")), dsge.observe(cut))


def test_conditions_go_in_and_forecasts_come_out_in_published_units(cli):
    Path("view.csv").write_text("variable,date,value\ngrowth,2024Q1,3\n")
    command = "dsge", "forecast", "small.yaml", "--data", "data.csv", "--conditions", "view.csv"
    fans = cli(*command, "--draws", 4000).table.set_index(["variable", "date"])
    level = 1.03 * FRAME.gdp["2023Q1"]
    assert fans.loc[("level", "2024Q1"), ["p05", "p95"]].tolist() == pytest.approx([level] * 2)
    expected = TREND + 0.5 * (100 * np.log(level / FRAME.gdp["2023Q4"]) - TREND)
    assert 100 * np.log(fans.p50["level", "2024Q2"] / level) == pytest.approx(expected, abs=0.06)


@pytest.mark.parametrize("name", ["dy", "GDP", "growth"])
def test_the_steps_end_with_the_smoothers_bridge(cli, name):
    table = cli("dsge", "steps", "small.yaml", name, "--data", "data.csv").table
    assert list(table.step.unique()) == [
        "published",
        "log-difference",
        "hide",
        "mean",
        "observable",
    ]
    steps, gap = table.set_index(["step", "date"]), GROWTH.gdp - TREND
    assert steps.removed["mean"].to_numpy() == pytest.approx(TREND)
    bridge = 0.5 / (1 + 0.5**2) * (gap["2020Q1"] + gap["2020Q3"])
    value, correction = steps.loc["observable", "2020Q2"]
    assert (value, correction) == pytest.approx((0.4 + bridge, gap["2020Q2"] - bridge))
    assert steps.removed["observable"].count() == 1


def test_the_steps_are_drawn_and_the_observables_printed(cli):
    assert not cli(
        "dsge", "steps", "small.yaml", "dy", "--data", "data.csv", "--out", "s.svg"
    ).status
    assert "Kalman-smoothed" in Path("s.svg").read_text()
    table = cli(
        "dsge", "observables", "small.yaml", "--data", "data.csv", "--origin", "2015Q1"
    ).table
    assert (list(table), table.date.iloc[-1]) == (["date", "dy", "pi", "dw"], "2014Q4")


def test_series_that_are_lacking_are_named():
    dsge, data = load_dsge("small.yaml"), Dataset.from_frame(FRAME[["gdp", "pay"]])
    with pytest.warns(FancastWarning, match="lack pi.*add: cpi"):
        assert dsge.observe(data).dw.mean() == pytest.approx(0.7)
    with pytest.raises(FancastError, match=r'behind "pi"\. It uses: cpi'):
        dsge.steps(data, "pi")
    with pytest.raises(FancastError, match='Did you mean "gdp"'):
        dsge.steps(data, "gpd")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("  dw:", "  dx:", 'small.yaml:4: "dx" is not among the file\'s varobs'),
        ("relative_to: pi", "relative_to: p", 'Did you mean "pi"'),
        ("cpi, steps: [log-difference]", "cpi, steps: [log]", "only one of them is differenced"),
        ("mean], rel", "mean, scale: {by: 2}], rel", "small.yaml:4: .* must come first"),
        ("[log-difference]}", "[growth]}", 'small.yaml:5: .*no step "growth"'),
        ("{variable: dy}", "{variable: y}", 'small.yaml:7: no variable "y"'),
        ("outputs:", "shock_groups: {A: [e], B: [e]}\noutputs:", "in two groups"),
        ("outputs:", "extends: small.yaml\noutputs:", "leads back to this file"),
    ],
)
def test_a_faulty_declaration_is_refused(old, new, message):
    edit("small.yaml", old, new)
    with pytest.raises(FancastError, match=message):
        load_dsge("small.yaml")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("rho = 0.5", "rho = 1.5", "no stable solution"),
        ("pi = 0.5 + u", "pi = 0.5 + 2*(pi(+1) - 0.5) + u", "no unique solution"),
        (" var v; stderr 1;", "", "fewer shocks than observables: 2 shocks of nonzero size for 3"),
    ],
)
def test_a_round_is_refused_with_the_models_fault(cli, old, new, cause):
    edit("small.mod", old, new)
    outcome = cli("run", "r.yaml", "--out", "round", "--jobs", 1)
    assert (outcome.status, Path("round").exists()) == (2, False)
    assert cause in outcome.err


def test_a_measurement_error_counts_as_a_shock_and_a_stale_series_is_noted():
    edit("small.mod", "var v; stderr 1;", "var dw; stderr 1;")
    FRAME.assign(pay=FRAME.pay[:"2021Q4"]).to_csv("data.csv")
    assert any("dw in 2021Q4" in note for note in run_round("r.yaml", jobs=1).notes)
