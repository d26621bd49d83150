import numpy as np
import pandas as pd
import pytest
from matplotlib.image import imread

from core.estimation import autoregression as ar


@pytest.fixture
def files(tmp_path):
    (tmp_path / "ar.mod").write_text(ar.text())
    ar.sample().to_csv(tmp_path / "data.csv", index_label="date")
    return tmp_path / "ar.mod", "--data", tmp_path / "data.csv"


def test_sw2007_has_dynares_likelihood(cli, shared):
    data, mode = shared / "reference/sw2007-data.csv", shared / "reference/sw2007-mode.csv"
    table = cli(
        "dsge", "loglik", "sw2007", "--data", data, "--params", mode, "--presample", 4
    ).table
    assert list(table) == ["log_likelihood", "log_prior", "log_posterior"]
    assert list(table.iloc[0]) == pytest.approx([-820.493222, -23.994070, -844.487292], abs=1e-5)


def test_loglik_takes_parameters_and_dates(cli, files, tmp_path):
    (tmp_path / "values.csv").write_text("parameter,value\nrho,0\nstderr e,2\n")
    options = "--params", tmp_path / "values.csv", "--from", "2000Q1", "--to", "2001Q4"
    y = ar.sample().y["2000Q1":"2001Q4"]
    expected = -(y**2 / 8 + np.log(8 * np.pi) / 2).sum()
    assert cli("dsge", "loglik", *files, *options).table.log_likelihood[0] == pytest.approx(
        expected
    )


def test_estimate_writes_its_table_and_charts(cli, files, tmp_path):
    out = tmp_path / "out"
    outcome = cli("dsge", "estimate", *files, "--out", out, "--draws", 200, "--jobs", 1)
    stored = pd.read_csv(out / "summary.csv")
    assert list(stored)[:8] == ["parameter", "mode", "mean", "std", "p05", "p95", "ess", "rhat"]
    pd.testing.assert_frame_equal(outcome.table, stored)
    evidence = outcome.err.split("Log marginal likelihood: ")[1].split()[0]
    assert float(evidence) == pytest.approx(ar.by_quadrature()[2], abs=0.1)
    assert all(imread(out / name).std() > 0 for name in ("posterior.png", "chains.png"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--presample", 100), "Choose from 0 to 99"),
        (("--from", "2001Q1", "--to", "2000Q1"), "Swap them"),
        (("--from", "last year"), "not a quarter"),
        (("--draws", 10**12), "beyond the limit"),
    ],
)
def test_bad_options_exit_with_2_and_write_nothing(cli, files, tmp_path, options, message):
    outcome = cli("dsge", "estimate", *files, "--out", tmp_path / "out", *options)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err
    assert not (tmp_path / "out").exists()
