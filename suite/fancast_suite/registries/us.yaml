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
      [GDPC1, PCECC96, FPI, PCECTPI, HOANBS, COMPRNFB, CNP16OV, GDPCTPI, CPIAUCSL, FEDFUNDS, UNRATE]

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
    model: ar
    grid: {lags: [1, 2, 4], window: [null, 40]}
  bayesian:
    model: bvar
    grid:
      series: [[GDPC1, GDPCTPI, FEDFUNDS], [GDPC1, GDPCTPI, FEDFUNDS, UNRATE]]
      detrend: [none, local-mean]

combine: {within: log-score, across: inverse-mse, from: 1990Q1}

dsge:
  model: sw2007
  conditions: {from: ensemble, quarters: 4}
