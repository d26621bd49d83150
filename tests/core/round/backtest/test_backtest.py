import json

import numpy as np
import pandas as pd
import pytest

import fancast
from fancast.ensemble.fans import QUANTILE_COLUMNS
from fancast.round.backtest import resuming

FAN = ["mean", *QUANTILE_COLUMNS]
ORIGIN = pd.Period("2010Q2")


def rows(result, source, variable, origin=ORIGIN):
    table = pd.concat([result.forecasts, result.benchmarks])
    return table[(table.source == source) & (table.variable == variable) & (table.origin == origin)]


def variant(folder, lines, base="ensemble.yaml"):
    (path := folder / "variant.yaml").write_text((folder / base).read_text() + lines)
    return path


def test_each_stage_is_the_round_of_that_origin(folder, result):
    one = fancast.run_round(folder / "whole.yaml", ORIGIN, jobs=1)
    for stage in ("ensemble", "unconditional", "conditional"):
        expected = one.fan("cpi", stage)[FAN].to_numpy()
        assert rows(result, stage, "cpi")[FAN].to_numpy() == pytest.approx(expected)
    assert set(result.forecasts.query("variable == 'rate'").source) == {
        "unconditional",
        "conditional",
    }
    assert "Hindsight: the parameters are the true ones." in result.notes


def test_later_vintages_change_outturns_but_no_forecast(folder, result):
    data = pd.read_csv(folder / "data.csv")
    later = data.vintage > str(ORIGIN)
    data.loc[later, "value"] *= np.random.default_rng(1).lognormal(0, 0.01, later.sum())
    data.to_csv(changed := folder / "changed.csv", index=False)
    other = fancast.run_backtest(folder / "whole.yaml", ORIGIN, ORIGIN, data=changed, jobs=1)
    for source in result.scores.source.unique():
        before, after = rows(result, source, "gdp"), rows(other, source, "gdp")
        assert after[FAN].to_numpy() == pytest.approx(before[FAN].to_numpy())
    assert after.outturn.iloc[0] != before.outturn.iloc[0]


def test_soft_conditions_take_the_density_and_hard_ones_only_its_mean(result):
    ensemble, soft, hard = (rows(result, s, "gdp")[:4] for s in ("ensemble", "conditional", "hard"))
    assert soft.log_score.tolist() == pytest.approx(ensemble.log_score.tolist())
    assert hard.p05.tolist() == pytest.approx(ensemble["mean"].tolist())
    assert hard.crps.tolist() == pytest.approx((hard.outturn - hard["mean"]).abs().tolist())
    assert hard.log_score.isna().all()


def test_equal_weights_and_selection_are_over_all_models(folder, result):
    def alone(model):
        text = (folder / "ensemble.yaml").read_text().partition("ensembles:")[0]
        (path := folder / "alone.yaml").write_text(f"{text}ensembles: {{one: {model}}}")
        one = fancast.run_round(path, ORIGIN, jobs=1)
        past = one.tables["record"].query("variable == 'gdp' and horizon == 1")
        return one.fan("gdp")["mean"].iloc[1], ((past.outturn - past["mean"]) ** 2).mean()

    models = "{model: ar, lags: 1}", "{model: ar, lags: 2}", "{model: random-walk}"
    means, losses = np.transpose([alone(model) for model in models])
    assert rows(result, "equal", "gdp")["mean"].iloc[1] == pytest.approx(means.mean())
    assert rows(result, "selection", "gdp")["mean"].iloc[1] == pytest.approx(means[losses.argmin()])


@pytest.mark.parametrize(
    "lines, left_out",
    [
        ("exclude: [{from: 2010Q3, to: 2010Q3}]", {"gdp": 4, "cpi": 4}),
        ("backtest: {exclude: [{from: 2010Q3, to: 2010Q4, variables: [gdp]}]}", {"gdp": 2}),
    ],
)
def test_excluded_quarters_are_not_scored_and_are_called_hindsight(folder, lines, left_out):
    one = fancast.run_backtest(variant(folder, lines), ORIGIN, ORIGIN, jobs=1)
    unscored = one.forecasts[one.forecasts.outturn.notna() & ~one.forecasts.scored]
    assert unscored.variable.value_counts().to_dict() == left_out
    assert any(note.startswith("Hindsight: the scores of gdp") for note in one.notes)


def test_the_staffs_conditions_stay_out(folder, result):
    own = "{from: ensemble, impose: [{variable: cpi, date: 2010Q3, value: 9}]}"
    path = variant(folder, f"dsge: {{model: small.yaml, draws: 1000, conditions: {own}}}")
    with pytest.warns(fancast.FancastWarning, match="leaves out the registry's own conditions"):
        one = fancast.run_backtest(path, ORIGIN, ORIGIN, jobs=1)
    expected = rows(result, "conditional", "cpi")["mean"].tolist()
    assert rows(one, "conditional", "cpi")["mean"].tolist() == pytest.approx(expected)


