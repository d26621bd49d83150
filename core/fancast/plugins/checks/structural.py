"""What a DSGE model must do to take part in a round."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from fancast.base.arrays import Array, random_stream
from fancast.base.errors import FancastError
from fancast.plugins.catalogue import Offer
from fancast.structural.model import Dsge
from fancast.structural.projecting import project

_DATES = pd.period_range("2000Q1", periods=60, freq="Q")


def structural_checks(offer: Offer, options: dict[str, Any]) -> dict[str, Callable[[], object]]:
    if options:
        raise FancastError(f'"{offer.name}" is a DSGE model, which has no options. Drop them.')
    read = cache(lambda: Dsge.read(offer.plugin))
    return {
        "reads": read,
        "solves": lambda: read().solution,
        "finite density": lambda: _density(read()),
        "repeatable": lambda: _repeatable(read(), Dsge.read(offer.plugin)),
        "gaps in the data": lambda: _density(read(), gaps=True),
    }


def _density(dsge: Dsge, gaps: bool = False) -> Array:
    """The mean and variance of a forecast, from data that the model itself made."""
    solution, observables = dsge.solution, list(dsge.observables)
    if not observables:
        raise FancastError("it has no observables. List them in `varobs`.")
    rng, state, rows = random_stream(0, "plugin checks"), np.zeros(len(solution.variables)), []
    for _ in _DATES:
        shocks = rng.standard_normal(len(solution.shocks))
        state = solution.transition @ state + solution.shock_loading @ shocks
        rows.append((state + solution.steady_state)[solution.positions(observables)])
    frame = pd.DataFrame(rows, _DATES, observables)
    projection = project(solution, frame.mask(rng.random(frame.shape) < 0.3 * gaps), 13)
    moments = np.array([projection.mean, (projection.loading**2).sum(axis=-1)])
    if not np.isfinite(moments).all():
        raise FancastError("its forecast is not finite. Check the sizes of its shocks.")
    return moments


def _repeatable(one: Dsge, other: Dsge) -> None:
    if not np.allclose(_density(one), _density(other), rtol=1e-10, atol=1e-12):
        raise FancastError("two readings of the file give different forecasts.")
