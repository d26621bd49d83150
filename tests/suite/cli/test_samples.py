"""The forms in which Dynare's users keep their data."""

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

import fancast
from core.estimation import autoregression as ar

Y = ar.sample().y
WHOLE = ar.log_likelihood(0.5, 0, 1)
TWO = """
var y z; varexo e u; model(linear); y = e; z = u; end;
shocks; var e; stderr 1; var u; stderr 1; end; varobs y z;
"""


@pytest.fixture
def loglik(cli, tmp_path):
    def run(content, *options, name="data.csv", model=None):
        (tmp_path / "ar.mod").write_text(model or ar.text())
        if content is not None:
            (tmp_path / name).write_text(content)
        return cli("dsge", "loglik", tmp_path / "ar.mod", "--data", tmp_path / name, *options)

    return run


def dated(frequency):
    return Y.set_axis(pd.period_range("1900", periods=100, freq=frequency, name="date")).to_csv()


@pytest.mark.parametrize(
    "content",
    [
        Y.to_csv(index=False),
        Y.reset_index(drop=True).to_csv(),
        Y.to_frame().assign(note="none").to_csv(index=False),
        dated("Y"),
        dated("M"),
    ],
    ids=["no dates", "counted", "with words", "annual", "monthly"],
)
def test_each_row_is_a_period(loglik, content):
    assert loglik(content).table.log_likelihood[0] == pytest.approx(WHOLE)


def test_matlab_files(loglik, tmp_path):
    savemat(tmp_path / "data.mat", {"y": Y.to_numpy(), "title": "words"})
    assert loglik(None, name="data.mat").table.log_likelihood[0] == pytest.approx(WHOLE)
    script = "% made up\ny = [\n" + "\n".join(map(str, Y)) + "\n];\n"
    assert loglik(script, name="data.m").table.log_likelihood[0] == pytest.approx(WHOLE)
    assert "data.m:104: this is MATLAB code" in loglik(script + "y = 2*y;", name="data.m").err


@pytest.mark.parametrize("has_dates", [True, False])
def test_first_obs_and_nobs_count_the_rows_of_the_files_own_data(loglik, tmp_path, has_dates):
    y, model = Y.copy(), ar.text(more="estimation(datafile=own, first_obs=11, nobs=50);")
    y.iloc[0] = np.nan
    content = y.to_csv(index=has_dates, index_label="date", na_rep="NaN")
    own = loglik(content, name="own.csv", model=model)
    assert own.table.log_likelihood[0] == pytest.approx(
        ar.posterior(frame=Y.iloc[10:60].to_frame()).evaluate({"stderr e": 1}).log_likelihood
    )
    assert not own.err
    assert "first_obs is not applied" in loglik(content, model=model).err


def test_the_presample_counts_empty_first_rows_as_python_does(loglik, tmp_path):
    frame = ar.sample()
    frame.iloc[:2] = np.nan
    table = loglik(frame.to_csv(index_label="date"), "--presample", 4).table
    posterior = fancast.load_dsge(tmp_path / "ar.mod").posterior(frame, presample=4)
    assert table.log_likelihood[0] == pytest.approx(posterior.evaluate().log_likelihood)


def test_an_empty_column_is_a_gap(loglik):
    table = loglik("date,y,z\n2000Q1,0,\n2000Q2,0,\n", model=TWO).table
    assert table.log_likelihood[0] == pytest.approx(-np.log(2 * np.pi))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("date,y,zz\n2000Q1,1,2\n2000Q2,1,2\n", 'no series "z", which ar observes. Did you mean'),
        ("y,zz\n1,2\n", 'data.csv:1: no column "z"'),
        ("y,z\n1,2\n,\n3,4\n", "data.csv:4: the row before is empty"),
        ("y,z\n1,2\n3,4,5\n", "data.csv:3: 3 cells under 2 headings"),
        ("t,y,z\n1,1,2\n3,1,2\n", "do not rise by one"),
        ("y,z\n1,2\n3,four\n", '"four"'),
        ("when,y,z\nspring,1,2\nwinter,3,4\n", "no table of series"),
    ],
)
def test_what_could_be_misread_is_refused(loglik, content, message):
    outcome = loglik(content, model=TWO)
    assert outcome.status == 2
    assert message in outcome.err


def test_loglinear_in_estimation_alone_puts_the_model_in_logs_too(loglik, cli, tmp_path):
    model = """
    var y; varexo e; model; log(y/2) = e; end; steady_state_model; y = 2; end;
    shocks; var e = 1; end; varobs y;
    stoch_simul(order=1); estimation(datafile=data, loglinear);
    """
    table = loglik("date,y\n2000Q1,2\n2000Q2,2\n", model=model).table
    assert table.log_likelihood[0] == pytest.approx(-np.log(2 * np.pi))
    forecast = cli("dsge", "forecast", tmp_path / "ar.mod", "--data", tmp_path / "data.csv")
    assert "Give it to both" in forecast.err


def test_declared_steps_are_not_passed_over_for_want_of_dates(loglik, cli, tmp_path):
    assert loglik(Y.to_csv(index=False)).status == 0
    declaration = "mod: ar.mod\nobservables: {y: {series: y, steps: [difference]}}"
    (tmp_path / "ar.yaml").write_text(declaration)
    outcome = cli("dsge", "loglik", tmp_path / "ar.yaml", "--data", tmp_path / "data.csv")
    assert 'a column "date"' in outcome.err
