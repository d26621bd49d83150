import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fancast
from rounds import made_up_data, write_registry

QUICK = [
    ("  joint: {model: var, series: [output, prices, rate], grid: {lags: [1, 2]}}\n", ""),
    ("from: 2016Q1", "from: 2019Q4"),
    ("draws: 2000", "draws: 200"),
]


def run(folder, revision=0.0, quarters=0, rate=None, slope=0.05):
    impose = f"impose: [{{variable: rate, date: 2021Q1, value: {rate}}}]" if rate else ""
    conditions = f"conditions: {{{impose}}}\n  parameters: {{values: {{slope: {slope:.6f}}}}}"
    registry = write_registry(
        folder, *QUICK, ("conditions: {from: ensemble, quarters: 4}", conditions)
    )
    data = made_up_data(pd.Period("2019Q4") + quarters).copy()
    data.loc["2019Q3", "output"] *= 1 + revision
    return fancast.run_round(registry, data=fancast.Dataset.from_frame(data), jobs=1)


def mean(result, name):
    return pd.concat([result.history(name), result.fan(name)["mean"]])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("account")


@pytest.fixture(scope="module")
def old(folder):
    return run(folder)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"revision": 0.01}, "data revisions"),
        ({"quarters": 2}, "new data"),
        ({"rate": 5}, "conditions"),
        ({"slope": 0.2}, "parameters"),
    ],
)
def test_one_change_has_one_cause(folder, old, change, cause):
    table = run(folder, **change).account(old, ["rate", "gdp", "gdp.qoq", "pi"], by="cause")
    sizes = table.value.abs().groupby([table.source, table.variable]).max()
    assert sizes[cause].min() > 1e-3
    assert sizes.drop(cause).max() < 1e-9


@settings(max_examples=3)
@given(
    revision=st.floats(-0.02, 0.02),
    quarters=st.integers(0, 4),
    rate=st.sampled_from([None, 1.5, 6]),
    slope=st.floats(0.02, 0.3),
)
def test_both_accounts_add_up_to_the_change(folder, old, revision, quarters, rate, slope):
    new = run(folder, revision, quarters, rate, slope)
    for by in ("group", "cause"):
        totals = new.account(old, by=by).groupby(["variable", "date"]).value.sum()
        for name in old.variables:
            change = (mean(new, name) - mean(old, name))[old.fan(name).index]
            assert totals[name].to_numpy() == pytest.approx(change.to_numpy(), abs=1e-9)


def test_a_condition_moves_only_shocks(folder, old):
    table = run(folder, rate=5).account(old, "rate")
    assert {"Demand", "Supply", "Policy"} <= set(table.source)
    change = table[table.date == pd.Period("2021Q1")].value.sum()
    assert change == pytest.approx(5 - old.fan("rate")["mean"]["2021Q1"])
    assert table[table.source.isin(["trend", "initial state"])].value.abs().max() < 1e-9


def test_rounds_must_be_in_order_and_overlap(folder, old):
    late = run(folder, quarters=13)
    with pytest.raises(fancast.FancastError, match="Swap them"):
        old.account(late)
    with pytest.raises(fancast.FancastError, match="Choose two that overlap"):
        late.account(old)
