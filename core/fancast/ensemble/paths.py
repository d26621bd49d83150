"""What a forecaster returns: a density over the path of the target, in modelling units."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from fancast.base.arrays import Array
from fancast.base.errors import FancastError
from fancast.data.measures import MeasureMap

FEWEST_DRAWS = 100
_COMPONENTS = 16


@dataclass(frozen=True, eq=False)
class Gaussian:
    """A normal density over the path: `mean` is (steps,) and `covariance` is (steps, steps)."""

    mean: Array
    covariance: Array

    def marginals(self, measure: MeasureMap) -> Array:
        """Weights, means and standard deviations of the measure's density: (3, dates, 1)."""
        steps = measure.matrix.shape[1]
        mean, covariance = np.asarray(self.mean, float), np.asarray(self.covariance, float)
        if mean.shape != (steps,) or covariance.shape != (steps, steps):
            raise FancastError(
                f"its mean and covariance have shapes {mean.shape} and {covariance.shape}, "
                f"not ({steps},) and ({steps}, {steps}). Forecast `history.steps` quarters."
            )
        # This runs for every model at every origin, and `dot` starts sooner than `@`.
        variances = np.einsum("ij,ij->i", measure.matrix.dot(covariance), measure.matrix)
        means = measure.matrix.dot(mean) + measure.offset
        return np.array([np.ones(len(means)), means, np.sqrt(np.maximum(variances, 0))])[..., None]


@dataclass(frozen=True, eq=False)
class Draws:
    """Simulated paths: `values` is (draws, steps)."""

    values: Array

    def marginals(self, measure: MeasureMap) -> Array:
        """Weights, means and standard deviations of the measure's density: (3, dates, 16)."""
        steps = measure.matrix.shape[1]
        values = np.asarray(self.values, float)
        if values.ndim != 2 or values.shape[1] != steps or len(values) < FEWEST_DRAWS:
            raise FancastError(
                f"its draws have shape {values.shape}, not (draws, {steps}) with at least "
                f"{FEWEST_DRAWS} draws. Forecast `history.steps` quarters."
            )
        return _smooth(np.sort(measure.matrix @ values.T + measure.offset[:, None]))


def _smooth(ordered: Array) -> Array:
    """A kernel density for each row of sorted draws, with the draws' own mean and variance.

    Neighbouring draws share a component, and fewer do in the tails. Each component is as wide as
    its draws and Silverman's bandwidth together.
    """
    count = ordered.shape[1]
    cuts = np.round(count * ndtr(np.linspace(-2.3, 2.3, _COMPONENTS - 1))).astype(int)
    starts = np.unique(np.concatenate([[0], cuts]))
    sizes = np.diff(starts, append=count)
    centre = ordered.mean(axis=1, keepdims=True)
    deviations = ordered - centre
    variance = (deviations**2).mean(axis=1, keepdims=True)

    quartiles = ordered[:, [3 * count // 4]] - ordered[:, [count // 4]]
    spread = np.where(quartiles > 0, np.minimum(variance, (quartiles / 1.349) ** 2), variance)
    bandwidth_squared = spread * (1.06 * count**-0.2) ** 2
    means = np.add.reduceat(deviations, starts, axis=1) / sizes
    within = np.add.reduceat(deviations**2, starts, axis=1) / sizes - means**2
    with np.errstate(invalid="ignore"):
        shrink = np.sqrt(variance / (variance + bandwidth_squared))
    stds = shrink * np.sqrt(np.maximum(within, 0) + bandwidth_squared)
    return np.stack([np.broadcast_to(sizes / count, means.shape), centre + shrink * means, stds])