def test_a_models_own_parameters_are_possible_hindsight(folder):
    text = (folder / "small.yaml").read_text().replace("hindsight:", "description:")
    (folder / "silent.yaml").write_text(text)
    lines = "  own: {model: dsge, name: silent.yaml}\ndsge: {model: silent.yaml, draws: 100}"
    notes = fancast.run_backtest(variant(folder, lines), ORIGIN, ORIGIN, jobs=1).notes
    assert sum(note.startswith("Hindsight") and "parameters" in note for note in notes) == 2


def test_a_level_that_outgrows_its_guessed_transform_stays_on_one_scale(tmp_path):
    dates = pd.period_range("2000Q1", periods=44, freq="Q")
    oil = pd.Series(15 + np.arange(44) / 2 + np.random.default_rng(0).normal(0, 0.1, 44), dates)
    assert oil[:36].median() < 25 < oil[:43].median()
    (path := tmp_path / "oil.yaml").write_text(
        "targets: {oil: {series: oil, measure: level}}\nensembles: {ar: {model: ar}}"
    )
    data = fancast.Dataset([fancast.Series.of("oil", oil)])
    one = fancast.run_backtest(path, dates[36], dates[43], data=data, jobs=1)
    assert one.scores.query("horizon == 0").rmse.max() < 0.5
    assert any(note.startswith('Hindsight: "oil" is modelled as growth') for note in one.notes)


def test_a_derived_target_has_the_outturns_of_its_parts_vintage(folder):
    (path := folder / "derived.yaml").write_text(
        "data: [data.csv]\nderive: {copy: output}\nensembles: {ar: {model: ar}}\n"
        "targets: {gdp: {series: output}, copy: {series: copy}}\nbacktest: {vintage: 1}"
    )
    one = fancast.run_backtest(path, ORIGIN, ORIGIN, jobs=1)
    derived, own = (rows(one, "ensemble", name).outturn.tolist() for name in ("copy", "gdp"))
    assert derived == pytest.approx(own, nan_ok=True)


def test_a_target_at_its_lower_bound_is_scored_from_its_draws_with_one_caution(folder):
    text = (folder / "ensemble.yaml").read_text()
    (path := folder / "bound.yaml").write_text(
        text.replace("cpi: {series: prices}", "rate: {series: rate, measure: level}")
        + "dsge: {model: small.yaml, draws: 200, conditions: "
        "{from: ensemble, quarters: 1, lower_bound: {variable: rate, value: 3.3, quarters: 2}}}"
    )
    with pytest.warns(fancast.FancastWarning) as caught:
        one = fancast.run_backtest(path, ORIGIN, ORIGIN + 1, jobs=1)
    ensemble, soft = (rows(one, source, "rate").iloc[0] for source in ("ensemble", "conditional"))
    assert ensemble.p05 < 3.2 < soft.p05 and soft.crps != pytest.approx(ensemble.crps)
    assert all("2010Q3 (and likewise at 1 more)" in str(each.message) for each in caught)


@pytest.mark.filterwarnings("ignore")
def test_the_export_loads_in_forecast_evaluation(result, tmp_path):
    import forecast_evaluation as fe

    result.save(tmp_path / "out")
    outturns, points, quantiles = (
        pd.read_parquet(tmp_path / "out" / f"{name}.parquet").query("variable == 'output'")
        for name in ("outturns", "points", "quantiles")
    )
    made, ours = pd.Timestamp("2010-06-30"), rows(result, "conditional", "gdp")
    chosen = "source == 'conditional' and vintage_date == @made"
    theirs = fe.ForecastData(outturns, points.query(chosen)).forecasts
    growth = theirs.query("metric == 'yoy' and date >= @made").sort_values("date")
    assert (100 * growth.value).tolist() == pytest.approx(ours["mean"].tolist())

    densities = fe.DensityForecastData(outturns, quantiles.query(chosen)).density_forecasts
    level = densities.query("metric == 'levels' and forecast_horizon == 1 and quantile == 0.95")
    base = outturns[(outturns.vintage_date == made) & (outturns.date == "2009-09-30")]
    assert 100 * (level.value.item() / base.value.item() - 1) == pytest.approx(ours.p95.iloc[1])
    assert quantiles.query("source == 'ensemble'").forecast_horizon.max() == 3


def test_a_backtest_replaces_only_its_own_files(result, tmp_path):
    result.save(out := tmp_path / "out", {"report.html": ""})
    (out / "mine.txt").write_text("kept")
    result.save(out)
    assert (out / "mine.txt").read_text() == "kept" and not (out / "report.html").exists()
    assert "'=<b>ar" in set(pd.read_csv(out / "weights.csv").ensemble)

    header = json.loads((out / "backtest.json").read_text())
    (out / "backtest.json").write_text(json.dumps(header | {"format_version": 2}))
    with pytest.raises(fancast.FancastError, match="newer Fancast"):
        result.save(out)


