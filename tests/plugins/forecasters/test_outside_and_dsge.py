import numpy as np
import pytest
from numpy.testing import assert_allclose
from pydantic import ValidationError

from economies import COVID, ORIGIN, autoregressive, by_quarter, economy, history, moments
from fancast import FancastError
from fancast.ensemble.cache import fingerprint
from fancast.ensemble.member import Member, marginal_densities, measure_of
from fancast.ensemble.mixture import Mixture
from fancast_plugins.forecasters import DsgeMember, Outside

DATA = economy()
INDEX = history(np.exp(DATA.y.cumsum() / 100), growth="y")
MOD = """
var x; varexo e; parameters rho; rho = 0.8;
model(linear); x = rho * x(-1) + e; end;
shocks; var e; stderr 0.5; end;
varobs x;
"""


def outside(tmp_path, text, **options):
    (tmp_path / "staff.csv").write_text(text)
    return Outside(file=tmp_path / "staff.csv", **options)


def density(model):
    measure = measure_of(INDEX, "yoy")
    return Mixture(*marginal_densities(model, INDEX, measure), measure.link)


def key(model):
    return fingerprint(Member("", "", model, ()))


def test_outside_forecasts_keep_their_means_and_spreads(tmp_path):
    found = density(
        outside(tmp_path, "origin,date,value,std\n2024Q1,2024Q1,7,0.2\n2024Q1,2025Q1,3,1")
    )
    assert_allclose(found.mean()[[0, 4]], [7, 3])
    low, high = found.quantile(np.array([0.158655, 0.841345]))[[0, 4]].T
    assert_allclose((high - low) / 2, [0.2, 1], rtol=1e-3)


def test_an_outside_forecast_is_neither_from_the_future_nor_too_old(tmp_path):
    text = (
        "variable,origin,date,value\n"
        "Y,2023Q3,2024Q3,1\nY,2023Q4,2024Q3,2\nY,2024Q2,2024Q3,3\nother,2024Q1,2024Q3,4\n"
    )
    assert density(outside(tmp_path, text, age=4)).mean()[2] == pytest.approx(2)
    assert density(outside(tmp_path, text, variable="other")).mean()[2] == pytest.approx(4)
    with pytest.raises(FancastError, match=f'no forecast of "y" made in {ORIGIN}'):
        density(outside(tmp_path, text))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("2024Q1,2024Q1,1,0", "positive"),
        ("2024Q1,2024Q1,1,\n2024Q1,2024Q1,2,", "a second forecast"),
        ("2024Q1,2024Q1,,1", "no value"),
    ],
)
def test_a_bad_file_of_forecasts_is_refused(tmp_path, rows, message):
    with pytest.raises(ValidationError, match=rf"staff\.csv.*{message}"):
        outside(tmp_path, f"origin,date,value,std\n{rows}\n")


def test_a_changed_file_changes_the_cache_key(tmp_path):
    keys = [key(outside(tmp_path, f"origin,date,value\n2024Q1,2024Q1,{v}")) for v in (1, 2, 1)]
    assert keys[0] == keys[2] != keys[1]


@pytest.fixture
def mod(tmp_path):
    (tmp_path / "ar.mod").write_text(MOD)
    return tmp_path / "ar.mod"


def test_a_dsge_member_matches_its_closed_form(mod):
    model = DsgeMember(name=str(mod), series={"x": "y"}, parameters={"values": {"rho": 0.7}})
    mean, std = moments(model.forecast(history(DATA[:-1])))
    assert_allclose(mean, DATA.y.iloc[-2] * 0.7 ** np.arange(1, 15))
    assert_allclose(std**2, 0.25 * np.cumsum(0.49 ** np.arange(14)))


def test_a_dsge_member_forecasts_growth_in_modelling_units(mod):
    declaration = mod.with_suffix(".yaml")
    declaration.write_text(
        "mod: ar.mod\nhindsight: it knew.\nobservables: {x: {series: y, steps: [log-difference]}}"
    )
    model = DsgeMember(name=str(declaration))
    assert_allclose(model.forecast(INDEX).mean, DATA.y.iloc[-1] * 0.8 ** np.arange(1, 14))
    assert model.hindsight() == "it knew."
    before = key(model)
    mod.write_text(MOD.replace("0.8", "0.6"))
    assert key(DsgeMember(name=str(declaration))) != before


def test_a_dsge_member_names_a_target_that_it_does_not_observe(mod):
    with pytest.raises(FancastError, match='"a" is behind no observable'):
        DsgeMember(name=str(mod), series={"x": "y"}).forecast(history(DATA, target="a"))


def test_a_dsge_member_is_estimated_without_the_excluded_quarters(mod):
    mod.write_text(MOD + "estimated_params; rho, beta_pdf, 0.5, 0.2; end;")
    data = by_quarter(autoregressive(np.random.default_rng(0).normal(0, 0.5, 300), 0.4))
    data.loc["2020Q2"], data.iloc[-1] = 200, 10
    parameters = {"estimate": {"sampler": "mode"}}
    model = DsgeMember(name=str(mod), series={"x": "y"}, parameters=parameters)
    mean, _ = moments(model.forecast(history(data, exclusions=COVID)))
    assert mean[0] == pytest.approx(4, abs=1.2)
    assert not model.hindsight()
