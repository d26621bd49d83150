import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.stats import skew
from statsmodels.tsa.api import VAR, VARMAX, VECM, AutoReg

from economies import COVID, ORIGIN, autoregressive, by_quarter, economy, history, moments
from fancast import FancastError
from fancast_plugins.forecasters import (
    Ar,
    Arima,
    Bvar,
    Factor,
    RandomWalk,
    TermStructure,
    Var,
    Vecm,
)

DATA = economy()
OTHERS = ("a", "b")


@pytest.mark.parametrize(("lags", "window"), [(0, None), (1, None), (4, 40)])
@pytest.mark.parametrize(("detrend", "trend"), [("none", "c"), ("linear", "ct")])
def test_ar_matches_statsmodels(lags, window, detrend, trend):
    values = DATA.y.to_numpy()[-(window + lags) if window else 0 :]
    fit = AutoReg(values, lags, trend=trend).fit()
    expected = fit.get_prediction(len(values), len(values) + 12)
    mean, std = moments(Ar(lags=lags, window=window, detrend=detrend).forecast(history(DATA)))
    assert_allclose(mean, expected.predicted_mean)
    # statsmodels divides the squared residuals by the sample, not by the degrees of freedom.
    assert_allclose(std, expected.se_mean * np.sqrt(fit.nobs / (fit.nobs - len(fit.params))))


@pytest.mark.parametrize("lags", [1, 3])
def test_var_matches_statsmodels(lags):
    fit = VAR(DATA.to_numpy()).fit(lags)
    mean, std = moments(Var(series=("y", "b"), lags=lags).forecast(history(DATA, target="a")))
    assert_allclose(mean, fit.forecast(DATA.to_numpy(), 13)[:, 1])
    assert_allclose(std**2, fit.mse(13)[:, 1, 1])


def test_a_ragged_edge_is_conditioned_on_as_by_a_kalman_filter():
    ragged = DATA.copy()
    ragged.iloc[-2:, 0] = ragged.iloc[-1:, 1] = np.nan
    fit = VAR(DATA.to_numpy()[:-2]).fit(1)
    root = np.linalg.cholesky(fit.sigma_u)[np.tril_indices(3)]
    model = VARMAX(np.vstack([ragged, np.full((13, 3), np.nan)]), order=(1, 0))
    smoothed = model.smooth([*fit.intercept, *fit.coefs.ravel(), *root], return_ssm=True)
    mean, std = moments(Var(series=OTHERS, lags=1).forecast(history(ragged)))
    assert_allclose(mean, smoothed.smoothed_state[0, -15:])
    assert_allclose(std**2, smoothed.smoothed_state_cov[0, 0, -15:])


def test_differences_are_summed_back():
    changes = np.diff(DATA.y)
    rho = AutoReg(changes, 1, trend="n").fit().params[0]
    expected = DATA.y.iloc[-1] + changes[-1] * np.cumsum(rho ** np.arange(1, 14))
    assert_allclose(Ar(lags=1, detrend="difference").forecast(history(DATA)).mean, expected)


def test_a_local_mean_alone_is_exponential_smoothing():
    mean, std = moments(Ar(lags=0, detrend="local-mean").forecast(history(DATA)))
    assert_allclose(mean, np.average(DATA.y, weights=0.95 ** np.arange(len(DATA))[::-1]))
    assert_allclose((std / std[0]) ** 2, 1 + 0.05**2 * np.arange(13))


def test_a_random_walk_widens_with_the_root_of_the_horizon():
    mean, std = moments(RandomWalk().forecast(history(DATA)))
    assert_allclose(mean, DATA.y.iloc[-1])
    assert_allclose(std**2, np.mean(np.diff(DATA.y) ** 2) * np.arange(1, 14))


@pytest.mark.parametrize(("lags", "rank"), [(0, 1), (2, 1), (1, 2)])
def test_vecm_matches_statsmodels(lags, rank):
    logs = DATA.add(DATA.b.cumsum(), axis=0)
    fit = VECM(logs.to_numpy(), k_ar_diff=lags, coint_rank=rank, deterministic="co").fit()
    levels, _, upper = fit.predict(13, alpha=0.31731050786)
    past = history(np.exp(logs / 100), growth="yab")
    growth = Vecm(series=OTHERS, lags=lags, rank=rank).forecast(past)
    summed = np.tri(13)
    assert_allclose(logs.y.iloc[-1] + growth.mean.cumsum(), levels[:, 0])
    stds = np.sqrt(np.diag(summed @ growth.covariance @ summed.T))
    assert_allclose(stds, (upper - levels)[:, 0], rtol=1e-6)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("order", "seasonal"), [((1, 0, 1), (0, 0, 0)), ((0, 1, 1), (1, 0, 0))])
