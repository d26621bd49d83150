"""What a forecaster must do to take part in a round."""

import contextlib
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from pydantic import ValidationError
from scipy.signal import lfilter

from fancast.base.arrays import Array, random_stream
from fancast.base.document import validated
from fancast.base.errors import FancastError
from fancast.data.series import Transform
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
_OTHERS = ("first", "second", "third")
# The made-up series grow by about 2% a year, with a standard deviation of about 1.
_WILDEST_GROWTH = 25.0


def forecaster_checks(offer: Offer, options: dict[str, Any]) -> dict[str, Callable[[], object]]:
    forecaster = _with_made_up_series(offer, options)
    names = [_TARGET, *(forecaster.inputs() or _OTHERS)]
    return {
        "shapes": lambda: _shapes(forecaster, _history(names)),
        "finite density": lambda: _densities(forecaster, _history(names)),
        "repeatable": lambda: _repeatable(forecaster, names),
        "gaps in the data": lambda: _densities(forecaster, _history(names, gaps=True)),
        "late data": lambda: _densities(forecaster, _history(names, late=True)),
    }


def _with_made_up_series(offer: Offer, options: dict[str, Any]) -> Forecaster:
    """A required option that names series gets made-up ones. Any other must be given."""
    fields = offer.plugin.model_fields
    needed = [name for name, field in fields.items() if field.is_required() and name not in options]
    guesses = {name: name if fields[name].annotation is str else _OTHERS for name in needed}
    with contextlib.suppress(ValidationError):
        forecaster = offer.plugin.model_validate(guesses | options)
        if set(np.hstack([[], *guesses.values()])) <= set(forecaster.inputs()):
            return forecaster
    subject = f'model "{offer.name}", whose options are set with --option NAME=VALUE'
    return validated(offer.plugin, options, subject)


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
    """A quarterly index, and monthly indices and rates, all with a common cycle."""
    rng = random_stream(0, "plugin checks")
    months = pd.period_range(end=(_ORIGIN - 1).asfreq("M", "end"), periods=12 * _YEARS)
    common, series = lfilter([0.1], [1, -0.8], rng.standard_normal(len(months))), {}
    transforms: dict[str, Transform] = {
        name: "growth" if name in (_TARGET, *_OTHERS) else "level" for name in names
    }
    for position, name in enumerate(transforms):
        growth = 0.17 + common + 0.15 * rng.standard_normal(len(months))
        index = 100 * np.exp(growth.cumsum() / 100)
        values = pd.Series(index if transforms[name] == "growth" else 3 + growth, months, name=name)
        if gaps:
            values.iloc[120 + 30 * (position % 4) : 126 + 30 * (position % 4)] = np.nan
        if late and position < 2:
            values = values.iloc[:-3]
        series[name] = values.groupby(values.index.asfreq("Q")).mean() if not position else values
    left_out = (Exclusion(first=_ORIGIN - 12, last=_ORIGIN - 9),) if gaps else ()
    return History(_TARGET, Snapshot(_ORIGIN, series, transforms), left_out)
