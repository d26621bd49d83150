"""The half of the Kalman filter that depends on where the gaps are, but not on the data."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import lapack

from fancast.base.arrays import Array, BoolArray
from fancast.base.errors import FancastError
from fancast.statespace.system import StateSpace

# An observable is redundant if those before it leave less than this share of its variance.
SINGULAR = 1e-12


class SingularError(FancastError):
    """The model predicts an observable without error, so the data have no density."""

    def __init__(self, period: int, observable: int) -> None:
        super().__init__(period, observable)
        self.period, self.observable = period, observable

    def __str__(self) -> str:
        return self.explain(f"observable {self.observable + 1}", f"period {self.period + 1}")

    @staticmethod
    def explain(observable: str, period: str) -> str:
        return (
            f"the model is stochastically singular: in {period}, {observable} follows exactly "
            "from the other observations. Add a shock or a measurement error, or drop it."
        )


@dataclass(frozen=True)
class Gains:
    """With F the covariance of the forecast error v:  u = W v  is standard normal, and the
    state's mean moves by  G u.  Rows and columns that belong to gaps are zero."""

    whitening: Array  # W, (T, p, p), the inverse of F's Cholesky factor
    gain: Array  # G, (T, n, p)
    log_scale: Array  # (T,), log |2π F| / 2
    covariance: Array  # (n, n), of the last state given all the data


def kalman_gains(system: StateSpace, covariance: Array, present: BoolArray) -> Gains:
    """Run the Riccati recursion from the `covariance` of the state before the sample."""
    transition, (periods, p) = system.transition, present.shape
    shocks = system.shock_loading @ system.shock_loading.T
    whitening, gain = np.zeros((periods, p, p)), np.zeros((periods, len(transition), p))
    log_scale = np.zeros(periods)
    for t, seen in enumerate(present):
        covariance = transition @ covariance @ transition.T + shocks
        covariance = (covariance + covariance.T) / 2
        cross = covariance @ system.design.T
        root = _error_root(system.design @ cross + system.noise_covariance, seen, t)
        whitening[t] = lapack.dtrtri(root, lower=True)[0] * seen
        gain[t] = cross @ whitening[t].T
        log_scale[t] = np.log(root.diagonal()).sum()
        covariance = covariance - gain[t] @ gain[t].T
    log_scale += present.sum(axis=1) * np.log(2 * np.pi) / 2
    return Gains(whitening, gain, log_scale, covariance)


def _error_root(variance: Array, seen: BoolArray, period: int) -> Array:
    """The Cholesky factor of the forecast errors' variance, with ones standing in for gaps."""
    if not seen.all():
        variance = variance * np.outer(seen, seen) + np.diag(~seen)
    root, failed_at = lapack.dpotrf(variance, lower=True)
    informative = root.diagonal() ** 2 > SINGULAR * variance.diagonal()
    if failed_at or not informative.all():
        raise SingularError(period, failed_at - 1 if failed_at else int(informative.argmin()))
    return root
