"""A forecast of one variable from one origin, in the form that is scored."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fancast.analysis.evaluation.exchange import chain_levels
from fancast.base.arrays import Array
from fancast.data.measures import SPANS, Measure, MeasureMap
from fancast.data.units import Link
from fancast.ensemble.crps import crps
from fancast.ensemble.fans import QUANTILE_COLUMNS, fan_table
from fancast.ensemble.mixture import Mixture
from fancast.ensemble.paths import Draws

# Normal draws exceed this Jarque-Bera statistic once in 10,000 times, even in antithetic pairs.
_NORMAL_UP_TO = 30.0
_NO_SPREAD = 1e-7


@dataclass(frozen=True, eq=False)
class Fan:
    table: pd.DataFrame  # the mean and the percentiles, by date
    density: Mixture  # by date; absent where the forecast is a single number
    levels: pd.DataFrame  # as `table`, for the series' level; missing where not known

    @classmethod
    def of_density(
        cls, density: Mixture, dates: pd.PeriodIndex, measure: Measure, published: pd.Series
    ) -> "Fan":
        """Without paths, a level's percentiles are known only while its base quarter is."""
        table = fan_table(density, dates)
        levels = chain_levels(table.to_numpy().T, dates, measure, published).T
        levels[SPANS[measure] or len(dates) :, 1:] = np.nan
        return cls(table, density, pd.DataFrame(levels, table.index, table.columns))

    @classmethod
    def of_draws(
        cls, draws: Array, dates: pd.PeriodIndex, measure: Measure, published: pd.Series, link: Link
    ) -> "Fan":
        table = fan_table(draws, dates)
        levels = fan_table(chain_levels(draws, dates, measure, published), dates)
        levels["mean"] = chain_levels(table["mean"].to_numpy()[None], dates, measure, published)[0]
        return cls(table, density_of_draws(draws, link), levels)

    def scored(self, outturns: pd.Series) -> pd.DataFrame:
        """`horizon, date, mean, p05 … p95, outturn, pit, log_score, crps`."""
        table, density = self.table.reset_index(), self.density
        table.insert(0, "horizon", table.index)
        outturn, spread = outturns.reindex(self.table.index).to_numpy(), density.present
        with np.errstate(invalid="ignore"):
            error = outturn - table["mean"].to_numpy()
            return table[["horizon", "date", "mean", *QUANTILE_COLUMNS]].assign(
                outturn=outturn,
                pit=np.where(spread, density.cdf(outturn), np.heaviside(error, 0.5)),
                log_score=np.where(spread, density.logpdf(outturn), np.nan),
                crps=np.where(spread, crps(density, outturn), np.abs(error)),
            )


def density_of_draws(draws: Array, link: Link) -> Mixture:
    """A normal for each column that looks like one, and otherwise half that and half a kernel fit.

    A kernel density alone has thin tails, which would decide the log score of any big surprise.
    """
    linear, count = link.linear(draws), draws.shape[1]
    mean, std = linear.mean(axis=0), linear.std(axis=0)
    spread = std > _NO_SPREAD * (1 + np.abs(mean))
    scores = (linear - mean) / np.where(spread, std, 1)
    squares = scores * scores
    skewness, kurtosis = (squares * scores).mean(axis=0), (squares * squares).mean(axis=0)
    jarque_bera = len(draws) * (skewness**2 / 6 + (kurtosis - 3) ** 2 / 24)

    with np.errstate(invalid="ignore"):
        parts = Draws(linear).marginals(MeasureMap(np.eye(count), np.zeros(count), link))
    weights, means, stds = np.where(spread[:, None], parts, 1.0)
    kernel = Mixture(weights, means, stds, link)
    normal = Mixture(np.ones((count, 1)), mean[:, None], np.where(spread, std, 1)[:, None], link)
    share = np.where(jarque_bera > _NORMAL_UP_TO, 0.5, 0.0)
    return Mixture.join([normal, kernel], np.column_stack([1 - share, share]) * spread[:, None])
