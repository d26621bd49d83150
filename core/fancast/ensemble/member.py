"""A forecaster in its place in an ensemble."""

import math
from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import Array
from fancast.base.errors import FancastError
from fancast.data.measures import Measure, MeasureMap, map_measure
from fancast.data.units import Units
from fancast.ensemble.forecaster import Forecaster
from fancast.ensemble.history import History
from fancast.ensemble.paths import Draws, Gaussian
from fancast.ensemble.target import horizon_dates

# On the linear scale of a growth rate, this is a factor of e to the 300: its square overflows.
_LARGEST_LOG = 30_000.0


@dataclass(frozen=True, eq=False)
class Member:
    name: str
    ensemble: str
    forecaster: Forecaster
    targets: tuple[str, ...]
    version: str = ""  # of the package that provides the forecaster


def measure_of(history: History, measure: Measure) -> MeasureMap:
    """The map from a forecaster's path to the measure at horizons 0 to 12."""
    units = Units.of(history.data.transform(history.target))
    published = history.quarterly(history.target)
    return map_measure(measure, units, published, horizon_dates(history.origin))


def marginal_densities(forecaster: Forecaster, history: History, measure: MeasureMap) -> Array:
    """A forecaster's checked densities: weights, means and stds, as (3, horizons, components)."""
    paths = forecaster.forecast(history)
    if not isinstance(paths, Gaussian | Draws):
        raise FancastError(
            f"it returned a {type(paths).__name__}. Return fancast.Gaussian or fancast.Draws."
        )
    components = paths.marginals(measure)
    # This runs for every model at every origin, so the checks share one pass.
    largest = np.maximum.reduce(np.abs(components).reshape(3, -1), axis=1).tolist()
    if not math.isfinite(sum(largest)):
        raise FancastError("its density is not finite. Does it allow for gaps in the data?")
    if np.count_nonzero(components[2]) < components[2].size:
        raise FancastError("its density has no spread. Give every quarter a positive variance.")
    size = largest[1] + largest[2] * largest[2] / 200
    if measure.link.kind != "identity" and size > _LARGEST_LOG * measure.link.scale:
        raise FancastError("its forecast explodes. Shrink it, or give it fewer lags.")
    return components
