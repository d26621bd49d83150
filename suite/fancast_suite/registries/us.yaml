# A US round with sw2007. docs/models.md describes the model and its data.
#
#   fancast run                      lists the series that the data lack
#   fancast data fetch               downloads them from FRED
#   fancast run --data FILE ...      takes them from a file instead, such as FRED-QD
title: United States

data:
  - source: fred
    optional: true
    series:
      [GDPC1, PCECC96, FPI, PCECTPI, HOANBS, COMPRNFB, CNP16OV, GDPCTPI, CPIAUCSL, FEDFUNDS, UNRATE,
       GS10]

series:
  GDPC1: {about: "real GDP: FRED GDPC1"}
  PCECC96: {about: "real consumption: FRED PCECC96"}
  FPIx: {about: "real private fixed investment: FRED-QD FPIx, or FRED FPI and PCECTPI"}
  HOANBS: {about: "hours in the non-farm business sector: FRED HOANBS"}
  COMPRNFB: {about: "real hourly compensation in that sector: FRED COMPRNFB"}
  population: {about: "population aged 16 and over: FRED CNP16OV, or FRED-QD's labour force series"}
  GDPCTPI: {about: "GDP price index: FRED GDPCTPI"}
  CPIAUCSL: {about: "CPI: FRED CPIAUCSL"}
  FEDFUNDS: {about: "federal funds rate, per cent: FRED FEDFUNDS", transform: level}
  UNRATE: {about: "unemployment rate: FRED UNRATE", transform: level}
  GS10: {optional: true, transform: level, about: "10-year Treasury yield: FRED GS10"}

derive:
  FPIx: {ratio: [FPI, PCECTPI], times: 100}
  # FRED-QD has no population. It is the labour force over the participation rate.
  labour_force: {sum: [CE16OV, UEMPLT5, UEMP5TO14, UEMP15T26, UEMP27OV]}
  implied_population: {ratio: [labour_force, CIVPART], times: 100}
  population: {splice: [CNP16OV, implied_population]}

targets:
  gdp: {series: GDPC1, measure: yoy, title: GDP growth}
  inflation: {series: GDPCTPI, measure: yoy, title: GDP price inflation}

exclude:
  - {from: 2020Q1, to: 2021Q4}

ensembles:
  univariate:
    - model: ar
      grid: &lags-windows-trends
        lags: [1, 2, 3, 4]
        window: [null, 60, 40]
        detrend: [none, local-mean, difference]
    - {model: random-walk, grid: {average: [4, 20]}}
    - {model: arima, order: [1, 0, 1], window: 80}
  two-variable:
    model: var
    series: [GDPC1, GDPCTPI]
    grid: *lags-windows-trends
  with-interest-rate:
    - {model: var, series: [FEDFUNDS], grid: *lags-windows-trends}
    - {model: var, series: [GDPC1, GDPCTPI, FEDFUNDS], grid: *lags-windows-trends}
  bayesian:
    - model: bvar
      tightness: auto
      grid:
        series:
          - [GDPC1, GDPCTPI, FEDFUNDS]
          - &five [GDPC1, GDPCTPI, FEDFUNDS, UNRATE, CPIAUCSL]
        window: [null, 60]
        detrend: [none, local-mean]
    - model: bvar
      series: *five
      detrend: levels
      tightness: auto
      sum_of_coefficients: auto
      grid: {window: [null, 60]}
  stochastic-volatility:
    - {model: sv-bvar, series: [GDPC1, GDPCTPI, FEDFUNDS]}
    - {model: uc-sv, targets: [inflation]}
  error-correction:
    model: vecm
    series: [GDPC1, PCECC96, FPIx, GDPCTPI]
    rank: 1
  term-structure:
    model: term-structure
    targets: [gdp]
    short: FEDFUNDS
    long: GS10
    grid: {lags: [1, 2], with_level: [false, true]}

combine:
  within: {name: log-score, discount: 0.95}
  across: {name: inverse-mse, discount: 0.95, recalibrate: true}
  from: 1990Q1

dsge:
  model: sw2007
  conditions: {from: ensemble, quarters: 4}
