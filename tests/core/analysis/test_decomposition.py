import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fancast
from fancast import FancastError
from rounds import made_up_data, write_registry

DATES = pd.period_range("2000Q1", periods=24, freq="Q", name="date")
NOISE = np.random.default_rng(3).normal(size=(len(DATES), 2))


def model(folder, text):
    (folder / "m.mod").write_text(text)
    return fancast.load_dsge(folder / "m.mod")


def sources(table, variable):
    return table[table.variable == variable].pivot(index="date", columns="source", values="value")


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    folder = write_registry(tmp_path_factory.mktemp("small")).parent
    outputs = "outputs:\n  gdp: {variable: dy, measure: yoy}\n  cpi: {variable: pi, measure: yoy}"
    text = (folder / "small.yaml").read_text().replace("outputs:", outputs)
    (folder / "small.yaml").write_text(text)
    hidden = "log-difference, hide: {from: 2008Q1, to: 2008Q4}, mean"
    (folder / "hiding.yaml").write_text(text.replace("log-difference, mean", hidden, 1))
    return folder


def test_an_autoregression_has_its_closed_form(tmp_path):
    text = "var y; varexo e; model; y = 0.6 + 0.7*y(-1) + e; end; shocks; var e = 4; end; varobs y;"
    data = pd.DataFrame({"y": 2 + NOISE[:, 0]}, DATES)
    parts = sources(fancast.decompose(model(tmp_path, text), data, horizon=3), "y")
    # The state before the sample is expected to be 0.7 times the first observation.
    initial = NOISE[0, 0] * 0.7 ** np.arange(2, 29)
    path = np.append(NOISE[:, 0], NOISE[-1, 0] * 0.7 ** np.arange(1, 4))
    assert parts.trend.to_numpy() == pytest.approx(2)
    assert parts["initial state"].to_numpy() == pytest.approx(initial)
    assert parts.e.to_numpy() == pytest.approx(path - initial)


def test_correlated_shocks_and_noise_share_by_their_covariances(tmp_path):
    text = """var y; varexo a b; model; y = a + b; end; varobs y;
    shocks; var a = 1; var b = 4; var a, b = 1; var y = 3; end;"""
    data = pd.DataFrame({"y": NOISE[:, 0]}, DATES)
    parts = sources(fancast.decompose(model(tmp_path, text), data), "y")
    expected = np.outer(NOISE[:, 0], [0.2, 0.5, 0.3])
    assert parts[["a", "b", "measurement error"]].to_numpy() == pytest.approx(expected)


def test_a_shock_may_have_the_name_of_another_source(tmp_path):
    text = """var y; varexo trend spread; model; y = 1 + trend + spread; end; varobs y;
    shocks; var trend = 1; var spread = 1; end;"""
    data = pd.DataFrame({"y": 1 + NOISE[:, 0]}, DATES)
    parts = sources(fancast.decompose(model(tmp_path, text), data, groups={"G": "spread"}), "y")
    assert parts.trend.to_numpy() == pytest.approx(1)
    assert list(parts["trend shock"]) == pytest.approx(list(parts.G))


def test_a_unit_root_and_a_trend_add_up(tmp_path):
    text = """var y p; varexo a b; model(linear); p = p(-1) + a; y = p + b; end;
    shocks; var a = 1; var b = 1; end; varobs y; observation_trends; y (0.5); end;"""
    data = pd.DataFrame({"y": 50 + NOISE[:, 0].cumsum()}, DATES)
    parts = sources(fancast.decompose(model(tmp_path, text), data), "y")
    assert parts.sum(axis=1).to_numpy() == pytest.approx(data.y.to_numpy())
    assert parts.trend.to_numpy() == pytest.approx(0.5 * np.arange(1, 25))


def test_systematic_policy_is_the_gain_over_a_fixed_rate(tmp_path):
    text = """var x r; varexo d m; model(linear); x = d - 2*r; r = 0.75*x + m; end;
    shocks; var d = 1; var m = 0.25; end; varobs x r;"""
    demand, surprise = NOISE.T
    x = (demand - 2 * surprise) / 2.5
    data = pd.DataFrame({"x": x, "r": 0.75 * x + surprise}, DATES)
    dsge = model(tmp_path, text)
    parts = sources(fancast.decompose(dsge, data, by="policy", rate="r", shock="m"), "x")
    assert parts["other shocks"].to_numpy() == pytest.approx(demand)
    assert parts["systematic policy"].to_numpy() == pytest.approx(demand / 2.5 - demand)
    assert parts["non-systematic policy"].to_numpy() == pytest.approx(-2 * surprise / 2.5)
    with pytest.raises(FancastError, match="--rate and --shock"):
        fancast.decompose(dsge, data, by="policy")


