"""Statistical estimates of the output gap. Each takes 100 × the log of GDP, with NaN for gaps."""

import warnings

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.linalg import spsolve

from fancast.base.errors import warn

_YEARS_FOR_FIRST_CAPITAL = 5


def hodrick_prescott(series: pd.Series, smoothing: float) -> pd.Series:
    """The cycle. Missing quarters get no weight, which statsmodels' filter does not allow."""
    size = len(series)
    curvature = sparse.diags([1.0, -2.0, 1.0], [0, 1, 2], shape=(size - 2, size))
    system = sparse.diags(series.notna().to_numpy(float)) + smoothing * curvature.T @ curvature
    return series - spsolve(system.tocsc(), series.fillna(0.0).to_numpy())


def unobserved_components(output: pd.Series) -> pd.Series:
    """An AR(2) cycle about a trend whose growth is a random walk, by maximum likelihood."""
    from statsmodels.tsa.statespace.structural import UnobservedComponents

    model = UnobservedComponents(
        output.to_numpy() - output.mean(),
        level=True,
        trend=True,
        stochastic_trend=True,
        autoregressive=2,
    )
    variance = output.diff().var()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        fit = model.fit([variance / 1000, variance / 2, 1.3, -0.4], maxiter=200, disp=False)
    if not fit.mle_retvals["converged"]:
        warn("the unobserved-components estimate did not converge. Read it with care.")
    return pd.Series(fit.autoregressive.smoothed, output.index).where(output.notna())


def production_function(
    output: pd.Series,
    labour: pd.Series,
    capital: pd.Series | None,
    labour_share: float,
    smoothing: float,
    labour_smoothing: float,
) -> pd.Series:
    """Cobb-Douglas: potential output has trend labour, actual capital and trend productivity.

    Without capital, its growth is counted in productivity's.
    """
    productivity = output - labour_share * labour
    if capital is not None:
        productivity -= (1 - labour_share) * capital
    slack = hodrick_prescott(labour.where(output.notna()), labour_smoothing)
    return labour_share * slack + hodrick_prescott(productivity, smoothing)


def capital_stock(investment: pd.Series, depreciation: float) -> pd.Series:
    """At the start of each quarter, by perpetual inventory from a stock in balanced growth."""
    flows = investment.interpolate(limit_direction="both").to_numpy()
    early = flows[: 4 * _YEARS_FOR_FIRST_CAPITAL + 1]
    growth = max((early[-1] / early[0]) ** (1 / (len(early) - 1)) - 1, 0.0)
    stock = [flows[0] / (growth + depreciation)]
    for flow in flows:
        stock.append((1 - depreciation) * stock[-1] + flow)
    return pd.Series(np.array(stock), pd.period_range(investment.index[0], periods=len(stock)))
