"""The one conditioning routine (Bache et al. 2010, section 3.2; Maih 2010).

With conditioned quantities v = b + A z, and R the columns of A that may adjust, each draw of z
moves by R⁺(target − v). That is the smallest change that meets the targets, and it leaves the
draw's part in the null space of R as it was.

Targets are set in three turns, each given the one before: hard values; densities, joined by a
Gaussian copula with the model's own correlations; and intervals, from the model's own density.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import Array, BoolArray
from fancast.base.errors import FancastError
from fancast.conditioning.densities import Density, stratified
from fancast.conditioning.dependence import tied_rows
from fancast.conditioning.normals import antithetic
from fancast.conditioning.quantity import Quantity
from fancast.conditioning.truncated import truncated_normal

_ROUNDING = 1e-8
_MOST_CORRECTIONS = 100


@dataclass(frozen=True, eq=False)
class Restriction:
    """A quantity with a hard `value`, or else a `density`, or else only bounds."""

    name: str
    quantity: Quantity
    value: float | None = None
    density: Density | None = None
    lower: float = -np.inf
    upper: float = np.inf


class Conditioner:
    def __init__(self, restrictions: Sequence[Restriction], adjustable: BoolArray) -> None:
        self.restrictions = tuple(restrictions)
        self._readouts = [one.quantity.readout() for one in restrictions]
        self.mean = np.concatenate([readout.mean for readout in self._readouts])  # b
        self.loading = np.vstack([readout.loading for readout in self._readouts])  # A
        self._reach = self.loading * adjustable  # R
        hard = np.array([one.value is not None for one in restrictions])
        self._soft = ~hard & [one.density is not None for one in restrictions]
        self._tied = tied_rows(self.loading, self._reach, np.lexsort((~self._soft, ~hard)))
        self.free = ~np.isin(np.arange(len(restrictions)), list(self._tied))
        for row in np.flatnonzero(self._soft & ~self.free):
            raise self._refusal(int(row))
        self._hard, self._interval = hard & self.free, ~hard & ~self._soft & self.free
        self.response = np.zeros_like(self._reach.T)  # R⁺, (z, conditions)
        self.response[:, self.free] = self.inverse(self.free)

    def impose(self, normals: Array, unknowns: int, rng: np.random.Generator) -> Array:
        """Draws of z that meet the conditions, from unconditional ones of shape (draws, z).

        The first `unknowns` elements, the starting point, have no say in the densities' targets.
        """
        targets = np.empty((len(normals), len(self.restrictions)))
        for j in np.flatnonzero(self._hard):
            targets[:, j] = self.restrictions[j].value
        if self._soft.any():
            apart = np.hstack([antithetic(len(normals), unknowns, rng), normals[:, unknowns:]])
            targets[:, self._soft] = self._draw_densities(apart, rng)
        if self._interval.any():
            targets[:, self._interval] = self._draw_intervals(normals, targets, rng)
        normals = self._meet(normals, targets, self.free)
        self._require_implied(normals)
        return normals

    def _draw_densities(self, normals: Array, rng: np.random.Generator) -> Array:
        _, loading = self._given(self._soft, self._hard)
        scores = stratified(normals @ loading.T, rng)
        densities = [one.density for one in self.restrictions if one.value is None and one.density]
        return np.column_stack([f(column) for f, column in zip(densities, scores.T, strict=True)])

    def _draw_intervals(self, normals: Array, targets: Array, rng: np.random.Generator) -> Array:
        """A draw inside the bounds stays, so slack bounds change nothing. Others are redrawn."""
        rows, earlier = self._interval, self._hard | self._soft
        bounded = [one for one, row in zip(self.restrictions, rows, strict=True) if row]
        bounds = np.array([(one.lower, one.upper) for one in bounded]).T
        values = self._values(self._meet(normals, targets, earlier), rows)
        outside = ((values < bounds[0]) | (values > bounds[1])).any(axis=1)
        if not outside.any():
            return values
        gain, loading = self._given(rows, earlier)
        surprises = self._linear(targets[outside][:, earlier], earlier) - self.mean[earlier]
        lower, upper = self._linear(bounds, rows, bounds=True)
        try:
            drawn = truncated_normal(
                self.mean[rows] + surprises @ gain.T, loading @ loading.T, lower, upper, rng
            )
        except (FancastError, np.linalg.LinAlgError):
            raise FancastError(
                f"the model can hardly meet the bounds on {self._names(rows)} together. "
                "Widen them, or make the narrowest hard."
            ) from None
        links = [self._readouts[j].link for j in np.flatnonzero(rows)]
        values[outside] = np.transpose(
            [k.published(v) for k, v in zip(links, drawn.T, strict=True)]
        )
        return values

    def _meet(self, normals: Array, targets: Array, rows: BoolArray) -> Array:
        """One step is exact, but for sums of growth rates, which are not quite linear."""
        if not rows.any():
            return normals
        wanted, response = self._linear(targets[:, rows], rows), self.inverse(rows)
        normals = normals + (wanted - self.mean[rows] - normals @ self.loading[rows].T) @ response.T
        curved = rows & [not one.quantity.is_exact for one in self.restrictions]
        if not curved.any():
            return normals
        for _ in range(_MOST_CORRECTIONS):
            miss = targets[:, curved] - self._values(normals, curved)
            if np.abs(miss).max() <= 1e-10 * (1 + np.abs(targets[:, curved]).max()):
                return normals
            normals += miss @ response[:, curved[rows]].T
        raise FancastError(
            f"no shocks were found that deliver {self._names(curved)}. "
            "Move it nearer the unconditional forecast, or condition on its parts."
        )

    def _given(self, rows: BoolArray, earlier: BoolArray) -> tuple[Array, Array]:
        """How `rows` load on the `earlier` targets, and on z, once those targets are met."""
        gain = self.loading[rows] @ self.inverse(earlier)
        return gain, self.loading[rows] - gain @ self.loading[earlier]

    def inverse(self, rows: BoolArray) -> Array:
        sizes = np.linalg.norm(self._reach[rows], axis=1)
        return np.linalg.pinv(self._reach[rows] / sizes[:, None]) / sizes

    def _values(self, normals: Array, rows: BoolArray) -> Array:
        quantities = [self.restrictions[j].quantity for j in np.flatnonzero(rows)]
        return np.column_stack([quantity.at(normals) for quantity in quantities])

    def _linear(self, published: Array, rows: BoolArray, bounds: bool = False) -> Array:
        linear = np.empty_like(published)
        for column, j in enumerate(np.flatnonzero(rows)):
            values = self._readouts[j].link.linear(published[:, column])
            linear[:, column] = np.where(np.isnan(values), -np.inf, values)
            if np.isneginf(linear[-1 if bounds else slice(None), column]).any():
                raise FancastError(
                    f"{self.restrictions[j].name} cannot be {published[:, column].min():g}, "
                    "since its level must stay positive. Check the units, or add a lower bound."
                )
        return linear

    def require_independent(self) -> None:
        for row in self._tied:
            raise self._refusal(row)

    def _require_implied(self, normals: Array) -> None:
        """A condition that the others fix may stay, so long as it holds in every draw."""
        for row in self._tied:
            one = self.restrictions[row]
            lower, upper = (one.lower, one.upper) if one.value is None else (one.value, one.value)
            values = one.quantity.at(normals)
            slack = _ROUNDING * (1 + np.abs(values))
            if not ((values >= lower - slack) & (values <= upper + slack)).all():
                raise self._refusal(row)

    def _refusal(self, row: int) -> FancastError:
        names = self._names(np.isin(np.arange(len(self.free)), [row, *self._tied[row]]))
        if not self._tied[row]:
            return FancastError(
                f"the shocks that may adjust cannot move {names}. "
                "Let more shocks adjust, or drop the condition."
            )
        return FancastError(
            f"the conditions on {names} conflict: the shocks that may adjust "
            "cannot move them apart. Drop one, or let more shocks adjust."
        )

    def _names(self, rows: BoolArray) -> str:
        return ", ".join(self.restrictions[j].name for j in np.flatnonzero(rows))
