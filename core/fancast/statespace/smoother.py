"""States and shocks given the whole sample: their means, and draws."""

from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import Array
from fancast.statespace.filter import Filter
from fancast.statespace.start import Start, covariance_root, initial_state
from fancast.statespace.system import StateSpace


@dataclass(frozen=True)
class Smoothed:
    """A history that obeys the model exactly: states[t] = T states[t-1] + R shocks[t], from
    `initial`. Draws have a further, leading axis."""

    initial: Array  # (n,), the state before the sample
    states: Array  # (T, n)
    shocks: Array  # (T, k), in standard deviations
    noise: Array  # (T, p), the measurement errors; NaN in gaps


def smooth(system: StateSpace, observations: Array, start: Start | None = None) -> Smoothed:
    """The expected history given `observations` (T, p), which have NaN for gaps."""
    kalman = Filter(system, ~np.isnan(observations), start)
    initial, shocks = _expected_causes(kalman, kalman.deviations(observations))
    return _history(system, observations, initial[:, 0], shocks[..., 0])


def simulation_smoother(
    system: StateSpace,
    observations: Array,
    draws: int,
    random: np.random.Generator,
    start: Start | None = None,
) -> Smoothed:
    """Draws of the history given the observations (Durbin and Koopman 2002)."""
    kalman = Filter(system, ~np.isnan(observations), start)
    initial, shocks, simulated = _draw(system, kalman.start, len(observations), draws, random)
    surprise = kalman.deviations(observations) - simulated
    initial_shift, shock_shift = _expected_causes(kalman, surprise)
    shocks = np.moveaxis(shocks + shock_shift, -1, 0)
    return _history(system, observations, (initial + initial_shift).T, shocks)


def simulate(system: StateSpace, periods: int, random: np.random.Generator) -> Array:
    """Observations (T, p) drawn from the model. Unit roots start at zero."""
    *_, deviations = _draw(system, initial_state(system), periods, 1, random)
    return system.intercept + deviations[..., 0]


def _draw(
    system: StateSpace, start: Start, periods: int, draws: int, random: np.random.Generator
) -> tuple[Array, Array, Array]:
    """First states (n, N), shocks (T, k, N) and observations less the intercept (T, p, N)."""
    (n, k), p = system.shock_loading.shape, len(system.design)
    initial = covariance_root(start.covariance) @ random.standard_normal((n, draws))
    shocks = random.standard_normal((periods, k, draws))
    noise = random.standard_normal((periods, p, draws))
    deviations, state = covariance_root(system.noise_covariance) @ noise, initial
    for t in range(periods):
        state = system.transition @ state + system.shock_loading @ shocks[t]
        deviations[t] += system.design @ state
    return initial, shocks, deviations


def _expected_causes(kalman: Filter, deviations: Array) -> tuple[Array, Array]:
    """The expected first states (n, N) and shocks (T, k, N) of N samples (T, p, N).

    This is the disturbance smoother, which never inverts a state covariance. `score` is Durbin
    and Koopman's r: the slope of the log likelihood in the state's predicted mean.
    """
    system, gains = kalman.system, kalman.gains
    errors, _ = kalman.run(deviations)
    diffuse_part = kalman.diffuse_part(errors)
    errors += kalman.diffuse_errors @ diffuse_part
    (periods, _, samples), (n, k) = errors.shape, system.shock_loading.shape
    score, shocks = np.zeros((n, samples)), np.empty((periods, k, samples))
    for t in reversed(range(periods)):
        score += system.design.T @ (gains.whitening[t].T @ (errors[t] - gains.gain[t].T @ score))
        shocks[t] = system.shock_loading.T @ score
        score = system.transition.T @ score
    return kalman.prior_covariance @ score + kalman.start.diffuse @ diffuse_part, shocks


def _history(system: StateSpace, observations: Array, initial: Array, shocks: Array) -> Smoothed:
    states, state = shocks @ system.shock_loading.T, initial
    for t in range(len(observations)):
        states[..., t, :] += state @ system.transition.T
        state = states[..., t, :]
    noise = observations - system.intercept - states @ system.design.T
    return Smoothed(initial, states, shocks, noise)
