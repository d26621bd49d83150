mod: ho2010.mod
description: >-
  Our reconstruction of the model of Harrison and Oomen (2010), at the paper's posterior mode.
  It is not the authors' code, and this is not the Bank of England's forecast.
hindsight: the parameters of ho2010 were estimated on data up to 2007, and published in 2010.
from: 1972Q3

derive:
  consumption_deflator: {ratio: [consumption_nominal, consumption], times: 100}
  hourly_pay: {ratio: [compensation_of_employees, hours]}
  real_wage: {ratio: [hourly_pay, consumption_deflator]}
  # Where the trade-weighted series run out, the United States stands in for the world.
  world_demand: {splice: [world_gdp, us_gdp]}
  world_prices: {splice: [world_cpi, us_cpi]}
  traded_prices: {ratio: [world_export_prices, world_cpi]}
  us_traded_prices: {ratio: [WPSFD49207, us_cpi]}  # producer prices of finished goods, in FRED-QD
  world_relative_prices: {splice: [traded_prices, us_traded_prices]}
  euro_policy_rate:
    {splice: [euro_area_policy_rate, germany_policy_rate, ecb_deposit_rate], link: none}
  world_policy_rate: {sum: {euro_policy_rate: 0.64, us_policy_rate: 0.36}}

# Appendix B: log-linear trends in real variables, and a mean for each monetary regime in the rest.
observables:
  yv:
    series: gva
    steps: &per-head
      - log
      - per-head: {population: population_16plus}
      - hide: &covid {from: 2020Q1, to: 2021Q4}
      - linear-trend
      - scale: &fraction {by: 0.01}
  c: {series: consumption, steps: *per-head}
  inve: {series: total_investment, steps: *per-head}
  h: {series: hours, steps: *per-head}
  w: {series: real_wage, steps: [log, hide: *covid, linear-trend, scale: *fraction]}
  rg:
    series: bank_rate
    steps: &rate [quarterly-rate, regime-means: &regimes {at: [1972Q3, 1993Q1]}, scale: *fraction]
  pdot:
    series: consumption_deflator
    steps: &inflation [log-difference, regime-means: *regimes, scale: *fraction]
  cf: {series: world_demand, steps: [log, hide: *covid, quadratic-trend, scale: *fraction]}
  rf: {series: world_policy_rate, steps: *rate}
  pdotf: {series: world_prices, steps: *inflation}
  pxf: {series: world_relative_prices, steps: [log, linear-trend, scale: *fraction]}

outputs:
  gdp: {variable: yv, measure: yoy, title: Growth of gross value added}
  inflation: {variable: pdot, measure: yoy, title: Consumer price inflation}
  bank_rate: {variable: rg, title: Bank Rate, unit: per cent}
  real_wages: {variable: w, measure: yoy, title: Real wage growth}
  output_gap: {variable: output_gap, title: Output gap, unit: per cent}
  consumption: {variable: c, measure: yoy, title: Consumption growth}
  investment: {variable: inve, measure: yoy, title: Investment growth}

shock_groups:
  Demand: [e_con, e_inv, e_g]
  Supply: [e_tfp, e_hw]
  Costs: [e_inf]
  Monetary policy: [e_mp]
  World: [e_cf, e_pdotf, e_pxf, e_rf]

policy:
  variables: {inflation: 400*pdot, gap: output_gap, rate: 400*rg, shock: mp, published: bank_rate}
