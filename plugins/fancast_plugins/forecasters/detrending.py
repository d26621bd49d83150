"""Ways to take a trend out of the data before fitting, and to put it back in the forecast."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from fancast import Gaussian
from fancast.base.arrays import Array

Detrend = Literal["none", "linear", "local-mean", "difference"]

# A half-life of a little over three years.
LOCAL_MEAN_GAIN = 0.05


@dataclass(frozen=True, eq=False)
class Gaps:
    """Each value less the trend of the quarter before, which then closes `gain` of that gap."""

    sample: Array
    observed: Array
    terms: int  # deterministic terms left to the regression
    gain: float = 0.0
    trend: float = 0.0  # of the first series, at the end of its data

    def restore(self, gaps: Gaussian) -> Gaussian:
        """Future gaps move the trend, so the density includes doubt about the trend too."""
        if not self.gain:
            return gaps
        steps = len(gaps.mean)
        to_values = np.eye(steps) + self.gain * np.tri(steps, k=-1)
        covariance = to_values @ gaps.covariance @ to_values.T
        return Gaussian(self.trend + to_values @ gaps.mean, covariance)


def detrended(sample: Array, observed: Array, method: Detrend) -> Gaps:
    if method in ("none", "linear"):
        return Gaps(sample, observed, terms=1 if method == "none" else 2)
    if method == "difference":
        last = pd.Series(observed[:, 0]).ffill().iloc[-1]
        changes = np.diff([sample, observed], axis=1, prepend=np.nan)
        return Gaps(changes[0], changes[1], 0, 1.0, last)
    trend = pd.DataFrame(sample).ewm(alpha=LOCAL_MEAN_GAIN, ignore_na=True).mean()
    before = trend.shift().to_numpy()
    return Gaps(sample - before, observed - before, 0, LOCAL_MEAN_GAIN, trend.iloc[-1, 0])
