"""The table behind a fan chart."""

import numpy as np
import pandas as pd

from fancast.base.arrays import Array
from fancast.ensemble.mixture import Mixture

PERCENTILES = tuple(range(5, 100, 5))
QUANTILE_COLUMNS = [f"p{percentile:02d}" for percentile in PERCENTILES]
_PROBABILITIES = np.array(PERCENTILES) / 100


def fan_table(density: Mixture | Array, dates: pd.PeriodIndex) -> pd.DataFrame:
    """The mean and percentiles of a density for each date, or of draws of shape (draws, dates)."""
    if isinstance(density, Mixture):
        mean, quantiles = density.mean(), density.quantile(_PROBABILITIES)
    else:
        mean, quantiles = density.mean(axis=0), np.quantile(density, _PROBABILITIES, axis=0).T
    values = np.column_stack([mean, quantiles])
    return pd.DataFrame(values, dates.rename("date"), ["mean", *QUANTILE_COLUMNS])
