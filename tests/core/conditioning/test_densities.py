import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from fancast.conditioning.densities import Tabulated
from fancast.conditioning.truncated import truncated_normal
from fancast.ensemble.mixture import Mixture

TWO_MODES = Mixture(np.array([0.7, 0.3]), np.array([0.0, 5.0]), np.array([1.0, 0.5]))
SCORES = stats.norm.ppf([0.05, 0.3, 0.5, 0.8, 0.95])


def test_a_tabulated_mixture_keeps_its_modes():
    quantiles = Tabulated.of(TWO_MODES)(SCORES)
    cdf = 0.7 * stats.norm.cdf(quantiles) + 0.3 * stats.norm.cdf(quantiles, 5, 0.5)
    np.testing.assert_allclose(cdf, stats.norm.cdf(SCORES), atol=2e-4)


@given(st.floats(-5, 5), st.floats(0.1, 5), st.floats(-0.9, 0.9))
def test_judgement_moves_the_median_and_stretches_each_side(shift, widen, skew):
    normal = Tabulated.of(Mixture(np.ones(1), np.ones(1), np.ones(1)))
    low, median, high = normal.judged(shift, widen, skew)(np.array([-1.0, 0.0, 1.0]))
    assert median == pytest.approx(1 + shift, abs=1e-6)
    assert (median - low, high - median) == pytest.approx((widen * (1 - skew), widen * (1 + skew)))


def test_correlated_draws_eight_deviations_out_match_quadrature():
    correlation, count = 0.6, 20_000
    covariance, rest = np.array([[1, correlation], [correlation, 1]]), np.sqrt(1 - correlation**2)
    lower, upper = np.array([8.0, 7.0]), np.full(2, np.inf)
    draws = truncated_normal(
        np.zeros((count, 2)), covariance, lower, upper, np.random.default_rng(0)
    )

    def density(x):
        return np.exp(32 - x**2 / 2) * stats.norm.sf((7 - correlation * x) / rest)

    mean = integrate.quad(lambda x: x * density(x), 8, 12)[0] / integrate.quad(density, 8, 12)[0]
    assert draws[:, 0].mean() == pytest.approx(mean, abs=4 * draws[:, 0].std() / np.sqrt(count))


@given(st.integers(1, 10), st.floats(-12, 12), st.floats(0.01, 5), st.floats(0, 0.95))
def test_draws_stay_inside_any_box(size, start, width, persistence):
    covariance = persistence ** np.abs(np.subtract.outer(np.arange(size), np.arange(size)))
    lower, upper = np.full(size, start), np.full(size, start + width)
    draws = truncated_normal(
        np.zeros((50, size)), covariance, lower, upper, np.random.default_rng(1)
    )
    assert ((draws > lower) & (draws < upper)).all()
