"""Monthly data in modelling units, without their seasons, and their sums by quarter."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fancast import FancastError, History
from fancast.base.arrays import Array
from fancast.data.units import Units
from fancast.ensemble.target import HORIZONS, excluded

AHEAD = 3 * (HORIZONS - 1)  # months forecast after the origin's quarter
_SEASON_DECAY = 0.8  # the weight of the same month, for each year further away
_SEASON_GAIN = 0.95  # seasons are removed if they leave under this share of the variance

# The weights of a quarter's last five months, for a mean and for the change in a mean. The second
# are exact for a geometric mean (Mariano and Murasawa 2003).
_WEIGHTS = {False: np.array([0, 0, 1, 1, 1]) / 3, True: np.array([1, 2, 3, 2, 1]) / 3}


@dataclass(frozen=True, eq=False)
class Months:
    """Arrays of (months, series), from the start of a quarter to the end of the last horizon."""

    actual: Array
    sample: Array  # for fitting: excluded quarters are missing
    observed: Array  # for starting values: excluded quarters are clipped to the sample's range
    seasons: Array  # what was taken out of the other three
    weights: Array  # (5, series)

    def by_quarter(self, values: Array) -> Array:
        """(quarters, series), from an array like those above."""
        padded = np.vstack([np.full((2, values.shape[1]), np.nan), values])
        windows = np.lib.stride_tricks.sliding_window_view(padded, 5, axis=0)[::3]
        return np.where(self.weights.T > 0, windows * self.weights.T, 0).sum(axis=-1)

    def aggregator(self, quarters: int) -> Array:
        """From the last 3 quarters + 2 months to those quarters: (quarters, months, series)."""
        matrix = np.zeros((quarters, 3 * quarters + 2, self.weights.shape[1]))
        for quarter in range(quarters):
            matrix[quarter, 3 * quarter : 3 * quarter + 5] = self.weights
        return matrix


def months_of(history: History, series: tuple[str, ...]) -> Months:
    """The months of the target's quarters, from its first."""
    quarters = len(history.panel((history.target,)).dates) + HORIZONS
    values, weights = np.full((4, 3 * quarters, len(series)), np.nan), []
    values[3] = 0.0
    for position, name in enumerate(series):
        column = history.remember((Months, name), lambda n=name: _column(history, n))  # type: ignore[misc]
        values[:, -column.shape[1] :, position] = column[:, -3 * quarters :]
        weights.append(_WEIGHTS[history.data.transform(name) != "level"])
    return Months(values[0], values[1], values[2], values[3], np.transpose(weights))


def require_recent(history: History, series: tuple[str, ...]) -> None:
    """An indicator that stops short of the target's last quarter knows less than the target."""
    for name in series:
        last = history.data.published(name).index[-1].asfreq("M")
        if last < (history.dates[0] - 1).asfreq("M", "start"):
            raise FancastError(f'"{name}" ends in {last}. Add newer data, or drop the model.')


def is_monthly(history: History, name: str) -> bool:
    return history.data.published(name).index.freqstr[0] not in "QY"


def seasonal_part(values: Array) -> Array:
    """The drifting mean of each calendar month, or zeros if that would not help to predict it."""
    years = np.append(values, np.full(-len(values) % 12, np.nan)).reshape(-1, 12)
    known, order = ~np.isnan(years), np.arange(len(years))
    # Measured from the mean of the year around it, so that a drifting level is not a season.
    level = pd.Series(years.ravel()).rolling(12, center=True, min_periods=12).mean().ffill().bfill()
    swings = np.nan_to_num(years - level.to_numpy().reshape(years.shape))
    kernel = _SEASON_DECAY ** np.abs(order[:, None] - order)

    def means(weights: Array) -> Array:
        seasons = weights @ swings / np.maximum(weights @ known, 1e-300)
        return seasons - seasons.mean(axis=1, keepdims=True)

    errors = (swings - means(kernel - np.eye(len(years))))[known]
    helps = errors @ errors < _SEASON_GAIN * (swings**2).sum()
    return helps * means(kernel).ravel()[: len(values)]


def _column(history: History, name: str) -> Array:
    if not is_monthly(history, name):
        raise FancastError(f'"{name}" is not monthly. Give it by month or by day.')
    published = history.data.published(name)
    if published.index.freqstr != "M":
        published = published.groupby(published.index.asfreq("M")).mean()
    dates = pd.period_range(published.index[0], (history.origin + HORIZONS - 1).asfreq("M", "end"))
    values = Units.of(history.data.transform(name)).apply(published.reindex(dates)).to_numpy()
    left_out = excluded(history.exclusions, name, "fitting", dates.asfreq("Q"))
    seasons = seasonal_part(np.where(left_out, np.nan, values))
    actual = observed = values - seasons
    sample = np.where(left_out, np.nan, actual)
    if not np.isnan(sample).all():
        observed = np.clip(actual, np.nanmin(sample), np.nanmax(sample))
    return np.array([actual, sample, observed, seasons])
