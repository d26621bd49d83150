import numpy as np
from numpy.testing import assert_allclose
from scipy import linalg, stats

from fancast.estimation.drift.heteroskedastic import Heteroskedastic
from fancast.statespace import StateSpace, period_log_likelihoods

RANDOM = np.random.default_rng(0)
SYSTEM = StateSpace(
    np.array([[0.8, 0.2, 0], [-0.1, 0.5, 0], [0.3, 0.3, 0]]),
    RANDOM.standard_normal((3, 2)),
    RANDOM.standard_normal((2, 3)),
    np.array([1.0, -1.0]),
    np.diag([0.5, 0.0]),
)
SCALES, DATA = RANDOM.uniform(0.3, 2, (6, 4)), RANDOM.standard_normal((6, 2))
DATA[2, 0] = DATA[4] = np.nan


def stacked_by_hand():
    """The observations' loadings on the first state and every disturbance, and their covariance."""
    first = SYSTEM.shock_loading * SCALES[0, :2]
    start = linalg.solve_discrete_lyapunov(SYSTEM.transition, first @ first.T)
    state, disturbances, rows = np.eye(3, 27), np.eye(27)[3:].reshape(6, 4, 27), []
    for v in disturbances:
        state = SYSTEM.transition @ state + SYSTEM.shock_loading @ v[:2]
        rows.append(SYSTEM.design @ state + np.sqrt(SYSTEM.noise_covariance) @ v[2:])
    seen = ~np.isnan(DATA.ravel())
    covariance = linalg.block_diag(start, np.diag(SCALES.ravel() ** 2))
    return np.vstack(rows)[seen], covariance, (DATA - SYSTEM.intercept).ravel()[seen]


def test_the_likelihood_is_that_of_one_large_normal():
    loading, covariance, errors = stacked_by_hand()
    expected = stats.multivariate_normal(cov=loading @ covariance @ loading.T).logpdf(errors)
    assert_allclose(Heteroskedastic(SYSTEM, DATA, SCALES).period_log_likelihoods().sum(), expected)


def test_the_disturbances_have_their_conditional_moments():
    loading, covariance, errors = stacked_by_hand()
    slopes = np.linalg.solve(loading @ covariance @ loading.T, loading @ covariance).T
    std = np.sqrt((covariance - slopes @ loading @ covariance).diagonal())[3:]
    system, random = Heteroskedastic(SYSTEM, DATA, SCALES), np.random.default_rng(1)
    draws = np.array([system.draw_disturbances(random).ravel() for _ in range(1000)])
    assert (abs(draws.mean(axis=0) - (slopes @ errors)[3:]) < 4 * std / np.sqrt(1000)).all()
    assert_allclose(draws.std(axis=0), std, rtol=0.1)


def test_a_unit_root_has_the_diffuse_likelihood_after_the_first_period():
    system = StateSpace(np.eye(1), np.eye(1), np.eye(1), np.zeros(1), np.eye(1))
    found = Heteroskedastic(system, DATA[:, :1], np.ones((6, 2))).period_log_likelihoods()
    assert_allclose(found[1:], period_log_likelihoods(system, DATA[:, :1])[1:], atol=1e-4)
