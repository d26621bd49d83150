"""A VAR's forecast as a linear function of its shocks, ready to take conditions."""

import numpy as np
import pandas as pd

from fancast import History
from fancast.base.projection import Projection
from fancast.ensemble.target import HORIZONS
from fancast_plugins.forecasters.autoregression import Autoregression, starting_row
from fancast_plugins.forecasters.detrending import Gaps


def project(
    fitted: Autoregression, gaps: Gaps, history: History, series: tuple[str, ...]
) -> Projection:
    """Shocks are in standard deviations, orthogonalised in the order of the series.

    Shocks before the origin, and doubt about coefficients, become the projection's unknowns once
    they are conditioned on the ragged edge.
    """
    values, n = gaps.observed, len(series)
    ends = [history.quarterly(name).index[-1] for name in series]
    steps = [history.origin.ordinal + HORIZONS - 1 - end.ordinal for end in ends]
    start = starting_row(values, fitted.lags, len(values) + HORIZONS - max(steps))
    length = len(values) + HORIZONS - start
    mean, loading = fitted.linear(values, start, length, np.arange(length * n))

    since, (past, future) = values[start:].ravel(), np.hsplit(loading, [-HORIZONS * n])
    if len(seen := np.flatnonzero(~np.isnan(since))):
        basis, triangle = np.linalg.qr(past[seen].T, mode="complete")
        scores = np.linalg.solve(triangle[: len(seen)].T, since[seen] - mean[seen])
        mean, past = mean + past @ basis[:, : len(seen)] @ scores, past @ basis[:, len(seen) :]
    mean, loading = mean.reshape(length, n), np.hstack([past, future]).reshape(length, n, -1)

    published = history.panel(series).observed[start:]
    for column, ahead in enumerate(steps):
        matrix, offset = gaps.to_values(column, ahead)
        mean[-ahead:, column] = matrix @ mean[-ahead:, column] + offset
        loading[-ahead:, column] = matrix @ loading[-ahead:, column]
        mean[:-ahead, column], loading[:-ahead, column] = published[: length - ahead, column], 0.0
    return Projection(
        variables=series,
        dates=pd.period_range(end=history.origin + HORIZONS - 1, periods=length),
        mean=mean,
        loading=loading,
        shocks=tuple(f"{name}.shock" for name in series),
        shock_dates=pd.period_range(history.origin, periods=HORIZONS),
        shock_factor=np.eye(n),
    )