def test_the_command_writes_the_tables_and_the_report(cli, folder, tmp_path):
    text = (folder / "whole.yaml").read_text().replace("  cpi: {series: prices}\n", "")
    (path := folder / "gdp.yaml").write_text(text)
    span = "--from", "2012Q4", "--to", "2013Q1"
    outcome = cli("backtest", path, *span, "--out", tmp_path / "out", "--jobs", 1)
    assert list(outcome.table.query("variable == 'gdp'").source) == [
        *("ensemble", "unconditional", "conditional", "hard", "equal", "selection")
    ]
    assert "Hindsight" in outcome.err

    forecasts = pd.read_csv(tmp_path / "out" / "forecasts.csv")
    assert list(forecasts.columns[:25]) == ["source", "variable", "origin", "horizon", "date", *FAN]
    assert forecasts.iloc[13, :5].tolist() == ["ensemble", "gdp", "2013Q1", 0, "2013Q1"]
    page = (tmp_path / "out" / "report.html").read_text()
    assert "Soft conditions against hard ones" in page and "<b>ar" not in page


@pytest.mark.parametrize(
    "first, last, lines, message",
    [
        ("2011Q1", "2010Q1", "", "Swap them"),
        ("2011", "2012Q1", "", "not a quarter"),
        ("2011Q1", "2030Q1", "", "origins up to 2013Q1"),
        ("1990Q1", "2010Q1", "", "Choose a later origin"),
        ("2010Q1", "2010Q1", "backtest: {rivals: [mpr]}", 'has forecasts by "mpr"'),
        (
            *("2010Q1", "2010Q1"),
            "backtest: {exclude: [{from: 2010Q1, to: 2010Q1, variables: [gpd]}]}",
            'variant.yaml:9: backtest: no variable "gpd"',
        ),
    ],
)
def test_bad_input_is_explained(cli, folder, tmp_path, first, last, lines, message):
    out = tmp_path / "out"
    outcome = cli("backtest", variant(folder, lines), "--from", first, "--to", last, "--out", out)
    assert outcome.status == 2 and message in outcome.err and not out.exists()


def test_a_folder_that_is_no_backtest_is_left_alone(cli, folder, tmp_path):
    (tmp_path / "forecasts.csv").write_text("mine")
    span = "--from", "2010Q1", "--to", "2010Q1"
    outcome = cli("backtest", folder / "ensemble.yaml", *span, "--out", tmp_path)
    assert outcome.status == 2 and "not a backtest" in outcome.err
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]


@pytest.mark.filterwarnings("ignore:.* is not scored")
def test_a_sources_own_forecasts_are_scored_unless_their_series_is_replaced(tmp_path):
    (path := tmp_path / "uk.yaml").write_text(
        "data: [{source: uk-real-time}]\ntargets: {cpi: {series: cpisa}}\n"
        "ensembles: {ar: {model: ar}}\nbacktest: {rivals: [compass unconditional, mpr]}"
    )
    one = fancast.run_backtest(path, "2006Q4", "2006Q4", jobs=1)
    assert set(one.scores.benchmark) == {"mpr"}
    assert one.notes[-1].startswith('"compass unconditional" is not scored')

    dates = pd.period_range("1995Q1", "2007Q4", freq="Q")
    prices = pd.Series(100 + np.random.default_rng(0).uniform(size=len(dates)).cumsum(), dates)
    own = fancast.Dataset([fancast.Series.of("cpisa", prices)])
    other = fancast.run_backtest(path, "2006Q4", "2006Q4", data=own, jobs=1)
    assert set(other.scores.benchmark) == {"equal"}
    assert other.notes[0].startswith("Pseudo real time")


def test_a_stopped_backtest_resumes_and_a_changed_one_does_not(folder, monkeypatch):
    made, work = [], resuming.forecast_origin

    def stopping_once(task):
        made.append(task.data.origin)
        if len(made) == 2:
            raise KeyboardInterrupt
        return work(task)

    def backtest(registry=folder / "whole.yaml", **options):
        return fancast.run_backtest(registry, ORIGIN, ORIGIN + 1, seed=41, jobs=1, **options)

    monkeypatch.setattr(resuming, "forecast_origin", stopping_once)
    with pytest.raises(KeyboardInterrupt):
        backtest()
    resumed = backtest()
    assert made == [ORIGIN, ORIGIN + 1, ORIGIN + 1]
    pd.testing.assert_frame_equal(resumed.forecasts, backtest(cache=False).forecasts)

    made.clear()
    monkeypatch.setattr(resuming, "forecast_origin", lambda task: made.append(1) or work(task))
    backtest(variant(folder, "backtest: {vintage: 2}\n", "whole.yaml"))
    assert len(made) == 2
