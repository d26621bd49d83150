"""Kernel weights, and the quasi-posterior that they give at one date."""

import hashlib
from collections.abc import Callable
from math import inf, sqrt

import numpy as np
from numpy.typing import ArrayLike

from fancast.base.arrays import Array
from fancast.base.errors import FancastError, suggest
from fancast.estimation.posterior import Posterior
from fancast.estimation.target import Target

KERNELS: dict[str, Callable[[Array], Array]] = {
    "normal": lambda x: np.exp(-(x**2) / 2),
    "flat": lambda x: 1.0 * (np.abs(x) <= 1),
}


def default_bandwidth(periods: int) -> float:
    return sqrt(periods)


def kernel_weights(periods: int, kernel: str = "normal", bandwidth: float | None = None) -> Array:
    """w[t, j], the weight of period j's likelihood at date t.

    A row adds up to its effective number of periods. That is the paper's equation 6, with the
    kernel normalised before it is squared: as printed, the rows add up to less than one.
    """
    if kernel not in KERNELS:
        raise FancastError(f'no kernel "{kernel}". {suggest(kernel, KERNELS)}')
    bandwidth = default_bandwidth(periods) if bandwidth is None else bandwidth
    if not 1 <= bandwidth < inf:
        raise FancastError(
            f"the bandwidth is {bandwidth:g}. Give a number of periods, 1 or more: "
            f"the default here is {default_bandwidth(periods):.1f}."
        )
    dates = np.arange(periods)
    shares = KERNELS[kernel]((dates[:, None] - dates) / bandwidth)
    shares /= shares.sum(axis=1, keepdims=True)
    return shares / (shares**2).sum(axis=1, keepdims=True)


class LocalPosterior(Posterior):
    """A posterior with a weight on each period's likelihood. `estimate` takes it like any other."""

    def __init__(self, posterior: Posterior, weights: Array) -> None:
        vars(self).update(vars(posterior))
        self.weights = weights

    def log_likelihood(self, values: ArrayLike) -> float:
        terms = self.period_log_likelihoods(values)
        return -inf if terms is None else float(self.weights @ terms)

    def target(self, likelihood: Array | float = 1.0, jacobian: bool = True) -> Target:
        return super().target(likelihood * self.weights, jacobian)

    def fingerprint(self) -> str:
        return hashlib.sha256(super().fingerprint().encode() + self.weights.tobytes()).hexdigest()


def end_of_sample(
    posterior: Posterior, kernel: str = "normal", bandwidth: float | None = None
) -> LocalPosterior:
    """The last date's quasi-posterior, which is the one to forecast from."""
    return LocalPosterior(posterior, kernel_weights(len(posterior.dates), kernel, bandwidth)[-1])
