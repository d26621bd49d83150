import numpy as np
import pandas as pd
import pytest

import fancast

MODEL = """
var growth inflation rate;
varexo demand cost policy;
model(linear);
growth = 0.3 + 0.5*growth(-1) + demand;
inflation = 0.2 + 0.6*inflation(-1) + 0.2*demand + cost;
[name='policy rule'] rate = 0.7*rate(-1) + 2*inflation + policy;
end;
shocks; var demand; stderr 0.5; var cost; stderr 0.2; var policy; stderr 0.1; end;
varobs growth inflation rate;
"""
DECLARATION = """
mod: small.mod
hindsight: the parameters are the true ones.
observables:
  growth: {series: output, steps: [log-difference]}
  inflation: {series: prices, steps: [log-difference]}
outputs:
  rate: {variable: rate}
"""
REGISTRY = """
data: [data.csv]
targets:
  gdp: {series: output}
  cpi: {series: prices}
ensembles:
  "=<b>ar": {model: ar, grid: {lags: [1, 2]}}
  walk: {model: random-walk}
"""
DSGE = "dsge: {model: small.yaml, draws: 1000}\n"


def vintages():
    """2000Q1 to 2012Q4, as published from 2008Q1 on: revised and rebased every quarter."""
    rng, dates = np.random.default_rng(0), pd.period_range("2000Q1", "2012Q4", freq="Q")
    levels = np.exp(rng.normal([0.6, 0.5], [0.5, 0.2], (len(dates), 2)).cumsum(axis=0) / 100)
    rate, tables = rng.normal(3.3, 0.3, len(dates)), []
    for count in range(32, len(dates) + 1):
        revised = (100 + count) * levels[:count] * rng.lognormal(0, 0.001, (count, 2))
        table = pd.DataFrame(revised, columns=["output", "prices"]).assign(rate=rate[:count])
        tables.append(table.assign(date=dates[:count], vintage=dates[count - 1] + 1))
    return pd.concat(tables).melt(["date", "vintage"])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("economy")
    vintages().to_csv(folder / "data.csv", index=False)
    texts = {"small.mod": MODEL, "small.yaml": DECLARATION, "ensemble.yaml": REGISTRY}
    for name, text in (texts | {"whole.yaml": REGISTRY + DSGE}).items():
        (folder / name).write_text(text)
    return folder


@pytest.fixture(scope="module")
def result(folder):
    return fancast.run_backtest(folder / "whole.yaml", "2010Q1", "2010Q3", jobs=1)
