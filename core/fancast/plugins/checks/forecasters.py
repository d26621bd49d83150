"""What a forecaster must do to take part in a round."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from fancast.base.arrays import Array, random_stream
from fancast.base.document import validated
from fancast.base.errors import FancastError
from fancast.data.snapshot import Snapshot
from fancast.ensemble.forecaster import Forecaster
from fancast.ensemble.history import History
from fancast.ensemble.member import marginal_densities, measure_of
from fancast.ensemble.paths import Gaussian
from fancast.ensemble.target import Exclusion
from fancast.plugins.catalogue import Offer

_ORIGIN = pd.Period("2020Q1")
_YEARS = 30
_TARGET = "target"
# The made-up series grow by about 2% a year, with a standard deviation of about 1.
_WILDEST_GROWTH = 25.0


def forecaster_checks(offer: Offer, options: dict[str, Any]) -> dict[str, Callable[[], object]]:
    field = offer.plugin.model_fields.get("series")
    needed = {"series": ["first", "second", "third"]} if field and field.is_required() else {}
    forecaster = validated(offer.plugin, needed | options, f'model "{offer.name}"')
    names = [_TARGET, *forecaster.inputs()]
    return {
        "shapes": lambda: _shapes(forecaster, _history(names)),
        "finite density": lambda: _densities(forecaster, _history(names)),
        "repeatable": lambda: _repeatable(forecaster, names),
        "gaps in the data": lambda: _densities(forecaster, _history(names, gaps=True)),
        "late data": lambda: _densities(forecaster, _history(names, late=True)),
    }


def _shapes(forecaster: Forecaster, history: History) -> None:
    paths = forecaster.forecast(history)
    if not hasattr(paths, "marginals"):
        raise FancastError(
            f"it returned a {type(paths).__name__}. Return fancast.Gaussian or fancast.Draws."
        )
    paths.marginals(measure_of(history, "yoy"))
    if isinstance(paths, Gaussian) and np.isfinite(paths.covariance).all():
        covariance = np.asarray(paths.covariance, float)
        lowest = np.linalg.eigvalsh(covariance).min()
        if not np.allclose(covariance, covariance.T) or lowest < -1e-8 * covariance.max():
            raise FancastError("its covariance is not symmetric and positive semi-definite.")


def _densities(forecaster: Forecaster, history: History) -> Array:
    components = marginal_densities(forecaster, history, measure_of(history, "yoy"))
    nowcast = components[0, 0] @ components[1, 0]
    if abs(nowcast) > _WILDEST_GROWTH:
        raise FancastError(
            f"it forecasts growth of {nowcast:.0f}% for a series that grows by 2%. Forecast in the "
            "units of `history.sample()`."
        )
    return components


def _repeatable(forecaster: Forecaster, names: Sequence[str]) -> None:
    first, second = (_densities(forecaster, _history(names)) for _ in range(2))
    if not np.array_equal(first, second):
        raise FancastError("two runs differ. Take random numbers from `history.rng()`.")


def _history(names: Sequence[str], gaps: bool = False, late: bool = False) -> History:
    """Growing indices with a common cycle. The target is quarterly, and the rest are monthly."""
    rng = random_stream(0, "plugin checks")
    months = pd.period_range(end=(_ORIGIN - 1).asfreq("M", "end"), periods=12 * _YEARS)
    common, series = lfilter([0.1], [1, -0.8], rng.standard_normal(len(months))), {}
    for position, name in enumerate(dict.fromkeys(names)):
        growth = 0.17 + common + 0.15 * rng.standard_normal(len(months))
        values = pd.Series(100 * np.exp(growth.cumsum() / 100), months, name=name)
        if gaps:
            values.iloc[120 + 30 * (position % 4) : 126 + 30 * (position % 4)] = np.nan
        if late and position < 2:
            values = values.iloc[:-3]
        series[name] = values.groupby(values.index.asfreq("Q")).mean() if not position else values
    left_out = (Exclusion(first=_ORIGIN - 12, last=_ORIGIN - 9),) if gaps else ()
    return History(_TARGET, Snapshot(_ORIGIN, series, dict.fromkeys(series, "growth")), left_out)
