"""Exact draws from a truncated multivariate normal, by minimax tilting (Botev 2017).

Proposals come one element at a time through the Cholesky factor, with their means shifted so that
the largest likelihood ratio is as small as it can be. Accepting them in proportion to that ratio
makes the draws exact, and most are accepted even far in the tail.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from fancast.base.arrays import Array
from fancast.base.errors import FancastError

_MOST_ROUNDS = 3000
_MOST_NEWTON_STEPS = 200
_ELEMENTS_AT_ONCE = 4_000_000


def truncated_normal(
    means: Array, covariance: Array, lower: Array, upper: Array, rng: np.random.Generator
) -> Array:
    """A draw within the bounds for each row of `means`, which is (draws, d)."""
    stds, centre = np.sqrt(np.diag(covariance)), means.mean(axis=0)
    order = np.argsort(log_mass((lower - centre) / stds, (upper - centre) / stds))
    root = np.linalg.cholesky(covariance[np.ix_(order, order)])
    scale = np.diag(root)
    box = _Box(
        root / scale[:, None] - np.eye(len(scale)),
        (lower - means)[:, order] / scale,
        (upper - means)[:, order] / scale,
    )
    draws = np.empty_like(means)
    draws[:, order] = means[:, order] + _accepted(box, rng) @ root.T
    return np.clip(draws, lower, upper)  # against rounding only


def truncated_quantile(probability: Array, lower: Array, upper: Array) -> Array:
    """Of the standard normal between bounds, accurate however far out they lie."""
    flipped, low, high = _in_lower_tail(lower, upper)
    share = np.where(flipped, 1 - probability, probability)
    with np.errstate(divide="ignore"):
        logs = np.logaddexp(log_ndtr(low) + np.log1p(-share), log_ndtr(high) + np.log(share))
    quantile = np.clip(ndtri_exp(np.minimum(logs, -1e-300)), low, high)
    return np.where(flipped, -quantile, quantile)


def log_mass(lower: Array, upper: Array) -> Array:
    """ln(Φ(upper) − Φ(lower))."""
    _, low, high = _in_lower_tail(lower, upper)
    top = log_ndtr(high)
    with np.errstate(divide="ignore"):
        return top + np.log(-np.expm1(log_ndtr(low) - top))


def _in_lower_tail(lower: Array, upper: Array) -> tuple[np.ndarray, Array, Array]:
    flipped = lower > -upper
    return flipped, np.where(flipped, -upper, lower), np.where(flipped, -lower, upper)


@dataclass(frozen=True, eq=False)
class _Box:
    """lower ≤ x + L x ≤ upper for standard normal x, with L strictly lower triangular."""

    coupling: Array  # L, (d, d)
    lower: Array  # (draws, d)
    upper: Array

    def __getitem__(self, rows: np.ndarray) -> "_Box":
        return _Box(self.coupling, self.lower[rows], self.upper[rows])

    def bounds(self, x: Array, shift: Array) -> tuple[Array, Array]:
        centre = shift + x @ self.coupling.T
        return self.lower - centre, self.upper - centre

    def log_ratio(self, x: Array, shift: Array) -> Array:
        """ψ(x; μ): the log of the target's density over the proposal's."""
        return (log_mass(*self.bounds(x, shift)) + shift * (shift / 2 - x)).sum(axis=1)

    def gradient(self, point: Array) -> tuple[Array, Array]:
        """Of ψ at (x, μ), and the slope of each truncated mean, from which the Hessian follows."""
        x, shift = np.hsplit(point, 2)
        bounds = np.array(self.bounds(x, shift))
        density = np.exp(-(bounds**2) / 2 - log_mass(*bounds)) / np.sqrt(2 * np.pi)
        mean = density[0] - density[1]
        moments = np.where(np.isinf(bounds), 0, bounds) * density
        slope = np.clip(moments[0] - moments[1] - mean**2, -1 + 1e-12, 0)
        return np.hstack([mean @ self.coupling - shift, shift - x + mean]), slope

    def hessian(self, slope: Array) -> Array:
        identity = np.eye(len(self.coupling))
        scaled = slope[:, :, None] * self.coupling
        cross = scaled - identity
        own = (1 + slope)[:, :, None] * identity
        return np.block([[self.coupling.T @ scaled, cross.mT], [cross, own]])


def _accepted(box: _Box, rng: np.random.Generator) -> Array:
    count, size = box.lower.shape
    _, first, same = np.unique(
        np.hstack([box.lower, box.upper]), axis=0, return_index=True, return_inverse=True
    )
    chunks = np.array_split(first, 1 + len(first) * 4 * size**2 // _ELEMENTS_AT_ONCE)
    saddles = np.vstack([_saddle(box[rows]) for rows in chunks if len(rows)])
    peak, shift = np.hsplit(saddles[same.ravel()], 2)
    ceiling = box.log_ratio(peak, shift)

    draws, pending = np.empty((count, size)), np.arange(count)
    for _ in range(_MOST_ROUNDS):
        x = _propose(box[pending], shift[pending], rng)
        shortfall = ceiling[pending] - box[pending].log_ratio(x, shift[pending])
        accepted = rng.exponential(size=len(pending)) > shortfall
        draws[pending[accepted]] = x[accepted]
        if not len(pending := pending[~accepted]):
            return draws
    raise _too_hard()


def _propose(box: _Box, shift: Array, rng: np.random.Generator) -> Array:
    x = np.zeros_like(shift)
    for k, uniform in enumerate(rng.random(shift.shape[::-1])):
        centre = shift[:, k] + x @ box.coupling[k]
        bounds = box.lower[:, k] - centre, box.upper[:, k] - centre
        x[:, k] = shift[:, k] + truncated_quantile(uniform, *bounds)
    return x


def _saddle(box: _Box) -> Array:
    """The (x, μ) where the gradient of ψ vanishes, by Newton's method with step halving."""
    point = np.zeros((len(box.lower), 2 * len(box.coupling)))
    length = np.ones((len(point), 1))
    with np.errstate(all="ignore"):
        gradient, slope = box.gradient(point)
        for _ in range(_MOST_NEWTON_STEPS):
            miss = np.linalg.norm(gradient, axis=1)
            rows = np.flatnonzero(~(miss < 1e-7 * (1 + np.abs(point).max(axis=1))))
            if not len(rows):
                return point
            step = np.linalg.solve(box.hessian(slope[rows]), gradient[rows, :, None])[..., 0]
            trial = point[rows] - length[rows] * step
            trial_gradient, trial_slope = box[rows].gradient(trial)
            better = np.linalg.norm(trial_gradient, axis=1) < miss[rows]
            moved = rows[better]
            point[moved], gradient[moved] = trial[better], trial_gradient[better]
            slope[moved] = trial_slope[better]
            length[rows, 0] = np.minimum(1, length[rows, 0] * np.where(better, 2, 0.5))
    raise _too_hard()


def _too_hard() -> FancastError:
    return FancastError(
        "the model can hardly meet these bounds together. Widen them, or make the narrowest hard."
    )
