"""A backtest's tables, besides its scores."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from fancast.analysis.evaluation import exchange
from fancast.ensemble.pool import Pool
from fancast.ensemble.target import HORIZONS
from fancast.round.backtest.variables import Scored

GRAND_ENSEMBLE = "grand ensemble"
_POINTS = 161


def weight_table(pools: Mapping[str, Pool], origins: pd.PeriodIndex) -> pd.DataFrame:
    names, tables = ["origin", "horizon", "ensemble"], {}
    for variable, pool in pools.items():
        index = pd.MultiIndex.from_product(
            [origins, range(HORIZONS), list(pool.models)], names=names
        )
        tables[variable] = pd.Series(pool.across[-len(origins) :].ravel(), index, name="across")
    return pd.concat(tables, names=["variable"]).reset_index()


def density_table(pools: Mapping[str, Pool]) -> pd.DataFrame:
    """Each ensemble's density at the last origin, over the range of the grand ensemble."""
    tables = []
    for variable, pool in pools.items():
        for horizon in range(HORIZONS):
            ends = pool.grand[-1, horizon].quantile(np.array([0.001, 0.999]))
            values = np.linspace(ends[0], ends[1], _POINTS)
            for name, densities in [*pool.ensembles.items(), (GRAND_ENSEMBLE, pool.grand)]:
                if (density := densities[-1, horizon]).present:
                    labels = {"variable": variable, "horizon": horizon, "ensemble": name}
                    curve = {"value": values, "density": np.exp(density.logpdf(values))}
                    tables.append(pd.DataFrame(labels | curve))
    return pd.concat(tables, ignore_index=True)


def exchange_tables(
    levels: pd.DataFrame, variables: Mapping[str, Scored], origins: pd.PeriodIndex
) -> dict[str, pd.DataFrame]:
    """Under the names of the series. Of two variables with one series, the first is exported."""
    chosen = {one.series.name: (name, one.series) for name, one in [*variables.items()][::-1]}
    renamed = levels.variable.map({name: series.name for name, series in chosen.values()})
    levels = levels.assign(variable=renamed).dropna(subset="variable")
    outturns = []
    for _, series in chosen.values():
        last = series.values.columns[-1] if series.has_vintages else series.values.index[-1] + 1
        vintages = pd.period_range(origins[0], max(last.asfreq("Q"), origins[-1]))
        outturns.append(exchange.outturn_table(series, vintages))
    return {
        "outturns": pd.concat(outturns, ignore_index=True),
        "points": exchange.point_table(levels),
        "quantiles": exchange.quantile_table(levels),
    }
