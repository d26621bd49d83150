import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from core.estimation import autoregression as ar
from core.estimation.drift import drifting
from fancast import FancastError, estimate_drift, load_dsge, open_drift, read_data
from fancast.base.executor import Executor
from fancast.estimation import estimate, open_posterior
from fancast.round.parameters import parameter_draws
from fancast.structural.parameter_source import Parameters

pytestmark = pytest.mark.filterwarnings("ignore::fancast.FancastWarning")

FRAME = drifting.sample(np.linspace(-0.5, 0.9, 16), np.linspace(2, 0.5, 16))
QUICK = {"draws": 20, "chains": 1}
TWO_SHOCKS = """
var y; varexo e u; parameters rho; rho = 0.5;
model(linear); y = rho*y(-1) + e + u; end;
shocks; var e; stderr 1; var u; stderr 0.3; end;
varobs y;
estimated_params; rho, uniform_pdf, , , -0.99, 0.99; stderr e, gamma_pdf, 1, 0.5; end;
"""


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("drift")
    (folder / "ar.mod").write_text(TWO_SHOCKS)
    FRAME.to_csv(folder / "y.csv", index_label="date")
    posterior = load_dsge(folder / "ar.mod").posterior(FRAME)
    estimate_drift(posterior, executor=Executor(1), out=folder / "fit", **QUICK)
    return folder


@pytest.fixture(autouse=True)
def at_home(home, monkeypatch):
    monkeypatch.chdir(home)


ESTIMATE = (
    "dsge",
    "estimate",
    "ar.mod",
    "--data",
    "y.csv",
    "--jobs",
    1,
    "--draws",
    20,
    "--chains",
    1,
)


def test_the_command_writes_a_row_for_each_parameter_and_date(cli, tmp_path):
    table = cli(*ESTIMATE, "--time-varying", "--out", tmp_path).table
    assert list(table)[:9] == [
        "parameter",
        "mode",
        "mean",
        "std",
        "p05",
        "p95",
        "ess",
        "rhat",
        "date",
    ]
    assert list(table.date) == 2 * list(FRAME.index.astype(str))
    pd.testing.assert_frame_equal(table, pd.read_csv(tmp_path / "summary.csv"))
    assert_allclose(table["mean"], open_drift("fit").summary["mean"])
    assert_allclose(table.inefficiency, 20 / table.ess)
    shown = {path.name for path in tmp_path.glob("[!.]*")}
    assert shown == {"posterior.nc", "summary.csv", "paths.png"}


def test_a_round_takes_the_last_date_of_a_stored_or_a_fresh_estimate():
    dsge, last = load_dsge("ar.mod"), open_drift("fit").at("1983Q4")
    assert_allclose(open_posterior("fit").chains, last.chains)
    data = dsge.snapshot(read_data("y.csv"))

    def vectors(asked):
        return parameter_draws(Parameters.model_validate(asked), dsge, data, 0, Executor(1), False)

    assert_allclose(vectors("fit").mean(), last.summary["mean"])
    fresh = vectors({"estimate": {"sampler": "mode", "time_varying": {"bandwidth": 4}}})
    assert_allclose(fresh.iloc[0], last.summary["mode"], atol=0.01)


def test_responses_are_those_of_each_dates_parameters(cli):
    rho, size = open_drift("fit").statistics["mean"].to_numpy().T
    command = ("dsge", "drift", "irf", "ar.mod", "fit", "--shock", "e", "--periods", 3)
    powers = rho[:, None] ** np.arange(3)
    assert_allclose(cli(*command).table.value, (size[:, None] * powers).ravel())
    scaled = (*command, "--basis-points", 25, "--rate", "4*y")
    assert_allclose(cli(*scaled).table.value, 0.0625 * powers.ravel())
    banded = cli(*scaled, "--draws", 20).table.query("period == 2")
    assert_allclose(banded.p95, 0.0625 * open_drift("fit").paths(["rho"]).p95)


def test_variance_shares_are_those_of_each_dates_parameters(cli):
    size = open_drift("fit").paths(["stderr e"])["mean"]
    table = cli("dsge", "drift", "variance", "ar.mod", "fit", "--horizon", 4).table
    assert_allclose(table.query("shock == 'e'").share, size**2 / (size**2 + 0.09))


@pytest.mark.parametrize(
    "words", ["diagnostics fit", "irf ar.mod fit --shock e", "variance ar.mod fit --horizon 1"]
)
def test_each_table_has_a_chart(cli, words, tmp_path):
    assert cli("dsge", "drift", *words.split(), "--out", tmp_path / "chart.svg").status == 0
    assert "<svg" in (tmp_path / "chart.svg").read_text()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--kernel flat", "Add --time-varying"),
        ("--time-varying --kernel norml", 'Did you mean "normal"'),
        ("--time-varying --bandwidth 0", "1 or more"),
        ("--time-varying --bandwidth nan", "1 or more"),
        ("--time-varying --drifting roh", 'Did you mean "rho"'),
        ("--time-varying --constant rho --constant volatilities", "no parameter is left"),
        ("--time-varying --drifting rho --sampler smc", "cannot hold some parameters constant"),
        ("--time-varying --scheduler nowhere", "tcp://HOST:PORT"),
    ],
)
def test_bad_options_are_refused(cli, words, message, tmp_path):
    outcome = cli(*ESTIMATE, "--out", tmp_path / "new", *words.split())
    assert (outcome.status, message in outcome.err) == (2, True)
    assert not (tmp_path / "new").exists()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("paths fit --parameter roh", 'Did you mean "rho"'),
        ("paths nowhere", "no such posterior"),
        ("irf ar.mod fit --shock x", 'no shock "x"'),
        ("irf ar.mod fit --shock e --basis-points 25", "need the policy rate"),
        ("variance ar.mod fit --variable x", 'no variable "x"'),
    ],
)
def test_bad_questions_are_refused(cli, words, message):
    outcome = cli("dsge", "drift", *words.split())
    assert (outcome.status, message in outcome.err) == (2, True)


def test_a_constant_estimate_has_no_paths(tmp_path):
    estimate(ar.posterior(frame=FRAME), "mode", executor=Executor(1), out=tmp_path)
    with pytest.raises(FancastError, match="its parameters are constant"):
        open_drift(tmp_path)


class Stopping(Executor):
    """Counts its tasks, and is interrupted when they run out."""

    def as_finished(self, work, tasks, description=""):
        for result in super().as_finished(work, tasks, description):
            yield result
            Stopping.allowed -= 1
            if Stopping.allowed == 0:
                raise KeyboardInterrupt


@pytest.mark.parametrize("how", [{}, {"sampler": "smc", "chains": 2}, {"constant": ["rho"]}])
def test_a_stopped_job_resumes_from_its_finished_parts(how, tmp_path):
    def run(allowed, out):
        Stopping.allowed, posterior = allowed, drifting.posterior(FRAME[:4])
        result = estimate_drift(posterior, executor=Stopping(1), out=out, **(QUICK | how))
        return result, allowed - Stopping.allowed

    whole, tasks = run(-1, None)
    with pytest.raises(KeyboardInterrupt):
        run(tasks // 2, tmp_path)
    resumed, rest = run(-1, tmp_path)
    assert rest <= tasks - tasks // 2 + 2
    assert resumed.draws.equals(whole.draws)
    assert not list(tmp_path.glob("checkpoint*"))
