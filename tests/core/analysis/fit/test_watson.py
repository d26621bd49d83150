import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.linalg import sqrtm
from statsmodels.tsa.ar_model import AutoReg

import fancast
from fancast import FancastError
from fancast.analysis.fit.watson import Measure


def fit_at_one_frequency(model, data, favoured):
    return Measure(np.ones(1), np.ones(1), model[None], [favoured])(data[None, None])[0, :, 0]


@st.composite
def transfers(draw):
    """A model of any rank, and data of full rank."""
    n, shocks = draw(st.integers(1, 5)), draw(st.integers(1, 6))
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    return [rng.standard_normal((n, k, 2)) @ [1, 1j] for k in (shocks, n)]


@pytest.mark.parametrize(
    ("rho", "band"), [(0.5, (2, np.inf)), (0.999, (2, np.inf)), (0.9, (6, 32))]
)
def test_one_variable_matches_the_closed_form(linear_model, simulate, rho, band):
    data = simulate(linear_model("x", "x = 0.7*x(-1) + 1.5*e;"), 200)
    estimate = AutoReg(data.x.to_numpy(), 1).fit()
    size = np.sqrt(estimate.sigma2 * 199 / 197)

    def theirs(w):
        return size / abs(1 - estimate.params[1] * np.exp(1j * w))

    def error(w):
        return theirs(w) - 1 / abs(1 - rho * np.exp(1j * w))

    limits = 2 * np.pi / band[1], 2 * np.pi / band[0]
    unexplained, total = (quad(lambda w, f=f: f(w) ** 2, *limits)[0] for f in (error, theirs))
    model = linear_model("x", f"x = {rho}*x(-1) + e;")
    table = fancast.watson_fit(model, data, band=band, lags=1, draws=20)
    assert list(table.weighting) == ["equal", "x"]
    np.testing.assert_allclose(table.fit, 1 - unexplained / total, rtol=1e-7)


@given(transfers())
def test_equal_weights_leave_the_least_total_error(pair):
    """That least error is the Bures distance between the two spectral matrices."""
    x, y = (one @ one.conj().T for one in pair)
    overlap = np.sqrt(np.linalg.eigvalsh(sqrtm(y) @ x @ sqrtm(y)).clip(0)).sum()
    errors = (1 - fit_at_one_frequency(*pair, None)) * np.diag(y).real
    assert errors.sum() == pytest.approx(np.trace(x + y).real - 2 * overlap, abs=1e-4)
    assert (errors > -1e-9).all()


@given(transfers())
def test_a_variables_own_weighting_is_its_best_and_the_limit_of_unequal_weights(pair):
    model, data = pair
    fits = fit_at_one_frequency(model, data, 0)
    ratio = np.linalg.norm(model[0]) / np.linalg.norm(data[0])
    assert fits[0] == pytest.approx(1 - (1 - ratio) ** 2)
    assert fits[0] >= fit_at_one_frequency(model, data, None)[0] - 1e-9
    units = np.where(np.arange(len(data)) == 0, 1e4, 1)[:, None]
    limit = fit_at_one_frequency(units * model, units * data, None)
    np.testing.assert_allclose(fits, limit, atol=1e-4)


@given(transfers())
def test_a_model_with_the_datas_spectrum_fits_perfectly_even_if_both_are_singular(pair):
    model = pair[0]
    data = model @ np.linalg.qr(np.ones((model.shape[1],) * 2) + 1j * np.eye(model.shape[1]))[0]
    for favoured in None, 0:
        np.testing.assert_allclose(fit_at_one_frequency(model, data, favoured), 1)


def test_a_singular_model_fits_each_variable_alone_but_not_both(linear_model, simulate):
    data = simulate(linear_model("x y", "x = e; y = u;"), 1900)
    model = linear_model("x y", "x = e; y = x;")
    fit = fancast.watson_fit(model, data, lags=1, draws=20).set_index(["weighting", "variable"]).fit
    # One shock can have a correlation of 1/√2 with each of two independent series.
    np.testing.assert_allclose(fit["equal"], np.sqrt(2) - 1, atol=0.05)
    np.testing.assert_allclose(fit["x"], [1, -1], atol=0.1)


def test_a_singular_model_fits_its_own_singular_data(linear_model, simulate):
    model = linear_model("x y", "x = 0.6*x(-1) + e; y = 2*x;")
    table = fancast.watson_fit(model, simulate(model, 600), draws=20)
    assert (table.fit > 0.98).all()
    assert table.fit.between(table.lower, table.upper).all()


def test_a_variable_that_the_model_holds_still_has_no_fit(linear_model, simulate):
    data = simulate(linear_model("x y", "x = e; y = x + u;"), 200)
    table = fancast.watson_fit(linear_model("x y", "x = e; y = 0.5*y(-1);"), data, draws=5)
    np.testing.assert_allclose(table.fit[table.variable == "y"], 0, atol=1e-12)
    assert (table.fit[table.variable == "x"] > 0.95).all()


def test_a_unit_root_needs_a_band_unless_it_is_differenced_away(linear_model, simulate):
    model = linear_model("x dx", "x = x(-1) + e; dx = x - x(-1);")
    data = simulate(linear_model("x dx", "x = 0.9*x(-1) + e; dx = u;"), 600)
    with pytest.raises(FancastError, match='"x" has a unit root'):
        fancast.watson_fit(model, data, draws=5)
    assert (fancast.watson_fit(model, data, "x", band=(2, 16), draws=5).fit > 0.97).all()
    assert (fancast.watson_fit(model, data, "dx", draws=5).fit > 0.97).all()
