"""Random systems, and statsmodels' answer for them."""

import numpy as np
from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

from fancast.statespace import StateSpace, simulate


def random_system(seed, n=6, k=3, p=3, noise=0.0, static=0):
    """The last `static` states have no effect on the next period."""
    random = np.random.default_rng(seed)
    transition = random.normal(size=(n, n))
    transition[:, n - static :] = 0
    transition *= 0.9 / max(np.abs(np.linalg.eigvals(transition)).max(), 0.9)
    root = noise * random.normal(size=(p, p))
    loading, design = random.normal(size=(n, k)), random.normal(size=(p, n))
    return StateSpace(transition, loading, design, random.normal(size=p), root @ root.T)


def sample(system, seed, periods=30, gaps=0.0):
    random = np.random.default_rng([seed, 1])
    observations = simulate(system, periods, random)
    observations[random.random(observations.shape) < gaps] = np.nan
    return observations


def peer(system, observations, initialization="stationary"):
    n, k = system.shock_loading.shape
    model = KalmanSmoother(len(system.design), n, k, tolerance=0)
    model.bind(observations.copy())
    model["transition"], model["selection"] = system.transition, system.shock_loading
    model["design"], model["obs_intercept"] = system.design, system.intercept
    model["state_cov"], model["obs_cov"] = np.eye(k), system.noise_covariance
    model.initialize(initialization)
    return model.smooth()


def trend_and_cycle(noise):
    """Level, slope and an AR(1). No shock moves the level on impact."""
    transition = np.array([[1, 1, 0], [0, 1, 0], [0, 0, 0.7]])
    loading = np.array([[0, 0], [0.3, 0], [0, 1.0]])
    design = np.array([[1.0, 0, 0], [0.5, 0, 1]])
    return StateSpace(transition, loading, design, np.zeros(2), noise * np.eye(2))
