from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import stats

from core.statespace.systems import peer, random_system, sample, trend_and_cycle
from fancast.statespace import (
    SingularError,
    StateSpace,
    kalman_filter,
    log_likelihood,
    period_log_likelihoods,
)
from fancast.statespace.chandrasekhar import chandrasekhar
from fancast.statespace.stacked import stack

seeds = st.integers(0, 10_000)
gap_shares = st.sampled_from([0.0, 0.03, 0.5])


@given(seeds, st.integers(2, 35), st.integers(1, 19), st.sampled_from([0.0, 0.5]), gap_shares)
def test_any_size_and_any_gaps_match_statsmodels(seed, n, p, noise, gaps):
    system = random_system(seed, n + p, p + 1, p, noise, static=seed % n)
    observations = sample(system, seed, periods=60, gaps=gaps)
    for series, first in enumerate(np.random.default_rng(seed).integers(-30, 65, p)):
        observations[: max(first, 0), series] = np.nan
    expected = peer(system, observations).llf_obs
    assert_allclose(period_log_likelihoods(system, observations), expected, atol=1e-7)


@given(seeds, gap_shares)
def test_gaps_do_not_force_the_slower_filter(seed, gaps):
    system = random_system(seed, k=4)
    observations = sample(system, seed, periods=300, gaps=gaps)
    observations[:5, 1:] = observations[:90, 2] = np.nan
    matrices = system.transition, system.shock_loading, system.design, system.noise_covariance
    step, shocks, _ = stack(*matrices, np.arange(3))
    started, terms = np.repeat([1, 2, 3], [5, 85, 210]), np.empty(300)
    assert chandrasekhar(step, shocks, observations - system.intercept, started, terms)
    assert_allclose(terms, peer(system, observations).llf_obs, atol=1e-7)


@given(seeds, gap_shares)
def test_unit_roots_match_the_plain_filter(seed, gaps):
    system = trend_and_cycle(0.1)
    observations = 1000 + sample(system, seed, periods=200, gaps=gaps)
    expected = kalman_filter(system, observations).period_log_likelihoods
    assert_allclose(period_log_likelihoods(system, observations), expected, atol=1e-7)


@pytest.mark.parametrize("rho", [0.0, 0.5, 0.9999, 0.999998])
@pytest.mark.parametrize("scale", [1e-6, 1.0, 1e6])
def test_an_autoregression_matches_its_closed_form(rho, scale):
    one = np.ones((1, 1))
    system = StateSpace(rho * one, scale * one, one, np.zeros(1), 0 * one)
    y = sample(system, 0, periods=200)
    first = stats.norm.logpdf(y[0, 0], scale=scale / np.sqrt(1 - rho**2))
    later = stats.norm.logpdf(y[1:], rho * y[:-1], scale).sum()
    assert log_likelihood(system, y) == pytest.approx(first + later, abs=1e-6)
    assert log_likelihood(system, y, presample=1) == pytest.approx(later, abs=1e-6)


def test_one_shock_can_drive_two_series_that_never_overlap():
    system = random_system(1, n=2, k=1, p=2)
    observations = sample(system, 1)
    observations[15:, 0] = observations[:18, 1] = np.nan
    assert log_likelihood(system, observations) == pytest.approx(peer(system, observations).llf)


def test_a_singular_model_is_refused():
    system = random_system(0)
    system = replace(system, design=system.design[[0, 1, 0]])
    with pytest.raises(SingularError, match="period 1, observable 3"):
        log_likelihood(system, sample(system, 0))
