# A UK round on the Bank of England's real-time data. docs/registry.md explains every key, and
# docs/accuracy.md how these models were chosen and how well they forecast.
title: United Kingdom

data:
  - source: uk-real-time

targets:
  gdp: {series: gdpkp, measure: yoy, title: GDP growth}
  cpi: {series: cpisa, measure: yoy, title: CPI inflation}

# The pandemic decides neither coefficients nor weights.
exclude:
  - {from: 2020Q1, to: 2021Q4}

# Ensembles get much the same weight, so a family of models counts for more if it has its own.
# Larger systems help with GDP but not with inflation, for which they share one ensemble.
ensembles:
  univariate:
    - model: ar
      grid: {lags: [1, 2, 3, 4], window: [null, 60], detrend: [none, local-mean, difference]}
    - model: random-walk
      targets: [gdp]
      grid: {average: [1, 4, 8, 20]}
  two-variable:
    model: var
    series: [gdpkp, cpisa]
    grid: {lags: [1, 2, 3, 4], window: [null, 60], detrend: [none, local-mean]}
  small-bayesian:
    model: bvar
    series: [gdpkp, cpisa]
    grid: {lags: [2, 4], tightness: [0.1, 0.2, 0.4], window: [null, 40], detrend: [none, local-mean]}
  volatility:
    - {model: sv-bvar, targets: [gdp], series: [gdpkp, cpisa], lags: 4, detrend: local-mean}
    - {model: sv-bvar, targets: [gdp], series: [gdpkp, cpisa, unemp], lags: 2, detrend: local-mean}
    - {model: sv-bvar, targets: [cpi], series: [gdpkp, cpisa], grid: {lags: [2, 4]}}

  # GDP only
  labour-market:
    model: var
    targets: [gdp]
    series: [gdpkp, cpisa, unemp]
    grid: {lags: [1, 2, 3, 4], window: [null, 60], detrend: [none, local-mean]}
  large-bayesian:
    model: bvar
    targets: [gdp]
    grid:
      series: [[gdpkp, cpisa, bank_rate], [gdpkp, cpisa, bank_rate, unemp, aweagg]]
      lags: [2, 4]
      tightness: [0.1, 0.2, 0.4]
      window: [null, 40]
      detrend: [none, local-mean]
  factor:
    model: factor
    targets: [gdp]
    series: [gdpkp, cpisa, bank_rate, unemp, aweagg]
    grid: {factors: [1, 2], lags: [1, 2], window: [null, 60], detrend: [none, local-mean]}

  # Inflation only
  random-walk:
    model: random-walk
    targets: [cpi]
    grid: {average: [1, 4, 8, 20]}
  trend:
    model: uc-sv
    targets: [cpi]
  larger-systems:
    - model: var
      targets: [cpi]
      grid:
        series: [[gdpkp, cpisa, bank_rate], [gdpkp, cpisa, unemp], [gdpkp, cpisa, aweagg]]
        lags: [1, 2, 3, 4]
        window: [null, 60]
        detrend: [none, local-mean]
    - model: bvar
      targets: [cpi]
      series: [gdpkp, cpisa, bank_rate, unemp, aweagg]
      grid:
        lags: [2, 4]
        tightness: [0.1, 0.2, 0.4]
        window: [null, 40]
        detrend: [none, local-mean]
    - model: factor
      targets: [cpi]
      series: [gdpkp, cpisa, bank_rate, unemp, aweagg]
      grid: {factors: [1, 2], lags: [1, 2], window: [null, 60], detrend: [none, local-mean]}

# No model allows for revisions to the data. Recalibration does, from the pool's own past errors.
combine:
  within: {name: log-score, discount: 0.95}
  across: {name: inverse-mse, discount: 0.95, recalibrate: true}

dsge:
  model: uk2025
  conditions: {from: ensemble, quarters: 4}

events:
  Inflation above 2% throughout the coming year: cpi > 2 in all of 0..3
  Two quarters of falling GDP in the coming year: gdp.qoq < 0 in 2 consecutive of 0..3

# `fancast scenarios` lists the examples. Each one listed adds a second or two, and a chart to the report.
# scenarios: [lower-world-trade, weaker-demand]

backtest:
  rivals: [compass unconditional, mpr, bvar unconditional, baseline ar(p) model]
  exclude:
    - {from: 2020Q1, to: 2022Q2, variables: [gdp]}
