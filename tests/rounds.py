"""Small rounds, for the tests of everything that needs one."""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd

FIXTURES = Path(__file__).parent / "fixtures"

REGISTRY = """\
title: Testland
data: [data.csv]
targets:
  gdp: {series: output, measure: yoy, title: GDP growth}
  cpi: {series: prices, measure: yoy, title: Inflation}
ensembles:
  univariate: {model: ar, grid: {lags: [1, 2]}}
  joint: {model: var, series: [output, prices, rate], grid: {lags: [1, 2]}}
combine: {within: log-score, across: inverse-mse, from: 2016Q1}
dsge:
  model: small.yaml
  conditions: {from: ensemble, quarters: 4}
  draws: 2000
"""

# The real vintages and the full uk2025 model, under a few of the default's forecasters.
UK_REGISTRY = """\
data: [{source: uk-real-time}]
targets: {gdp: {series: gdpkp}, cpi: {series: cpisa}}
exclude: [{from: 2020Q1, to: 2021Q4}]
ensembles:
  univariate: {model: ar, grid: {lags: [1, 4], detrend: [none, local-mean]}}
  bayesian: {model: bvar, series: [gdpkp, cpisa, bank_rate, unemp, aweagg]}
combine: {from: 2016Q1}
dsge: {model: uk2025, conditions: {from: ensemble, quarters: 4}}
"""


def made_up_data(last="2019Q4"):
    dates = pd.period_range("2000Q1", "2024Q4", freq="Q", name="date")
    rng, state, rows = np.random.default_rng(7), np.zeros(3), []
    transition = np.array([[0.4, 0, -0.1], [0.1, 0.6, 0], [0.1, 0.3, 0.8]])
    for _ in dates:
        state = transition @ state + rng.normal(0, [0.5, 0.25, 0.3])
        rows.append(state + np.array([0.5, 0.5, 3.0]))
    frame = pd.DataFrame(rows, dates, ["output", "prices", "rate"])
    frame[["output", "prices"]] = 100 * np.exp(frame[["output", "prices"]].cumsum() / 100)
    return frame[:last]


def write_registry(folder, *changes):
    """The registry with its data and model. Each change is an (old, new) pair of texts."""
    folder.mkdir(parents=True, exist_ok=True)
    made_up_data().to_csv(folder / "data.csv")
    for name in ("small.mod", "small.yaml"):
        shutil.copy(FIXTURES / "models" / name, folder)
    text = REGISTRY
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    (folder / "registry.yaml").write_text(text, encoding="utf-8")
    return folder / "registry.yaml"
