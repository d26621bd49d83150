from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fancast
from fancast import FancastError
from fancast.plugins.scenarios import load_scenario, shipped_scenarios
from rounds import made_up_data, write_registry

AUTOREGRESSION = """
var y w; varexo e u; parameters rho level; rho = 0.8; level = 3;
model; y = (1 - rho)*level + rho*y(-1) + e; w = 0.5*w(+1) + u; end;
shocks; var e = 0.09; var u = 1; end; varobs y;
"""
DECLARATION = """
mod: ar.mod
observables: {y: {series: rate}, }
outputs: {rate: {variable: y}, w: {variable: w}}
"""
ENSEMBLE = "conditions: {from: ensemble, quarters: 4}"
AHEAD = np.arange(13)


@pytest.fixture(scope="module")
def small(small_round):
    return fancast.open_round(small_round)


@pytest.fixture(scope="module")
def simple(tmp_path_factory):
    """A round in which y is an autoregression, held at 5 in its first quarter."""
    folder = tmp_path_factory.mktemp("simple")
    held = "conditions: {impose: [{variable: rate, date: 2020Q1, value: 5}]}"
    changes = ("small.yaml", "ar.yaml"), (ENSEMBLE, held), ("2016Q1", "2019Q4")
    registry = write_registry(folder, *changes)
    (folder / "ar.mod").write_text(AUTOREGRESSION)
    (folder / "ar.yaml").write_text(DECLARATION)
    return fancast.run_round(registry, jobs=1)


def paths(result, scenario, variable, **options):
    return result.scenario(scenario, variable, **options).table().set_index("date")


def test_a_shock_gives_its_impulse_response_and_keeps_the_spread(simple):
    found = paths(simple, {"change": [{"variable": "e", "by": 0.5, "horizon": 2}]}, "rate")
    assert found.difference.to_numpy() == pytest.approx(0.5 * 0.8 ** (AHEAD - 2) * (AHEAD >= 2))
    fan = simple.fan("rate")
    assert (found.p95 - found.p05).to_numpy() == pytest.approx((fan.p95 - fan.p05).to_numpy())


def test_an_anticipated_shock_acts_before_it_comes(simple):
    said = {"change": [{"variable": "u", "by": 1, "horizon": 3}], "anticipate": {"u": 3}}
    assert paths(simple, said, "w").difference.iloc[:5].tolist() == pytest.approx(
        [0, 0.25, 0.5, 1, 0]
    )


def test_other_parameters_meet_the_baselines_state_and_shocks(simple):
    last = simple.data.quarterly("rate").iloc[-1]
    shock = 5 - (3 + 0.8 * (last - 3))
    found = paths(simple, {"parameters": {"level": 4}, "multiply": {"rho": 0.5}}, "rate")
    assert found.baseline.to_numpy() == pytest.approx(3 + 2 * 0.8**AHEAD)
    assert found.scenario.to_numpy() == pytest.approx(4 + (0.4 * (last - 4) + shock) * 0.4**AHEAD)


def test_a_hard_path_holds_in_every_draw(simple):
    said = {"impose": [{"variable": "rate", "date": "2020Q2", "value": [2, 1]}]}
    found = paths(simple, said | {"shocks": ["e"]}, "rate")
    assert found.loc["2020Q3", ["p05", "scenario", "p95"]].tolist() == pytest.approx([1, 1, 1])
    assert found.scenario["2020Q4"] == pytest.approx(3 + 0.8 * (1 - 3))


def test_a_counterfactual_follows_what_came_true_and_says_so(simple):
    published = [{"variable": "rate", "date": "2019Q2", "value": 8, "source": "A paper"}]
    said = {"origin": "2019Q1", "realised": ["rate"], "published": published}
    found, data = simple.scenario(said, "rate"), made_up_data().rate
    table = found.table()
    assert table.baseline.to_numpy() == pytest.approx(3 + (data["2018Q4"] - 3) * 0.8 ** (AHEAD + 1))
    assert table.scenario[:4].tolist() == pytest.approx(list(data[-4:]))
    assert table.outturn.dropna().tolist() == pytest.approx(list(data[-4:]))
    assert table.scenario[4] == pytest.approx(3 + 0.8 * (data.iloc[-1] - 3))
    assert table.published.dropna().to_dict() == {1: 8}
    assert sum(note.startswith("Hindsight") for note in found.notes) == 2


def test_realised_paths_hold_in_published_units_though_the_trends_have_moved(small):
    later = made_up_data("2021Q4")
    found = paths(small, {"realised": ["pi", "r"]}, "cpi", outturns=later)
    inflation = 100 * later.prices.pct_change(4)["2020Q1":]
    assert found.scenario[:8].to_numpy() == pytest.approx(inflation.to_numpy())
    assert found.outturn.count() == 8


@settings(max_examples=6)
@given(
    steps=st.lists(st.floats(-2, 2), min_size=1, max_size=4),
    variable=st.sampled_from(["gdp", "cpi", "rate"]),
    factor=st.floats(0.5, 2),
)
def test_stages_stack_and_add_up_from_the_rounds_own_mean(small, steps, variable, factor):
    stages = [{"multiply": {"slope": factor}}, {"change": [{"variable": variable, "by": steps}]}]
    found = small.scenario({"stages": stages}, variable)
    table, effects = found.table(), found.stages().pivot(index="date", columns="stage").effect
    assert table.baseline.to_numpy() == pytest.approx(small.fan(variable)["mean"].to_numpy())
    assert effects.sum(axis=1).to_numpy() == pytest.approx(table.difference.to_numpy())
    assert effects["stage 2"].iloc[: len(steps)].tolist() == pytest.approx(steps, abs=1e-7)


