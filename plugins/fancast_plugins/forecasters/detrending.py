"""Ways to take a trend out of the data before fitting, and to put it back in the forecast."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from fancast import Draws, Gaussian, History
from fancast.base.arrays import Array
from fancast.data.units import Units
from fancast.ensemble.target import excluded
from fancast_plugins.forecasters.algebra import mapped

Detrend = Literal["none", "linear", "local-mean", "difference"]

# A half-life of a little over three years.
LOCAL_MEAN_GAIN = 0.05


@dataclass(frozen=True, eq=False)
class Gaps:
    """Each value less the trend of the quarter before, which then closes `gain` of that gap.

    A series that is `cumulated` has instead been summed back to its level.
    """

    sample: Array
    observed: Array
    terms: int  # deterministic terms left to the regression
    gain: float = 0.0
    last: Array | None = None  # each series' trend or level, at the end of its data
    cumulated: tuple[int, ...] = ()

    def restore(self, gaps: Gaussian | Draws, column: int = 0) -> Gaussian | Draws:
        if self.last is None:
            return gaps
        if isinstance(gaps, Gaussian):
            return mapped(gaps, *self.to_values(column, len(gaps.mean)))
        matrix, offset = self.to_values(column, gaps.values.shape[1])
        return Draws(gaps.values @ matrix.T + offset)

    def to_values(self, column: int, steps: int) -> tuple[Array, Array]:
        """The matrix and offset from a series' future gaps to its modelling units.

        Future gaps move the trend, so the density includes doubt about the trend too.
        """
        same = np.eye(steps)
        if self.last is not None and column in self.cumulated:
            return same - np.eye(steps, k=-1), -self.last[column] * same[0]
        if self.last is not None and self.gain:
            return same + self.gain * np.tri(steps, k=-1), np.full(steps, self.last[column])
        return same, np.zeros(steps)


def detrended(sample: Array, observed: Array, method: Detrend) -> Gaps:
    if method in ("none", "linear"):
        # Writable copies, which the kernels take as they are.
        return Gaps(sample.copy(), observed.copy(), terms=1 if method == "none" else 2)
    if method == "difference":
        changes = np.diff([sample, observed], axis=1, prepend=np.nan)
        return Gaps(changes[0], changes[1], 0, 1.0, _last_known(observed))
    trend = pd.DataFrame(sample).ewm(alpha=LOCAL_MEAN_GAIN, ignore_na=True).mean().to_numpy()
    before = np.vstack([np.full(sample.shape[1], np.nan), trend[:-1]])
    return Gaps(sample - before, observed - before, 0, LOCAL_MEAN_GAIN, trend[-1])


def in_levels(history: History, series: tuple[str, ...]) -> Gaps:
    """The series before any differencing: 100 times the logarithm, where growth is modelled."""
    panel = history.panel(series)
    sample, observed, cumulated = panel.sample.copy(), panel.observed.copy(), []
    for column, name in enumerate(series):
        if (units := Units.of(history.data.transform(name))).differenced:
            levels = units.levels(history.quarterly(name).reindex(panel.dates))
            left_out = excluded(history.exclusions, name, "fitting", panel.dates)
            sample[:, column] = np.where(left_out, np.nan, levels)
            # Starting values end at the true level, and lead up to it by the clipped changes.
            clipped = np.nan_to_num(np.diff(levels, prepend=np.nan) - panel.observed[:, column])
            observed[:, column] = levels + clipped.sum() - clipped.cumsum()
            cumulated.append(column)
    return Gaps(sample, observed, 1, last=_last_known(observed), cumulated=tuple(cumulated))


def _last_known(values: Array) -> Array:
    rows = len(values) - 1 - np.isfinite(values)[::-1].argmax(axis=0)
    return values[rows, np.arange(values.shape[1])]
