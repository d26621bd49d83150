from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import fancast
from fancast.ensemble.fans import QUANTILE_COLUMNS
from fancast.registry import load_registry
from rounds import UK_REGISTRY, made_up_data, write_registry


@pytest.fixture(scope="module")
def uk(tmp_path_factory):
    registry = tmp_path_factory.mktemp("uk") / "registry.yaml"
    registry.write_text(UK_REGISTRY)
    return registry, fancast.run_round(registry, "2018Q2", jobs=1, cache=False)


def assert_same(one, other):
    pd.testing.assert_frame_equal(one.weights(), other.weights(), check_exact=True)
    for name in one.variables:
        for stage in one.stages(name):
            fans = one.fan(name, stage), other.fan(name, stage)
            pd.testing.assert_frame_equal(*fans, check_exact=True)


def test_the_default_registry_has_150_models_for_each_target():
    registry = load_registry(Path(__file__).parents[3] / "registry.yaml")
    for target in ("gdp", "cpi"):
        assert sum(target in member.targets for member in registry.members) >= 150


@pytest.mark.parametrize("variable", ["gdp", "cpi"])
def test_the_conditional_fan_is_the_ensembles_for_four_quarters(uk, variable):
    ensemble, conditional = (uk[1].fan(variable, stage) for stage in ("ensemble", "conditional"))
    gap = (ensemble - conditional)[QUANTILE_COLUMNS].abs().max(axis=1)
    assert gap.iloc[:4].max() < 0.01 < gap.iloc[4:].max()


def test_outputs_are_in_published_units(uk):
    # As first published: Bank Rate was 0.5% and inflation 2.7% in 2018Q1.
    result = uk[1]
    assert result.history("bank_rate")["2018Q1"] == pytest.approx(0.5)
    assert result.history("cpi")["2018Q1"] == pytest.approx(2.7, abs=0.1)
    for name in ("gdp", "cpi", "bank_rate", "wages"):
        assert (
            result.fan(name).p05.iloc[0]
            < result.history(name).iloc[-1]
            < result.fan(name).p95.iloc[0]
        )
    assert result.paths().sizes == {"draw": 10_000, "date": 13}
    assert any(note.startswith("Hindsight") for note in result.notes)


def test_later_data_change_nothing(uk):
    rng, spoilt = np.random.default_rng(0), []
    for series in load_registry(uk[0]).load_data().values():
        values = series.values.copy()
        dates = values.columns if series.has_vintages else values.index
        later = dates.asfreq("Q", "end") > pd.Period("2018Q2")
        assert later.any()
        noise = rng.uniform(1.1, 2, values.shape)
        values *= np.where(later if series.has_vintages else later[:, None], noise, 1)
        spoilt.append(replace(series, values=values))
    data = fancast.Dataset(spoilt)
    assert_same(uk[1], fancast.run_round(uk[0], "2018Q2", data=data, jobs=1, cache=False))


def test_the_number_of_jobs_changes_nothing(uk):
    assert_same(uk[1], fancast.run_round(uk[0], "2018Q2", jobs=2, cache=False))


def test_the_seed_fixes_the_draws(tmp_path):
    registry = write_registry(tmp_path)
    first, again, other = (fancast.run_round(registry, "2019Q1", seed=s, jobs=1) for s in (1, 1, 2))
    assert_same(first, again)
    assert not first.fan("rate").equals(other.fan("rate"))


def test_an_excluded_outlier_decides_neither_weights_nor_coefficients(tmp_path):
    exclusion = ("ensembles:", "exclude: [{from: 2017Q1, to: 2017Q2}]\nensembles:")
    registry, results = write_registry(tmp_path, exclusion), []
    for fall in (0.8, 0.6):
        data = made_up_data()
        data.loc["2017Q1", "output"] *= fall
        results.append(fancast.run_round(registry, data=fancast.Dataset.from_frame(data), jobs=1))
    pd.testing.assert_frame_equal(*(result.fan("gdp", "ensemble") for result in results))