def test_a_change_and_a_condition_hold_together(small):
    said = {
        "change": [{"variable": "cpi", "date": 2021, "by": 1}],
        "impose": [{"variable": "rate", "date": "2020Q1", "value": 3, "quarters": 6}],
    }
    table = small.scenario(said).table().set_index(["variable", "date"])
    assert table.difference["cpi"]["2021Q1":"2021Q4"].mean() == pytest.approx(1)
    assert table.p05["rate"].iloc[:6].to_numpy() == pytest.approx(3)


def test_the_same_parameters_change_nothing_even_in_a_round_with_many_vectors(small):
    vectors = pd.DataFrame({"draw": [0, 1], "parameter": "slope", "value": [0.01, 0.2]})
    mixed = replace(small, tables=small.tables | {"parameters": vectors})
    found = mixed.scenario({"multiply": {"slope": 1}}, "cpi")
    assert found.table().scenario.to_numpy() == pytest.approx(small.fan("cpi")["mean"].to_numpy())
    assert "mean parameters" in found.notes[0]


def test_a_policy_and_a_lower_bound_take_over_at_the_origin(small):
    variables = {"inflation": "4*pi", "gap": "x", "rate": "4*r"}
    strict = {"regime": "commitment", "weights": {"gap": 0, "rate_change": 1e-7}}
    found = paths(small, {"policy": strict | {"variables": variables}}, "pi")
    assert found[["p05", "p95"]].abs().max(axis=None) < 0.01
    bound = {"lower_bound": {"variable": "rate", "value": 2, "quarters": 4}}
    assert small.fan("rate").p05.min() < 2 <= paths(small, bound, "rate").p05.min()


def test_a_spreadsheet_says_what_yaml_does(small, tmp_path):
    (tmp_path / "a.yaml").write_text("""
stages:
  - title: Tighter
    change: [{variable: rate, date: 2020Q1, by: [0.5, 1]}]
    impose: [{variable: gdp, date: 2020Q2, value: 1}]
    shocks: [Policy, Demand]
  - {title: Steeper, multiply: {slope: 2}, parameters: {response: 2}}
""")
    (tmp_path / "b.csv").write_text("""stage,variable,date,change,value,shocks,parameter,multiply
Tighter,rate,2020-03-31,0.5,,Policy; Demand,,
,rate,2020-06-30,1,,,,
,gdp,2020-06-30,,1,,,
Steeper,,,,,,slope,2
,,,,2,,response,
""")
    first, second = (small.scenario(tmp_path / name).stages() for name in ("a.yaml", "b.csv"))
    pd.testing.assert_frame_equal(first, second)


def test_a_registry_stores_its_events_and_scenarios_and_survives_a_failure(tmp_path):
    listed = """events: {High: cpi > 2 in all of 0..3, Typo: cpii > 2 in 0}
scenarios: [tight.yaml, {title: Unstable, parameters: {response: 0}}]
dsge:"""
    registry = write_registry(tmp_path, ("dsge:", listed), ("2016Q1", "2019Q4"))
    (tmp_path / "tight.yaml").write_text("change: [{variable: rate, by: 1}]\nshocks: [policy]")
    with pytest.warns(fancast.FancastWarning, match="Left out"):
        fancast.run_round(registry, jobs=1).save(tmp_path / "round")
    result = fancast.open_round(tmp_path / "round")
    assert sum(note.startswith("Left out") for note in result.notes) == 2
    pd.testing.assert_frame_equal(
        result.events(), result.events({"High": "cpi > 2 in all of 0..3"})
    )
    assert list(result.scenarios()) == ["tight"]
    for variable in ("rate", "gdp.qoq"):
        stored, fresh = (paths(result, s, variable) for s in ("tight", tmp_path / "tight.yaml"))
        pd.testing.assert_frame_equal(stored, fresh)


def test_the_examples_name_only_what_their_model_has():
    model, examples = fancast.load_dsge("uk2025").model, shipped_scenarios()
    assert len(examples) == 5
    for name in examples:
        for stage in load_scenario(name)[1].titled_stages().values():
            assert {one.variable for one in stage.change} <= set(model.variables)
            assert set(stage.realised) <= set(model.observables)
            assert set(stage.shocks or ()) <= set(model.shocks)
            assert set(stage.multiply) <= set(model.parameters)


@pytest.mark.parametrize(
    ("said", "message"),
    [
        ("weaker-demnad", 'Did you mean "weaker-demand"'),
        ({"title": "Idle"}, '"Idle" changes nothing'),
        ({"multiply": {"slop": 2}}, 'Did you mean "slope"'),
        ({"parameters": {"response": 0.2}}, "no unique solution"),
        ({"shocks": ["cost"], "stages": [{"multiply": {"slope": 2}}]}, "Move it into a stage"),
        ({"change": [{"variable": "rate", "by": 1}], "shocks": ["supply"]}, "cannot move rate in"),
        ({"change": [{"variable": "rate", "by": 1, "date": "soon"}]}, "not a quarter"),
        ({"change": [{"variable": "rate", "by": 1, "date": "2019Q1"}]}, "starts in 2020Q1"),
        ({"change": [{"variable": "gdp", "by": -200}]}, "Check their units"),
        ({"realised": ["r"]}, "--outturns"),
        ({"origin": "2018Q1", "realised": ["x"]}, "not observed"),
        ({"origin": "2022Q1", "realised": ["r"]}, "Use a later round"),
        ({"origin": "1980Q1", "realised": ["r"]}, "1980Q1"),
    ],
)
def test_faults_are_named(small, said, message):
    with pytest.raises(FancastError, match=message):
        small.scenario(said)