def test_arima_matches_statsmodels(order, seasonal):
    from statsmodels.tsa.arima.model import ARIMA

    fit = ARIMA(DATA.y.to_numpy(), order=order, seasonal_order=(*seasonal, 4)).fit()
    mean, std = moments(Arima(order=order, seasonal=seasonal).forecast(history(DATA)))
    assert_allclose(mean, fit.forecast(13), atol=0.05)
    assert_allclose(std, fit.get_forecast(13).se_mean, rtol=0.01)


def test_as_many_factors_as_series_make_a_var():
    expected = Var(series=OTHERS).forecast(history(DATA))
    assert_allclose(moments(Factor(factors=2).forecast(history(DATA))), moments(expected))


def test_the_term_structure_is_a_var_with_the_spread():
    expected = Var(series=["spread"]).forecast(history(DATA.assign(spread=DATA.b - DATA.a)))
    found = TermStructure(short="a", long="b").forecast(history(DATA))
    assert_allclose(moments(found), moments(expected))


@pytest.mark.parametrize("density", ["bootstrap", "wild-bootstrap"])
def test_a_bootstrap_of_normal_data_is_near_the_normal_density(density):
    ragged = economy(400)
    ragged.iloc[-1, 0] = np.nan
    mean, std = moments(Var(series=OTHERS, lags=1).forecast(history(ragged)))
    found = moments(Var(series=OTHERS, lags=1, density=density).forecast(history(ragged)))
    assert_allclose(found[0], mean, atol=0.15)
    assert_allclose(found[1], std, rtol=0.08)


def test_the_bootstrap_keeps_skew_and_the_wild_bootstrap_drops_it():
    past = history(by_quarter(autoregressive(np.random.default_rng(0).exponential(size=400), 0.5)))
    assert skew(Ar(density="bootstrap").forecast(past).values[:, 0]) > 1.3
    assert abs(skew(Ar(density="wild-bootstrap").forecast(past).values[:, 0])) < 0.5


def test_the_bootstrap_allows_for_doubt_about_coefficients():
    past = history(DATA[-12:])
    normal = Ar(lags=0).forecast(past).covariance.sum()
    # The sum of 13 quarters has variance 13 σ² from shocks, and 13² σ² / 12 from the mean.
    total = Ar(lags=0, density="bootstrap").forecast(past).values.sum(axis=1).var()
    assert total / normal == pytest.approx(1 + 13 / 12, rel=0.2)


@given(
    scale=st.floats(0.01, 100),
    shift=st.floats(-100, 100),
    detrend=st.sampled_from(["none", "linear", "local-mean", "difference"]),
)
def test_units_do_not_matter(scale, shift, detrend):
    model = Var(series=OTHERS, detrend=detrend)
    mean, std = moments(model.forecast(history(DATA)))
    found = moments(model.forecast(history(scale * DATA + shift)))
    assert_allclose([(found[0] - shift) / scale, found[1] / scale], [mean, std], atol=1e-3)


@pytest.mark.parametrize("detrend", ["none", "local-mean", "difference", "levels"])
@pytest.mark.parametrize("kind", [Var, Bvar])
def test_a_projection_is_the_forecast_of_every_series(kind, detrend):
    ragged = DATA.assign(y=np.exp(DATA.y.cumsum() / 100))
    ragged.iloc[-2:, 1] = np.nan
    model = kind(series=("y", "a", "b"), detrend=detrend)
    projection = model.projection(history(ragged, growth="y", exclusions=COVID))
    assert projection.origin == ORIGIN
    for column, name in enumerate("yab"):
        past = history(ragged, target=name, growth="y", exclusions=COVID)
        expected, loading = model.forecast(past), projection.loading[-past.steps :, column]
        assert_allclose(projection.mean[-past.steps :, column], expected.mean, atol=1e-6)
        assert_allclose(loading @ loading.T, expected.covariance, atol=1e-6)


def test_a_projections_shocks_are_the_orthogonalised_responses():
    projection = Var(series=("y", "a", "b")).projection(history(DATA))
    assert projection.shocks == ("y.shock", "a.shock", "b.shock")
    responses = VAR(DATA.to_numpy()).fit(2).orth_ma_rep(12)
    assert_allclose(projection.by_shock(projection.loading)[:, :, 0], responses, atol=1e-12)


@pytest.mark.parametrize("model", [Factor(), RandomWalk(), Ar(density="bootstrap")])
def test_other_models_refuse_conditions(model):
    with pytest.raises(FancastError, match="conditions"):
        model.projection(history(DATA))