def test_staff_conditions_replace_the_ensembles_and_mix_with_them(tmp_path):
    view = (
        "quarters: 4, impose: [{variable: rate, date: 2020Q1, value: [3, 4]}, "
        "{variable: cpi, date: 2020Q2, from: ensemble, shift: 1}, "
        "{variable: gdp, date: 2021Q4, lower: 2.5}]}"
    )
    result = fancast.run_round(write_registry(tmp_path, ("quarters: 4}", view)), "2020Q1", jobs=1)
    paths, shifted = result.paths(), result.fan("cpi") - result.fan("cpi", "ensemble")
    np.testing.assert_allclose(paths["rate"][:, :2], np.tile([3, 4], (2000, 1)))
    np.testing.assert_allclose(shifted.p50.iloc[:4], [0, 1, 0, 0], atol=0.01)
    assert paths["gdp"][:, 7].min() >= 2.5 - 1e-9


def test_probabilities_agree_with_the_fans(small_round):
    result = fancast.open_round(small_round)
    for stage in result.stages("cpi"):
        low, high = result.fan("cpi", stage).iloc[6][["p20", "p90"]]
        chances = [result.probability("cpi", *span, stage) for span in [(low, high), (high, None)]]
        assert [one.iloc[6] for one in chances] == pytest.approx([0.7, 0.1], abs=1e-3)


def test_a_model_that_fails_is_dropped_there_and_reported(tmp_path):
    (tmp_path / "fragile.py").write_text(
        "from fancast_plugins.forecasters.var import Ar\n"
        "class Fragile(Ar):\n"
        "    def forecast(self, history):\n"
        "        assert str(history.origin) != '2020Q1', 'not today'\n"
        "        return super().forecast(history)\n"
    )
    change = ("{model: ar, grid: {lags: [1, 2]}}", "[{model: ar}, {model: fragile.py}]")
    with pytest.warns(fancast.FancastWarning, match="1 model failed in 2020Q1.*not today"):
        result = fancast.run_round(write_registry(tmp_path, change), "2020Q1", jobs=1)
    assert set(result.failures().origin) == {"2020Q1"}
    weights = result.weights().query("ensemble == 'univariate'")
    assert (weights.within == weights.model.str.startswith("ar")).all()


def test_a_yaml_file_of_conditions_brings_its_settings_and_quarters_mean_the_ensemble(tmp_path):
    change = "{from: ensemble, quarters: 4}", "{quarters: 1, file: view.yaml, anticipate: 2}"
    registry = write_registry(tmp_path, change, ("2016Q1", "2019Q4"))
    view = "{anticipate: 3, revise_state: true, impose: [{variable: rate, date: 2020Q1, value: 3}]}"
    (tmp_path / "view.yaml").write_text(view)
    judgement = fancast.run_round(registry, jobs=1, cache=False).exercise().judgement
    assert [one.variable for one in judgement.impose] == ["gdp", "cpi", "rate"]
    assert (judgement.anticipate, judgement.revise_state) == (2, True)


def test_data_under_unknown_names_and_an_outlier_are_pointed_out(tmp_path, recwarn):
    registry = write_registry(tmp_path, ("2016Q1", "2019Q4"), ("draws: 2000", "draws: 100"))
    made_up_data().add_prefix("my_").to_csv(tmp_path / "mine.csv")
    slump = made_up_data()[["output"]]
    slump.loc["2010Q2"] *= 0.8
    slump.to_csv(tmp_path / "slump.csv")
    given = [tmp_path / "mine.csv", tmp_path / "slump.csv"]
    fancast.run_round(registry, data=given, jobs=1, cache=False)
    unnamed, outlier = (str(one.message) for one in recwarn)
    assert 'mine.csv: the registry names none of its series, such as "my_output"' in unnamed
    assert 'The growth of "output" in 2010Q' in outlier

    recwarn.clear()
    registry.write_text(registry.read_text() + "exclude: [{from: 2010Q2, to: 2010Q3}]")
    fancast.run_round(registry, data=slump, jobs=1, cache=False)
    assert not recwarn


def test_a_bare_mod_file_behind_a_growth_target_is_told_how_to_declare_it(tmp_path):
    bare = "model: small.mod\n  series: {dy: output, pi: prices}"
    with pytest.raises(fancast.FancastError, match=r"yaml:4: .*dy: {series: output, steps: \["):
        fancast.run_round(write_registry(tmp_path, ("model: small.yaml", bare)), jobs=1)


def test_without_a_structural_model_a_round_is_its_ensemble(tmp_path):
    registry = write_registry(tmp_path)
    registry.write_text(
        registry.read_text().split("dsge:")[0] + "events: {High: cpi > 2 in all of 0..3}"
    )
    with pytest.warns(fancast.FancastWarning, match=":10: the events are left out"):
        assert fancast.run_round(registry, jobs=1).stages("cpi") == ["ensemble"]
