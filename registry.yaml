# A UK round on the Bank of England's real-time data. docs/registry.md explains every key.
title: United Kingdom

data:
  - source: uk-real-time

targets:
  gdp: {series: gdpkp, measure: yoy, title: GDP growth}
  cpi: {series: cpisa, measure: yoy, title: CPI inflation}

# The pandemic decides neither coefficients nor weights.
exclude:
  - {from: 2020Q1, to: 2021Q4}

ensembles:
  univariate:
    - model: ar
      grid:
        lags: [1, 2, 3, 4]
        window: [null, 60, 40]
        detrend: [none, local-mean, difference]
    - model: random-walk
      grid: {average: [1, 4, 8, 20]}
  two-variable:
    model: var
    series: [gdpkp, cpisa]
    grid:
      lags: [1, 2, 3, 4]
      window: [null, 60, 40]
      detrend: [none, local-mean, difference]
  three-variable:
    model: var
    grid:
      series: [[gdpkp, cpisa, bank_rate], [gdpkp, cpisa, unemp], [gdpkp, cpisa, aweagg]]
      lags: [1, 2, 3, 4]
      window: [null, 60]
      detrend: [none, local-mean]
  bayesian:
    model: bvar
    grid:
      series: [[gdpkp, cpisa, bank_rate], [gdpkp, cpisa, bank_rate, unemp, aweagg]]
      lags: [2, 4]
      tightness: [0.1, 0.2, 0.4]
      detrend: [none, local-mean]
  factor:
    model: factor
    series: [gdpkp, cpisa, bank_rate, unemp, aweagg]
    grid:
      factors: [1, 2]
      lags: [1, 2]
      window: [null, 60]
      detrend: [none, local-mean]

combine: {within: log-score, across: inverse-mse}

dsge:
  model: uk2025
  conditions: {from: ensemble, quarters: 4}
