"""Simulated data for the tests of forecasters."""

import numpy as np
import pandas as pd

from fancast import History
from fancast.data.snapshot import Snapshot
from fancast.ensemble.target import Exclusion

ORIGIN = pd.Period("2024Q1")
TRANSITION = np.array([[0.6, 0.2, 0.0], [0.1, 0.5, 0.1], [0.0, 0.3, 0.7]])
IMPACT = np.array([[1.0, 0.0, 0.0], [0.5, 0.8, 0.0], [0.2, 0.3, 0.6]])
COVID = (Exclusion(first="2020Q1", last="2021Q4"),)


def by_quarter(values, names="yab"):
    values = np.reshape(values, (len(values), -1))
    dates = pd.period_range(end=ORIGIN - 1, periods=len(values))
    return pd.DataFrame(values, dates, list(names)[: values.shape[1]])


def by_month(values, name, extra=0):
    """A series that ends `extra` months into the origin's quarter."""
    end = ORIGIN.asfreq("M", "start") - 1 + extra
    return pd.Series(values, pd.period_range(end=end, periods=len(values)), name=name)


def autoregressive(shocks, transition):
    values = np.array(shocks, float)
    for t in range(1, len(values)):
        values[t] += np.dot(transition, values[t - 1])
    return values


def economy(periods=120, seed=0):
    """A VAR(1) of y, a and b."""
    shocks = np.random.default_rng(seed).standard_normal((periods, 3)) @ IMPACT.T
    return by_quarter(2 + autoregressive(shocks, TRANSITION))


def history(*data, target="y", growth=(), exclusions=(), seed=0):
    """From frames and series. All are modelled as levels, but those named in `growth`."""
    columns = [column for one in data for _, column in pd.DataFrame(one).items()]
    series = {c.name: c.loc[c.first_valid_index() : c.last_valid_index()] for c in columns}
    transforms = {name: "growth" if name in growth else "level" for name in series}
    return History(target, Snapshot(ORIGIN, series, transforms), exclusions, seed)


def moments(paths):
    """The mean and the standard deviation at each step."""
    if hasattr(paths, "values"):
        return paths.values.mean(axis=0), paths.values.std(axis=0)
    return paths.mean, np.sqrt(np.diag(paths.covariance))
