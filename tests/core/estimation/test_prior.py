import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import integrate, stats

from core.estimation.autoregression import text
from fancast import FancastError
from fancast.dsge import parse_mod
from fancast.estimation.prior import Prior


def prior_of(lines):
    return Prior(parse_mod(text(lines), "ar.mod").estimated)


@pytest.mark.parametrize(
    ("line", "mean", "std"),
    [
        ("beta_pdf, 0.7, 0.1", 0.7, 0.1),
        ("beta_pdf, 0.2, 0.3, -1, 0.9", 0.2, 0.3),
        ("gamma_pdf, 0.5, 0.2, 0.1", 0.5, 0.2),
        ("normal_pdf, -1, 2", -1, 2),
        ("inv_gamma_pdf, 0.5, 0.1", 0.5, 0.1),
        ("inv_gamma2_pdf, 0.5, 0.1", 0.5, 0.1),
        ("weibull_pdf, 1, 0.4", 1, 0.4),
        ("uniform_pdf, 0.5, 0.2", 0.5, 0.2),
        ("uniform_pdf, , , -1, 1", 0, 3**-0.5),
    ],
)
def test_density_and_draws_have_the_moments_asked_for(line, mean, std):
    prior = prior_of(f"mu, {line};")
    x = np.linspace(prior.lower[0], prior.upper[0], 2001)
    density = np.exp(prior.marginal(0, x))
    moments = [integrate.simpson(density * (x - mean) ** power, x=x) for power in range(3)]
    assert_allclose(moments, [1, 0, std**2], atol=1e-5)
    draws = prior.draw(4000, np.random.default_rng(0))
    assert_allclose([draws.mean(), draws.std()], [mean, std], atol=0.06 * std)


def test_bounds_cut_the_density_without_rescaling_it():
    prior = prior_of("mu, 0.5, 0, 1, normal_pdf, 0, 1;")
    assert prior(np.array([0.5])) == pytest.approx(stats.norm.logpdf(0.5))
    assert prior(np.array([1.01])) == -np.inf
    assert prior.log_mass() == pytest.approx(np.log(stats.norm.cdf(1) - 0.5))


@given(st.lists(st.floats(-8, 8), min_size=3, max_size=3))
def test_unbounded_points_map_back_with_the_right_jacobian(point):
    prior, point = prior_of("rho, 0.5, 0, 1; mu, 0; stderr e, 1;"), np.array(point)
    values, log_jacobian = prior.bounded(point)
    assert_allclose(prior.unbounded(values), point, atol=1e-9)
    slopes = (prior.values(point + 1e-5) - prior.values(point - 1e-5)) / 2e-5
    assert log_jacobian == pytest.approx(np.log(slopes).sum(), abs=1e-5)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("rho, beta_pdf, 0.5, 0.6;", "standard deviation below 0.5"),
        ("rho, gamma_pdf, -1, 0.6;", "mean above its lower limit"),
        ("rho, 2.5, 2, 3, beta_pdf, 0.5, 0.2;", "leave it no values"),
    ],
)
def test_an_impossible_prior_is_refused_by_line(line, cause):
    with pytest.raises(FancastError, match=rf"ar.mod:\d+.*rho.*{cause}"):
        prior_of(line)
