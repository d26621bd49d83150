mod: sw2007.mod
description: Our reconstruction of the model of Smets and Wouters (2007). It is not the authors' code.
hindsight: the parameters of sw2007 were estimated on data up to 2004, and published in 2007.

# The series are named as in FRED-QD, which has no population: it is the labour force over the
# participation rate.
derive:
  labour_force: {sum: [CE16OV, UEMPLT5, UEMP5TO14, UEMP15T26, UEMP27OV]}
  population: {ratio: [labour_force, CIVPART], times: 100}
  relative_prices: {ratio: [GDPCTPI, CPIAUCSL]}
  real_wage: {ratio: [COMPRNFB, relative_prices]}  # from consumer to GDP prices

observables:
  dy:
    series: GDPC1
    steps: &quantity
      - log-difference
      - per-head: &people {population: population}
      - hide: &covid {from: 2020Q1, to: 2021Q4}
      - trend-break: &crisis {at: 2008Q1}
  dc: {series: PCECC96, steps: *quantity}
  dinve: {series: FPIx, steps: *quantity}
  labobs: {series: HOANBS, steps: [log, per-head: *people, hide: *covid, trend-break: *crisis]}
  dw: {series: real_wage, steps: [log-difference, hide: *covid, trend-break: *crisis]}
  # The model's means of inflation and the interest rate are those of 1966-2004.
  pinfobs: {series: GDPCTPI, steps: [log-difference, regime-means: &stable {at: [1992Q1]}]}
  robs: {series: FEDFUNDS, steps: [scale: {by: 0.25}, regime-means: *stable]}

outputs:
  gdp: {variable: dy, measure: yoy, title: GDP growth}
  inflation: {variable: pinfobs, measure: yoy, title: GDP price inflation}
  funds_rate: {variable: robs, title: Federal funds rate, unit: per cent}
  real_wages: {variable: dw, measure: yoy, title: Real wage growth}
  output_gap: {variable: output_gap, title: Output gap, unit: per cent of flexible-price GDP}
  consumption: {variable: dc, measure: yoy, title: Consumption growth}
  investment: {variable: dinve, measure: yoy, title: Investment growth}

shock_groups:
  Demand: [eb, eg, eqs]
  Productivity: [ea]
  Price markup: [epinf]
  Wage markup: [ew]
  Monetary policy: [em]

policy:
  variables: {inflation: 4*pinf, gap: output_gap, rate: 4*r, shock: ms, published: funds_rate}
