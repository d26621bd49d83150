import pandas as pd
import pytest

from core.dsge.small_models import NEW_KEYNESIAN, autoregression


@pytest.fixture
def model(tmp_path):
    def write(text):
        (tmp_path / "m.mod").write_text(text)
        return tmp_path / "m.mod"

    return write


def test_irf_takes_its_length_from_the_file_unless_told(cli, model):
    path = model(autoregression(after="stoch_simul(irf=3);"))
    assert cli("dsge", "irf", path).out == (
        "shock,variable,period,value\ne,y,1,1.0\ne,y,2,0.5\ne,y,3,0.25\n"
    )
    assert len(cli("dsge", "irf", path, "--periods", 7).table) == 7


def test_moments_at_other_parameters(cli, model, tmp_path):
    (tmp_path / "p.csv").write_text("parameter,value\nrho,0.6\nstderr e,2\n")
    table = cli("dsge", "moments", model(autoregression()), "--params", tmp_path / "p.csv").table
    assert table.to_dict("list") == {"variable": ["y"], "mean": [0], "std": [pytest.approx(2.5)]}


def test_variance_shares_go_to_a_file(cli, model, tmp_path):
    path = model(autoregression(after="shocks; var u = 3; end;"))
    assert cli("dsge", "variance", path, "--horizon", 4, "--out", tmp_path / "v.csv").status == 0
    assert list(pd.read_csv(tmp_path / "v.csv")["share"]) == pytest.approx([0.25, 0.75])


def test_irf_draws_a_chart(cli, model, tmp_path):
    cli("dsge", "irf", model(NEW_KEYNESIAN), "--variable", "p", "--out", tmp_path / "irf.png")
    assert (tmp_path / "irf.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("command", "warning"),
    [
        ("stoch_simul(order=2);", "first order"),
        ("stoch_simul(hp_filter=1600);", "--hp-filter 1600"),
        ("estimation(datafile=d);", "estimation is skipped"),
    ],
)
def test_departures_from_the_file_go_to_standard_error(cli, model, command, warning):
    outcome = cli("dsge", "moments", model(autoregression(after=command)))
    assert warning in outcome.err
    assert outcome.table["std"][0] == pytest.approx(0.75**-0.5)


def test_failures_exit_with_a_message(cli, model, tmp_path):
    outcome = cli("dsge", "irf", model(NEW_KEYNESIAN.replace("1.5", "0.5")))
    assert (outcome.status, outcome.out) == (2, "")
    assert "m.mod: no unique solution" in outcome.err
    assert "absent.mod: cannot be read" in cli("dsge", "irf", tmp_path / "absent.mod").err