def test_only_policy_moves_the_rate_once_the_rule_is_a_source(small):
    table = fancast.decompose(small / "small.yaml", made_up_data(), by="policy", rate="rate")
    parts = sources(table, "rate")
    assert parts[["other shocks", "initial state"]].abs().max(axis=None) < 1e-9
    assert parts.sum(axis=1).to_numpy() == pytest.approx(made_up_data().rate.to_numpy())


@settings(max_examples=10)
@given(
    gaps=st.lists(st.tuples(st.integers(1, 38), st.integers(0, 2)), max_size=6),
    slope=st.floats(0.02, 0.3),
    by=st.sampled_from(["group", "shock", "policy"]),
)
def test_the_sources_add_up_to_the_published_data(small, gaps, slope, by):
    data = made_up_data("2009Q4").copy()
    for gap in gaps:
        data.iloc[gap] = np.nan
    ratio = {span: data / data.shift(span) for span in (1, 4)}
    published = {
        "gdp": 100 * (ratio[4].output - 1),
        "gdp.qoq": 100 * (ratio[1].output - 1),
        "cpi.annualised": 100 * (ratio[1].prices ** 4 - 1),
        "cpi.level": data.prices,
        "rate": data.rate,
    }
    rate = "rate" if by == "policy" else None
    table = fancast.decompose(
        small / "small.yaml", data, published, by=by, rate=rate, parameters={"slope": slope}
    )
    for name, values in published.items():
        total = sources(table, name).sum(axis=1)[values.dropna().index]
        assert total.to_numpy() == pytest.approx(values.dropna().to_numpy(), abs=1e-9)
    # Only a gap in a level leaves the model's growth rates something to miss.
    if all(column == 2 for _, column in gaps):
        assert "quarters set aside" not in set(table.source)


def test_hidden_quarters_are_a_source_of_their_own(small):
    data = made_up_data()
    parts = sources(fancast.decompose(small / "hiding.yaml", data, "gdp"), "gdp")
    aside = parts.index[parts["quarters set aside"].abs() > 1e-9]
    assert list(aside) == list(pd.period_range("2008Q1", "2009Q3", freq="Q"))
    assert parts.sum(axis=1)["2008Q3"] == pytest.approx(100 * data.output.pct_change(4)["2008Q3"])


def test_a_forecast_meets_its_conditions_through_the_shocks_allowed(small):
    path = {"variable": "cpi", "date": "2020Q1", "value": [3.0, 3.5, 4.0]}
    conditions = {"impose": [path], "shocks": ["Demand"], "anticipate": 2}
    free, met = (
        sources(fancast.decompose(small / "small.yaml", made_up_data(), horizon=4, **said), "cpi")
        for said in ({}, {"conditions": conditions})
    )
    assert met.sum(axis=1)["2020Q1":"2020Q3"].to_numpy() == pytest.approx(path["value"])
    moved = (met - free).abs().max()
    assert moved.Demand > 1
    assert moved.drop("Demand").max() < 0.02  # through the secant that they share


def test_a_round_adds_up_to_its_history_and_its_mean(small_round):
    result = fancast.open_round(small_round)
    table = result.decompose()
    for name in result.variables:
        parts = sources(table, name)
        expected = pd.concat([result.history(name), result.fan(name)["mean"]])
        assert list(parts.sum(axis=1)[expected.index]) == pytest.approx(list(expected), abs=1e-9)
        assert parts.spread.abs().max() < 0.02


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("groups.yaml", "Costs of all kinds: [cost, supply]"),
        ("groups.csv", "group,shock\nCosts of all kinds,cost\nCosts of all kinds,supply\n"),
    ],
)
def test_groups_come_from_a_file(small_round, tmp_path, name, text):
    (tmp_path / name).write_text(text)
    result = fancast.open_round(small_round)
    grouped = sources(result.decompose("cpi", groups=tmp_path / name), "cpi")
    single = sources(result.decompose(["cpi", "gdp"], by="shock"), "cpi")
    assert grouped["Costs of all kinds"].to_numpy() == pytest.approx(single.cost + single.supply)
    assert grouped.demand.to_numpy() == pytest.approx(single.demand)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"variables": "cpii"}, 'Did you mean "cpi"'),
        ({"groups": {"A": ["cots"]}}, 'Did you mean "cost"'),
        ({"groups": {"A": ["cost"], "B": "cost"}}, 'already in the group "A"'),
        ({"by": "shocks"}, 'Did you mean "shock"'),
        ({"by": "shock", "groups": {}}, "no use for that option"),
        ({"by": "policy", "rate": "rate", "shock": "supply"}, "does not move"),
    ],
)
def test_faults_are_named(small_round, options, message):
    with pytest.raises(FancastError, match=message):
        fancast.open_round(small_round).decompose(**options)
