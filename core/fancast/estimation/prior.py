"""The joint prior, and coordinates in which its bounds vanish."""

from collections.abc import Sequence
from math import inf

import numpy as np

from fancast.base.arrays import Array
from fancast.base.errors import FancastError
from fancast.dsge.estimated import Estimated
from fancast.estimation.distributions import Distribution, distribution
from fancast.statespace.simd import kernel

TRUNCATION = 1e-10  # Dynare's prior_trunc: this much of each tail is cut off


class Prior:
    """Independent priors within bounds. As in Dynare, bounds do not rescale the density, and a
    parameter with no prior has a log density of zero."""

    def __init__(self, lines: Sequence[Estimated], truncation: float = TRUNCATION) -> None:
        self.lines = tuple(lines)
        self.names = tuple(line.name for line in lines)
        self.distributions = tuple(distribution(line) if line.shape else None for line in lines)
        pairs = list(zip(lines, self.distributions, strict=True))
        bounds = np.array([_bounds(*pair, truncation) for pair in pairs]).reshape(-1, 2)
        self.lower, self.upper = bounds.T.copy()
        self.flat = tuple(line.name for line in lines if not line.shape)
        rows = [_coefficients(shape) for shape in self.distributions]
        self._table = np.hstack([bounds, np.reshape(rows, (-1, 6))])

    def __call__(self, values: Array) -> float:
        """The log density."""
        return _log_density(values, self._table)

    def marginal(self, i: int, values: Array) -> Array:
        """The log density of parameter i alone, at each of `values`."""
        return np.array([_log_density(np.array([x]), self._table[i : i + 1]) for x in values])

    @property
    def proper(self) -> bool:
        widths = dict(zip(self.names, self.upper - self.lower, strict=True))
        return all(widths[name] < inf for name in self.flat)

    def draw(self, count: int, random: np.random.Generator) -> Array:
        """Draws (count, d) within the bounds. The prior must be proper."""
        draws = random.random((count, len(self.names)))
        for i, shape in enumerate(self.distributions):
            first, last = self._probabilities(i)
            spread = first + (last - first) * draws[:, i]
            draws[:, i] = shape.quantile(spread) if shape else spread
        return draws

    def log_mass(self) -> float:
        """The log of the density's integral within the bounds."""
        return float(sum(np.log(np.ptp(self._probabilities(i))) for i in range(len(self.names))))

    def unbounded(self, values: Array) -> Array:
        """Logits between two bounds and logs beyond one. A value on a bound moves just inside."""
        above, below = values - self.lower, self.upper - values
        width = self.upper - self.lower
        margin = 1e-12 * np.minimum(width, 1)
        above, below = np.log(np.maximum(above, margin)), np.log(np.maximum(below, margin))
        point = np.where(above < inf, above, 0) - np.where(below < inf, below, 0)
        return np.where((self.lower == -inf) & (self.upper == inf), values, point)

    def bounded(self, point: Array) -> tuple[Array, float]:
        """The values at an unbounded point, and the log of the map's Jacobian there."""
        return _bounded(point, self.lower, self.upper)

    def values(self, points: Array) -> Array:
        """The values at any array of unbounded points."""
        rows = np.ascontiguousarray(points).reshape(-1, len(self.names))
        return np.reshape([self.bounded(row)[0] for row in rows], points.shape)

    def _probabilities(self, i: int) -> Array:
        shape, bounds = self.distributions[i], self._table[i, :2]
        return shape.probability(bounds) if shape else bounds


def _bounds(line: Estimated, shape: Distribution | None, truncation: float) -> tuple[float, float]:
    natural = {"stderr": (0.0, inf), "corr": (-1.0, 1.0)}
    limits = [natural.get(line.name.rpartition(" ")[0].split(" ")[0], (-inf, inf))]
    limits += [
        (-inf if line.lower is None else line.lower, inf if line.upper is None else line.upper)
    ]
    if shape:
        limits += [tuple(shape.quantile(np.array([truncation, 1 - truncation])))]
    lower, upper = max(low for low, _ in limits), min(high for _, high in limits)
    if not lower < upper:
        raise FancastError(
            f'{line.place}: the bounds and the prior of "{line.name}" leave it no values. '
            "Check that the lower bound comes first, and that the prior reaches between them."
        )
    return lower, upper


def _coefficients(shape: Distribution | None) -> list[float]:
    if shape is None:
        return [0, 0, 1, 0, 0, 0]
    return [shape.log_constant, shape.shift, shape.scale, shape.a, shape.b, shape.power]


@kernel
def _log_density(values: Array, table: Array) -> float:
    total = 0.0
    for i in range(len(table)):
        lower, upper, constant, shift, scale, a, b, power = table[i]
        if not lower <= values[i] <= upper:
            return -inf
        unit = (values[i] - shift) / scale
        total += constant - (unit**power if power else 0.0)
        total += (a * np.log(unit) if a else 0.0) + (b * np.log1p(-unit) if b else 0.0)
    return total if total < inf else -inf


@kernel
def _bounded(point: Array, lower: Array, upper: Array) -> tuple[Array, float]:
    values, log_jacobian = np.empty(len(point)), 0.0
    for i in range(len(point)):
        z, width = point[i], upper[i] - lower[i]
        if width < inf:
            share = 1 / (1 + np.exp(abs(z)))  # from the nearer bound, to keep its digits
            values[i] = lower[i] + width * share if z < 0 else upper[i] - width * share
            log_jacobian += np.log(width * share * (1 - share))
        elif lower[i] > -inf:
            values[i], log_jacobian = lower[i] + np.exp(z), log_jacobian + z
        elif upper[i] < inf:
            values[i], log_jacobian = upper[i] - np.exp(-z), log_jacobian - z
        else:
            values[i] = z
    return values, log_jacobian
