"""Commands that work in quarters say so, and agree with the likelihood about the sample."""

import numpy as np
import pandas as pd
import pytest

MODEL = """
var y; varexo e; model(linear); y = 0.5*y(-1) + e; end; shocks; var e; stderr 1; end; varobs y;
"""
Y = pd.Series(np.random.default_rng(0).normal(size=60), name="y")


def dated(frequency):
    return Y.set_axis(pd.period_range("1990", periods=60, freq=frequency, name="date")).to_csv()


@pytest.fixture
def dsge(cli, tmp_path):
    def run(command, content, declaration=""):
        (tmp_path / "ar.mod").write_text(MODEL)
        (tmp_path / "ar.yaml").write_text(f"mod: ar.mod\n{declaration}")
        (tmp_path / "data.csv").write_text(content)
        return cli("dsge", command, tmp_path / "ar.yaml", "--data", tmp_path / "data.csv")

    return run


@pytest.mark.parametrize("command", ["forecast", "decompose", "fit"])
@pytest.mark.parametrize("content", [Y.to_csv(index=False), dated("Y")], ids=["undated", "annual"])
def test_a_refusal_names_the_commands_that_take_the_data(dsge, command, content):
    outcome = dsge(command, content)
    assert outcome.status == 2
    assert "Only `dsge loglik` and `dsge estimate` take" in outcome.err


@pytest.mark.parametrize("command", ["forecast", "decompose", "volatility"])
def test_months_are_not_averaged_in_silence(dsge, command):
    assert dsge(command, dated("M")).err.count("y: averaged by quarter") == 1


@pytest.mark.parametrize(
    ("observables", "first"),
    [
        ("{}", "1995Q1"),
        ("{y: {series: y, steps: [mean]}}", "1995Q1"),
        ("{y: {series: gdp, steps: [log]}}", "1990Q1"),
    ],
    ids=["undeclared", "of the same name", "ready-made"],
)
@pytest.mark.parametrize("command", ["observables", "decompose"])
def test_from_bounds_all_but_ready_made_observables(dsge, command, observables, first):
    outcome = dsge(command, dated("Q"), f"from: 1995Q1\nobservables: {observables}")
    assert outcome.table.date.min() == first


@pytest.mark.parametrize("command", ["forecast", "decompose"])
def test_growth_alone_gives_no_level_to_report(dsge, command):
    outcome = dsge(command, dated("Q"), "observables: {y: {series: gdp, steps: [log-difference]}}")
    assert outcome.status == 2
    assert "growth" in outcome.err
