mod: uk2025.mod
description: >-
  Our reconstruction of the model of Albuquerque et al. (2025).
  It is not the Bank of England's code, and this is not the Bank's forecast.
hindsight: >-
  the parameters of uk2025 are the paper's posterior means, estimated on data up to 2023
  and published in 2025.
from: 1990Q2

observables:
  dlngdpkp:
    series: gdpkp
    steps: [log-difference, hide: {from: 2020Q1, to: 2021Q4}, trend-break: {at: 2008Q1}]
  dlncpisa: {series: cpisa, steps: [log-difference]}
  dlnaweagg: {series: aweagg, steps: [log-difference, trend-break: {at: 2008Q1}]}
  robs: {series: bank_rate, steps: [quarterly-rate]}

outputs:
  gdp: {variable: dlngdpkp, measure: yoy, title: GDP growth}
  cpi: {variable: dlncpisa, measure: yoy, title: CPI inflation}
  bank_rate: {variable: robs, title: Bank Rate, unit: per cent}
  wages: {variable: dlnaweagg, measure: yoy, title: Wage growth}
  output_gap: {variable: output_gap, title: Output gap, unit: per cent of flexible-price GDP}
