"""Covariances of shocks and measurement errors, from "stderr a", "corr a b" and "cov a b"."""

from collections.abc import Mapping, Sequence

import numpy as np

from fancast.base.arrays import Array


class Disturbances:
    """The covariance of `names`, from a vector of values laid out as `slots` says.

    As in Dynare, a covariance that the file gives as such stays put when a size changes.
    """

    def __init__(self, names: Sequence[str], slots: Mapping[str, int]) -> None:
        sizes = [slots.get(f"stderr {name}", -1) for name in names]
        self._slots = np.array(sizes, dtype=np.int64)
        self._given = (self._slots >= 0).astype(float)
        index = {name: i for i, name in enumerate(names)}
        self._pairs = [
            (words[0] == "corr", index[words[1]], index[words[2]], slot)
            for words, slot in ((key.split(), slot) for key, slot in slots.items())
            if words[0] in ("corr", "cov") and len(words) == 3 and index.keys() >= set(words[1:])
        ]
        self.independent = not self._pairs
        self.absent = self.independent and not self._given.any()

    def sizes(self, values: Array) -> Array:
        return np.abs(values[self._slots]) * self._given

    def covariance(self, values: Array) -> Array:
        sizes = self.sizes(values)
        covariance = np.diag(sizes**2)
        for is_correlation, i, j, slot in self._pairs:
            covariance[i, j] += values[slot] * (sizes[i] * sizes[j] if is_correlation else 1)
            covariance[j, i] = covariance[i, j]
        return covariance

    def factor(self, values: Array) -> Array | None:
        """The lower Cholesky factor, or None if no covariance has these values."""
        if self.independent:
            sizes = self.sizes(values)
            return np.diag(sizes) if np.isfinite(sizes).all() else None
        covariance = self.covariance(values)
        if not np.isfinite(covariance).all():
            return None
        try:
            return np.linalg.cholesky(covariance).astype(float)
        except np.linalg.LinAlgError:
            return _semidefinite_factor(covariance)


def _semidefinite_factor(covariance: Array) -> Array | None:
    """Allows shocks of size zero and perfect correlation, which leave columns of zeros."""
    factor, rest = np.zeros_like(covariance), covariance.copy()
    for j in range(len(rest)):
        if rest[j, j] > 1e-12 * covariance[j, j]:
            factor[j:, j] = rest[j:, j] / np.sqrt(rest[j, j])
            rest -= np.outer(factor[:, j], factor[:, j])
    sizes = np.sqrt(np.diag(covariance))
    return factor if (np.abs(rest) <= 1e-9 * np.outer(sizes, sizes)).all() else None
