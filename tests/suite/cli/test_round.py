import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import fancast
from fancast.ensemble.fans import QUANTILE_COLUMNS
from rounds import FIXTURES, made_up_data, write_registry


def test_run_takes_a_users_series_and_compares_with_the_round_before(cli, tmp_path, small_round):
    shutil.copytree(small_round, tmp_path / "rounds/last")
    (made_up_data("2020Q1")[["rate"]] + 10).rename(columns=str.upper).to_csv(tmp_path / "mine.csv")
    out, data = tmp_path / "rounds/new", ("--data", tmp_path / "mine.csv")
    outcome = cli(
        "run", write_registry(tmp_path), "--origin", "2020Q2", *data, "--out", out, "--jobs", 1
    )
    assert "Change in the mean since 2020Q1" in Path(outcome.out.strip()).read_text("utf-8")
    assert fancast.open_round(out).history("rate").min() > 10


def test_fan_prints_the_last_stage_in_full(cli, small_round):
    table, fan = (
        cli("fan", small_round, "cpi").table,
        fancast.open_round(small_round).fan("cpi", "conditional"),
    )
    assert list(table.columns) == ["date", "mean", *(f"p{p:02d}" for p in range(5, 100, 5))]
    assert list(table.date[[0, 12]]) == ["2020Q1", "2023Q1"]
    assert table[QUANTILE_COLUMNS].to_numpy() == pytest.approx(fan[QUANTILE_COLUMNS], rel=1e-13)


@pytest.mark.parametrize(
    ("suffix", "start"),
    [("csv", b"date,"), ("xlsx", b"PK"), ("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")],
)
def test_fan_writes_each_format(cli, small_round, tmp_path, suffix, start):
    cli("fan", small_round, "gdp", "--stage", "ensemble", "--out", tmp_path / f"fan.{suffix}")
    assert (tmp_path / f"fan.{suffix}").read_bytes().startswith(start)


def test_weights_add_up_at_both_steps(cli, small_round):
    table = cli("weights", small_round).table
    assert list(table.columns[:6]) == [
        "variable",
        "horizon",
        "ensemble",
        "model",
        "within",
        "across",
    ]
    ensembles = table.groupby(["variable", "horizon", "ensemble"])
    assert list(ensembles.within.sum()) == pytest.approx([1] * 52)
    assert list(ensembles.across.first().groupby(level=[0, 1]).sum()) == pytest.approx([1] * 26)


@pytest.mark.parametrize("show", ["shocks", "effects", "plausibility"])
def test_conditions_are_shown_as_a_table_and_a_chart(cli, small_round, tmp_path, show):
    stored = fancast.open_round(small_round).tables[show].select_dtypes(float)
    table = cli("conditions", small_round, "--show", show).table
    pd.testing.assert_frame_equal(table[stored.columns], stored, atol=1e-9)
    assert cli("conditions", small_round, "--show", show, "--out", tmp_path / "c.svg").status == 0


def test_dsge_forecast_meets_a_conditions_file(cli, tmp_path):
    (tmp_path / "data.csv").write_text("date,x,y\n2019Q3,0,1\n2019Q4,2,1\n")
    (tmp_path / "view.csv").write_text("variable,date,value,std,lower,upper\ny,2020Q1,6,,,\n")
    files = "--data", tmp_path / "data.csv", "--conditions", tmp_path / "view.csv"
    table = cli(
        "dsge", "forecast", FIXTURES / "models/two_shocks.mod", *files, "--horizon", 2
    ).table
    assert list(table.columns) == ["variable", "date", "mean", "std", *QUANTILE_COLUMNS]
    assert list(table["mean"][table.variable == "x"]) == pytest.approx([2, 1])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["cip"], 'no variable "cip". Did you mean "cpi"?'),
        (["gap", "--stage", "ensemble"], "Choose from: unconditional, conditional"),
        (["cpi", "--out", "fan.doc"], "End it with .csv"),
    ],
)
def test_a_bad_request_exits_with_status_2(cli, small_round, arguments, message):
    outcome = cli("fan", small_round, *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_help_imports_nothing_heavy():
    program = "from fancast_suite.cli.main import main; main(['--help'])"
    run = subprocess.run([sys.executable, "-X", "importtime", "-c", program], capture_output=True)
    imported = {line.split()[-1] for line in run.stderr.decode().splitlines()}
    assert "typer" in imported
    assert not imported & {"numpy", "pandas", "pydantic", "matplotlib", "scipy"}


def test_ready_made_observables_come_back_under_their_own_names(cli, tmp_path):
    data = made_up_data().pct_change().iloc[1:].set_axis(["dy", "pi", "r"], axis=1)
    data.to_csv(tmp_path / "data.csv")
    (tmp_path / "view.csv").write_text("variable,date,value\nr,2020Q1,0.25\n")
    given = FIXTURES / "models/small.yaml", "--data", tmp_path / "data.csv"
    forecast = "dsge", "forecast", *given, "--conditions", tmp_path / "view.csv", "--draws", 100
    means = cli(*forecast).table.set_index(["variable", "date"])["mean"]
    assert (means["r", "2020Q1"], means["rate", "2020Q1"]) == pytest.approx((0.25, 1))
    assert list(cli(*forecast, "--variable", "x").table["mean"]) == pytest.approx(
        list(means["gap"])
    )
    totals = cli("dsge", "decompose", *given).table.groupby(["variable", "date"]).value.sum()
    assert list(totals["dy"]) == pytest.approx(list(data.dy))
