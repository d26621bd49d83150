import pickle
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from statsmodels.tsa.statespace.initialization import Initialization

from core.statespace.systems import peer, random_system, sample, trend_and_cycle
from fancast.statespace import SingularError, StateSpace, kalman_filter, simulation_smoother, smooth

seeds = st.integers(0, 10_000)


@given(seeds, st.sampled_from([0.0, 0.5]), st.sampled_from([0.0, 0.3, 0.8]))
def test_filter_and_smoother_match_statsmodels(seed, noise, gaps):
    system = random_system(seed, k=4, noise=noise)
    observations = sample(system, seed, gaps=gaps)
    expected = peer(system, observations)
    filtered, smoothed = kalman_filter(system, observations), smooth(system, observations)
    assert_allclose(filtered.period_log_likelihoods, expected.llf_obs, atol=1e-7)
    assert_allclose(filtered.mean, expected.filtered_state[:, -1], atol=1e-7)
    assert_allclose(filtered.covariance, expected.filtered_state_cov[..., -1], atol=1e-7)
    assert_allclose(smoothed.states, expected.smoothed_state.T, atol=1e-6)
    assert_allclose(smoothed.shocks[1:], expected.smoothed_state_disturbance.T[:-1], atol=1e-6)


@given(seeds, st.sampled_from([0.0, 0.4]), st.sampled_from([0.0, 0.3]))
def test_unit_roots_match_the_exact_diffuse_filter(seed, noise, gaps):
    system = trend_and_cycle(noise)
    observations = 50 + sample(system, seed, gaps=gaps)
    start = Initialization(3)
    start.set((0, 2), "diffuse")
    start.set((2, 3), "stationary")
    expected, filtered = peer(system, observations, start), kalman_filter(system, observations)
    assert_allclose(filtered.period_log_likelihoods, expected.llf_obs, atol=1e-7)
    assert_allclose(filtered.mean, expected.filtered_state[:, -1], atol=1e-7)
    assert_allclose(filtered.covariance, expected.filtered_state_cov[..., -1], atol=1e-7)
    assert_allclose(smooth(system, observations).states, expected.smoothed_state.T, atol=1e-6)


def test_a_price_level_that_is_never_observed_changes_nothing():
    one = np.ones((1, 1))
    inflation = StateSpace(0.6 * one, one, one, np.zeros(1), 0 * one)
    transition, design = np.array([[0.6, 0], [0.6, 1]]), np.array([[1.0, 0]])
    both = replace(inflation, transition=transition, shock_loading=np.ones((2, 1)), design=design)
    observations = sample(inflation, 0)
    assert_allclose(
        kalman_filter(both, observations).period_log_likelihoods,
        peer(inflation, observations).llf_obs,
    )
    assert_allclose(np.diff(smooth(both, observations).states[:, 1]), observations[1:, 0])


@given(seeds)
def test_the_smoothed_history_obeys_the_model_and_the_data(seed):
    system = random_system(seed, k=4)
    observations = sample(system, seed, gaps=0.2)
    history = smooth(system, observations)
    before = np.vstack([history.initial, history.states[:-1]])
    implied = before @ system.transition.T + history.shocks @ system.shock_loading.T
    assert_allclose(history.states, implied, atol=1e-10)
    assert_allclose(history.noise, 0 * observations, atol=1e-7)


@pytest.mark.parametrize("diffuse", [False, True])
def test_simulation_smoother_has_the_smoothed_moments(diffuse):
    system = trend_and_cycle(0.4) if diffuse else random_system(3, noise=0.5)
    start = Initialization(len(system.transition))
    start.set((0, 2) if diffuse else None, "diffuse" if diffuse else "stationary")
    if diffuse:
        start.set((2, 3), "stationary")
    observations = sample(system, 3, periods=12, gaps=0.3)
    expected = peer(system, observations, start)
    draws = simulation_smoother(system, observations, 20_000, np.random.default_rng(0)).states
    spread = np.sqrt(np.einsum("iit->ti", expected.smoothed_state_cov))
    assert_allclose((draws.mean(axis=0) - expected.smoothed_state.T) / spread, 0, atol=0.03)
    assert_allclose(draws.std(axis=0), spread, rtol=0.03)


def test_more_observables_than_shocks_is_refused():
    system = random_system(0, n=2, k=1, p=2)
    with pytest.raises(SingularError, match="period 2, observable 2") as refusal:
        kalman_filter(system, sample(system, 0))
    assert pickle.loads(pickle.dumps(refusal.value)).period == 1
