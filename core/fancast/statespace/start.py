"""The distribution of the state before the sample."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg

from fancast.base.arrays import Array
from fancast.statespace.system import StateSpace

UNIT_ROOT = 1 - 1e-6  # Dynare's threshold


@dataclass(frozen=True)
class Start:
    """s(0) = A δ + ξ, where ξ ~ N(0, covariance) and δ has a flat prior."""

    covariance: Array  # (n, n)
    diffuse: Array  # A, (n, q), a column for each unit root


def initial_state(system: StateSpace) -> Start:
    """Stationary where the model is, and diffuse along its unit roots."""
    form, basis, roots = linalg.schur(
        system.transition, sort=lambda real, imaginary: np.hypot(real, imaginary) > UNIT_ROOT
    )
    stable = basis[:, roots:]
    covariance = _stationary_covariance(form[roots:, roots:], stable.T @ system.shock_loading)
    # The scale of a flat prior shifts the likelihood by a constant. This one is Dynare's: in the
    # first period, the loadings of the predetermined states on δ are orthonormal.
    predetermined = np.abs(system.transition).max(axis=0, initial=0) >= 1e-10
    scale = np.linalg.qr(basis[predetermined, :roots] @ form[:roots, :roots], mode="r")
    diffuse = basis[:, :roots] @ np.linalg.inv(scale)
    return Start(stable @ covariance @ stable.T, diffuse)


def covariance_root(covariance: Array) -> Array:
    """The symmetric C with C C' = covariance, which may be singular."""
    variances, directions = np.linalg.eigh(covariance)
    return (directions * np.sqrt(variances.clip(0))) @ directions.T


def _stationary_covariance(transition: Array, shock_loading: Array) -> Array:
    """P = T P T' + R R', by doubling, which keeps a singular P positive semidefinite."""
    covariance, power = shock_loading @ shock_loading.T, transition
    while np.abs(power).max(initial=0) > 1e-10:
        covariance = covariance + power @ covariance @ power.T
        power = power @ power
    return (covariance + covariance.T) / 2
