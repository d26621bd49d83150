"""The Kalman filter, with gaps and an exact diffuse start.

Unit roots follow de Jong's augmented filter (Durbin and Koopman 2012, section 5.7): the diffuse
part δ of the first state goes through the same gains as the data, and is found by least squares.
"""

from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import Array, BoolArray
from fancast.statespace.gains import kalman_gains
from fancast.statespace.start import Start, initial_state
from fancast.statespace.system import StateSpace

_UNSEEN = 1e-8  # the data say nothing of a diffuse direction with a smaller singular value


@dataclass(frozen=True)
class Filtered:
    """A unit root that the data never reveal is measured from zero before the sample."""

    period_log_likelihoods: Array  # (T,)
    mean: Array  # (n,), of the last state given all the data
    covariance: Array  # (n, n), likewise; usually singular


class Filter:
    """The filter of one system and one pattern of gaps, to run on any number of samples."""

    def __init__(self, system: StateSpace, present: BoolArray, start: Start | None = None) -> None:
        self.system, self.present = system, present
        self.start = start or initial_state(system)
        diffuse = self.start.diffuse
        # A flat prior stays flat when a normal is added, and the gains then exist even for a
        # trend that no shock moves on impact.
        self.prior_covariance = self.start.covariance + diffuse @ diffuse.T
        self.gains = kalman_gains(system, self.prior_covariance, present)
        self.diffuse_errors, self.diffuse_last = self.run(
            np.zeros((*present.shape, diffuse.shape[1])), diffuse
        )

    def deviations(self, observations: Array) -> Array:
        """The observations less their intercept, and zero in gaps, as one sample: (T, p, 1)."""
        return np.where(self.present, observations - self.system.intercept, 0.0)[..., None]

    def run(self, deviations: Array, mean: Array | None = None) -> tuple[Array, Array]:
        """Standardised errors (T, p, N) and last means (n, N) of N samples (T, p, N), at δ = 0."""
        transition, design = self.system.transition, self.system.design
        if mean is None:
            mean = np.zeros((len(transition), deviations.shape[2]))
        errors = np.empty(deviations.shape)
        for t in range(len(errors) if errors.size else 0):
            mean = transition @ mean
            errors[t] = self.gains.whitening[t] @ (deviations[t] - design @ mean)
            mean = mean + self.gains.gain[t] @ errors[t]
        return errors, mean

    def diffuse_part(self, errors: Array) -> Array:
        """The δ (q, N) that makes each sample's errors smallest."""
        left, scale, right = _revealed(self.diffuse_errors)
        return -(right.T / scale) @ (left.T @ errors.reshape(len(left), errors.shape[2]))


def kalman_filter(system: StateSpace, observations: Array, start: Start | None = None) -> Filtered:
    """Filter `observations` (T, p), which have NaN for gaps."""
    kalman = Filter(system, ~np.isnan(observations), start)
    errors, mean = kalman.run(kalman.deviations(observations))
    _, scale, right = _revealed(kalman.diffuse_errors)
    uncertainty = (right.T / scale**2) @ right
    unrevealed = np.eye(len(uncertainty)) - right.T @ right
    loading = kalman.diffuse_last
    return Filtered(
        -kalman.gains.log_scale - misfit(errors[..., 0], kalman.diffuse_errors),
        (mean + loading @ kalman.diffuse_part(errors))[:, 0],
        kalman.gains.covariance + loading @ (uncertainty - unrevealed) @ loading.T,
    )


def misfit(errors: Array, diffuse_errors: Array) -> Array:
    """Each period's half sum of squares, once δ is integrated out of errors + diffuse_errors δ."""
    if not diffuse_errors.size:
        return (errors**2).sum(axis=1) / 2
    left, scale, _ = _revealed(diffuse_errors)
    basis = left.reshape(*errors.shape, len(scale))
    errors = errors - basis @ (
        left.T @ errors.ravel()
    )  # no change, but for smaller rounding errors
    information = np.cumsum(basis.mT @ basis, axis=0)
    score = np.cumsum(basis.mT @ errors[..., None], axis=0)
    # Each total is a regression on the sample so far. The first few have too little data for the
    # normal equations.
    early = int((np.linalg.eigvalsh(information).min(axis=1, initial=1) < 1e-6).sum())
    totals = np.cumsum((errors**2).sum(axis=1)) / 2
    information, score = information[early:], score[early:]
    totals[early:] -= (score.mT @ np.linalg.solve(information, score)).ravel() / 2
    totals[early:] += np.linalg.slogdet(information)[1] / 2 + np.log(scale).sum()
    for t in range(early):
        left, scale, _ = _revealed(diffuse_errors[: t + 1])
        totals[t] += np.log(scale).sum() - ((left.T @ errors[: t + 1].ravel()) ** 2).sum() / 2
    return np.diff(totals, prepend=0.0)


def _revealed(diffuse_errors: Array) -> tuple[Array, Array, Array]:
    """The singular value decomposition, without the directions that the data never reveal."""
    periods, p, roots = diffuse_errors.shape
    stacked = diffuse_errors.reshape(periods * p, roots)
    left, scale, right = np.linalg.svd(stacked, full_matrices=False)
    kept = scale > _UNSEEN
    return left[:, kept], scale[kept], right[kept]
