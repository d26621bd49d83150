"""The normal approximation at the mode."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from fancast.base.arrays import Array, BoolArray
from fancast.base.errors import warn
from fancast.base.executor import Executor
from fancast.estimation.climb import Peak
from fancast.estimation.mode import curvature
from fancast.estimation.posterior import Posterior
from fancast.estimation.target import Target


@dataclass(frozen=True)
class Laplace:
    std: Array  # NaN for a parameter on its bound
    band: Array  # (2, d), from 5 to 95 per cent, within the bounds
    log_marginal_likelihood: float  # NaN unless the mode is a proper peak of a proper posterior


def laplace(posterior: Posterior, mode: Peak, executor: Executor) -> Laplace:
    prior, target = posterior.prior, posterior.target(jacobian=False)
    free = _free(target, mode)
    spread, log_volume = np.full(len(free), np.nan), np.nan
    if not free.all():
        held = ", ".join(np.array(posterior.names)[~free])
        warn(f"the mode is on a bound, or the posterior is flat, in {held}: no standard deviation.")
    if free.any():
        peak = Peak(mode.point[free], mode.height, mode.covariance[np.ix_(free, free)])
        found = curvature(target.holding(mode.point, free), peak, executor)
        spread[free] = np.sqrt(found.covariance.diagonal())
        if not found.definite:
            warn(
                "the Hessian at the mode is not positive definite, so the standard deviations are "
                "rough. Some parameters may not be identified. A sampler needs no Hessian."
            )
        elif free.all() and not prior.flat:
            log_volume = np.linalg.slogdet(2 * np.pi * found.covariance)[1] / 2
    slopes = np.diff(prior.values(mode.point + np.array([[-1e-5], [1e-5]])), axis=0)[0] / 2e-5
    band = prior.values(mode.point + special.ndtri([[0.05], [0.95]]) * spread)
    return Laplace(slopes * spread, band, mode.height + prior.bounded(mode.point)[1] + log_volume)


def _free(target: Target, mode: Peak) -> BoolArray:
    """Where the posterior falls on both sides. At a bound, the unbounded point can run on."""
    steps = 3 * np.eye(len(mode.point))
    highest = [max(target(mode.point + step), target(mode.point - step)) for step in steps]
    return np.array(highest) < mode.height - 1e-3
