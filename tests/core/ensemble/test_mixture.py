import numpy as np
import pytest
import scoringrules
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from fancast.data.units import Link
from fancast.ensemble.crps import crps
from fancast.ensemble.logarithmic import logarithmic_pool
from fancast.ensemble.mixture import Mixture

WEIGHTS, MEANS, STDS = np.array([[0.7, 0.2, 0.1], [1.0, 4.0, -2.0], [0.5, 1.0, 4.0]])
LINKS = [Link(), Link("identity", 0.25), Link("log"), Link("percent"), Link("percent", 0.25)]
components = st.lists(
    st.tuples(st.floats(1e-6, 1), st.floats(-50, 50), st.floats(0.01, 20)), min_size=1, max_size=6
)


def test_a_mixture_is_the_weighted_sum_of_its_normals():
    mixture, parts = Mixture(WEIGHTS, MEANS, STDS), stats.norm(MEANS, STDS)
    assert mixture.mean() == pytest.approx(1.3)
    assert mixture.cdf(2.0) == pytest.approx(WEIGHTS @ parts.cdf(2.0))
    assert mixture.logpdf(2.0) == pytest.approx(np.log(WEIGHTS @ parts.pdf(2.0)))


def test_growth_is_lognormal_in_published_units():
    growth = Mixture(np.ones(1), np.array([3.0]), np.array([8.0]), Link("percent"))
    exact = stats.lognorm(0.08, loc=-100, scale=100 * np.exp(0.03))
    assert growth.mean() == pytest.approx(exact.mean())
    assert growth.logpdf(-4.0) == pytest.approx(exact.logpdf(-4.0))
    assert growth.quantile(np.array([0.05, 0.9])) == pytest.approx(exact.ppf([0.05, 0.9]))


def test_the_log_score_of_a_42_sigma_event_is_finite():
    twins = Mixture(np.full(2, 0.5), np.zeros(2), np.ones(2))
    assert twins.logpdf(-42.0) == pytest.approx(stats.norm.logpdf(42))


@given(components)
def test_quantiles_invert_the_distribution_function(parts):
    weights, means, stds = np.array(parts).T
    mixture = Mixture(weights / weights.sum(), means, stds)
    probabilities = np.array([1e-9, 0.05, 0.3, 0.5, 0.77, 0.95, 1 - 1e-9])
    reached = mixture.cdf(mixture.quantile(probabilities))
    assert reached == pytest.approx(probabilities, rel=1e-8)


def test_stretching_scales_every_quantile_about_the_mean():
    mixture, probabilities = Mixture(WEIGHTS, MEANS, STDS), np.array([0.1, 0.5, 0.8])
    wider = mixture.stretched(np.array(2.0)).quantile(probabilities)
    assert wider == pytest.approx(1.3 + 2 * (mixture.quantile(probabilities) - 1.3))


@pytest.mark.parametrize("value", [-30.0, 0.9, 5.0])
def test_crps_matches_scoringrules(value):
    expected = scoringrules.crps_mixnorm(value, MEANS, STDS, WEIGHTS, backend="numpy")
    assert crps(Mixture(WEIGHTS, MEANS, STDS), value) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("link", LINKS)
def test_crps_is_its_defining_integral_in_published_units(link):
    mixture = Mixture(WEIGHTS, MEANS, STDS, link)
    low, value, high = link.published(np.array([-40.0, 2.0, 40.0]))
    below, above = np.linspace(low, value, 20_001), np.linspace(value, high, 200_001)
    expected = integrate.simpson(mixture.cdf(below) ** 2, x=below)
    expected += integrate.simpson((1 - mixture.cdf(above)) ** 2, x=above)
    assert crps(mixture, value) == pytest.approx(expected, rel=1e-5)


def test_the_log_pool_of_normals_weights_their_precisions():
    normals = Mixture(np.ones((1, 2, 1)), np.array([[[0.0], [3.0]]]), np.array([[[1.0], [2.0]]]))
    pooled = logarithmic_pool(normals, np.array([[0.2, 0.8]]))
    assert pooled.cdf(1.0) == pytest.approx(stats.norm(1.5, 0.4**-0.5).cdf(1.0))


def test_the_log_pool_of_mixtures_is_their_normalised_geometric_mean():
    skewed, normal = Mixture(WEIGHTS, MEANS, STDS), Mixture(*np.array([[1.0], [2.0], [2.0]]))
    absent = Mixture(*np.array([[0.0], [0.0], [1.0]]))
    both = Mixture.stack([Mixture.stack([skewed, normal, absent]), Mixture.stack([absent] * 3)])
    pooled = logarithmic_pool(both, np.array([[0.6, 0.4, 0], [0, 0, 0]]))

    x = np.linspace(-25, 25, 10_001)
    product = np.exp(0.6 * skewed.logpdf(x) + 0.4 * normal.logpdf(x))
    exact = integrate.cumulative_simpson(product, x=x, initial=0) / integrate.simpson(product, x=x)
    assert pooled[0].cdf(x) == pytest.approx(exact, abs=0.005)
    assert pooled[0].mean() == pytest.approx(x @ product / product.sum(), abs=1e-3)
    assert list(pooled.present) == [True, False]
