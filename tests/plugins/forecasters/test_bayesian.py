import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.stats import multivariate_t

from economies import autoregressive, by_quarter, economy, history, moments
from fancast_plugins.forecasters import Bvar, SvBvar, UcSv, Var
from fancast_plugins.forecasters.autoregression import Regression
from fancast_plugins.forecasters.minnesota import Minnesota
from fancast_plugins.forecasters.volatility import draw_walk

DATA = economy()
OTHERS = ("a", "b")


def test_a_loose_prior_gives_least_squares():
    expected = Var(series=OTHERS, lags=2).forecast(history(DATA)).mean
    found = Bvar(series=OTHERS, lags=2, tightness=1e4).forecast(history(DATA)).mean
    assert_allclose(found, expected, atol=1e-5)


def test_a_tight_prior_gives_its_own_persistence():
    mean = Bvar(series=OTHERS, tightness=1e-6, persistence=0.8).forecast(history(DATA)).mean
    assert_allclose(np.diff(mean)[1:] / np.diff(mean)[:-1], 0.8, rtol=1e-4)


def test_a_tight_sum_of_coefficients_imposes_unit_roots():
    regression = Regression.of(DATA.to_numpy(), 3, 1, None)
    fitted = Bvar(series=OTHERS, lags=3, sum_of_coefficients=1e-4).fit(regression, history(DATA))
    assert_allclose(fitted.coefficients[:9].reshape(3, 3, 3).sum(axis=0), np.eye(3), atol=1e-4)


def test_the_marginal_likelihood_is_a_multivariate_t():
    regression = Regression.of(DATA[["y"]].to_numpy()[:40], 2, 0, None)
    prior, x, y = Minnesota.of(regression, np.array([0.9]), 1.0), regression.x, regression.y[:, 0]
    tightnesses, scale = np.array([0.05, 0.3, 2.0]), prior.scales[0]
    expected = []
    for tightness in tightnesses:
        shape = np.eye(len(y)) + x * (tightness / scale / np.array([1, 2])) ** 2 @ x.T
        expected.append(multivariate_t(0.9 * x[:, 0], shape * scale**2 / 3, df=3).logpdf(y))
    found = prior.log_evidence(prior.moments(tightnesses, np.array(np.inf)))
    assert_allclose(np.diff(found), np.diff(expected))


@pytest.mark.parametrize(("transition", "loose"), [(0.9 * np.eye(3), False), (-0.7, True)])
def test_the_chosen_shrinkage_follows_the_data(transition, loose):
    shocks = np.random.default_rng(0).standard_normal((200, 3))
    past = history(by_quarter(autoregressive(shocks, transition)))
    regression = Regression.of(past.sample(*OTHERS).to_numpy(), 4, 1, None)
    chosen, usual = (
        Bvar(series=OTHERS, tightness=one).fit(regression, past).precision[0, 0]
        for one in ("auto", 0.2)
    )
    assert (chosen < usual) == loose


def test_the_first_step_has_the_variance_of_the_posterior_predictive():
    model, regression = Bvar(series=OTHERS, lags=1), Regression.of(DATA.to_numpy(), 1, 1, None)
    fitted, x = model.fit(regression, history(DATA)), np.append(DATA.iloc[-1], 1)
    expected = fitted.covariance[0, 0] * (1 + x @ np.linalg.solve(fitted.precision, x))
    assert model.forecast(history(DATA)).covariance[0, 0] == pytest.approx(expected)


def test_a_random_walk_is_drawn_from_its_exact_posterior():
    values = np.array([1.0, np.nan, 3.0, 2.0, np.nan])
    noise, steps, seen = np.arange(1.0, 6), np.arange(5.0, 0, -1), [0, 2, 3]
    prior = 4 + np.tri(5) * steps @ np.tri(5).T
    gain = prior[:, seen] @ np.linalg.inv((prior + np.diag(noise))[np.ix_(seen, seen)])
    mean = draw_walk(values, noise, steps, 4.0, np.zeros(5))
    root = np.array([draw_walk(values, noise, steps, 4.0, z) - mean for z in np.eye(5)])
    assert_allclose(mean, gain @ values[seen])
    assert_allclose(root.T @ root, prior - gain @ prior[seen])


@pytest.mark.parametrize("target", ["y", "b"])
def test_with_steady_volatility_the_sv_bvar_is_near_the_var(target):
    past, series = history(economy(400), target=target), ("y", "a", "b")
    mean, std = moments(Var(series=series, lags=1).forecast(past))
    found = moments(SvBvar(series=series, lags=1, tightness=2, volatility=0.02).forecast(past))
    assert_allclose(found[0], mean, atol=0.1)
    assert_allclose(found[1], std, rtol=0.12)


@pytest.mark.parametrize("model", [SvBvar(series=["y"], lags=1), UcSv()])
@pytest.mark.parametrize(("early", "late"), [(5, 1), (1, 5)])
def test_the_latest_volatility_is_recovered(model, early, late):
    values = 3 + np.repeat([early, late], 100) * np.random.default_rng(0).standard_normal(200)
    assert moments(model.forecast(history(by_quarter(values))))[1][0] == pytest.approx(late, 0.35)


def test_the_trend_follows_a_shift_in_the_mean():
    values = np.repeat([8.0, 2.0], 60) + 0.5 * np.random.default_rng(0).standard_normal(120)
    assert_allclose(moments(UcSv().forecast(history(by_quarter(values))))[0], 2, atol=0.5)
