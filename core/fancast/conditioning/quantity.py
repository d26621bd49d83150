"""What can be reported or conditioned on, in published units."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fancast.base.arrays import Array
from fancast.data.units import Link


@dataclass(frozen=True, eq=False)
class Readout:
    """Values that are `link.published(mean + loading z)` exactly, such as a variable's path."""

    mean: Array  # (values,)
    loading: Array  # (values, z)
    link: Link = Link()

    def __getitem__(self, index: Any) -> "Readout":
        return Readout(self.mean[index], self.loading[index], self.link)

    def at(self, normals: Array) -> Array:
        return self.link.published(self.mean + normals @ self.loading.T)


@dataclass(frozen=True, eq=False)
class Quantity:
    """One number: a weighted sum of published values, such as a spread or a year's average."""

    terms: Sequence[tuple[float, Readout]]  # each readout holds one value

    def at(self, normals: Array) -> Array:
        return np.sum([weight * one.at(normals)[..., 0] for weight, one in self.terms], axis=0)

    @property
    def is_exact(self) -> bool:
        """Whether `readout` is the quantity itself, and not its tangent."""
        return self._is_plain or all(one.link.kind == "identity" for _, one in self.terms)

    def readout(self) -> Readout:
        if self._is_plain:
            return self.terms[0][1]
        centre = np.zeros(self.terms[0][1].loading.shape[1])
        slopes = [w * one.loading / one.link.slope(one.at(centre)) for w, one in self.terms]
        return Readout(np.atleast_1d(self.at(centre)), np.sum(slopes, axis=0))

    @property
    def _is_plain(self) -> bool:
        return len(self.terms) == 1 and self.terms[0][0] == 1
