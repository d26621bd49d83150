mod: uk2025.mod
description: >-
  Our reconstruction of the model of Albuquerque et al. (2025).
  It is not the Bank of England's code, and this is not the Bank's forecast.
hindsight: >-
  the parameters of uk2025 are the paper's posterior means, estimated on data up to 2023
  and published in 2025.
from: 1990Q2

derive:
  # The Bank's real-time data have the names on the left.
  gdpkp: gdp
  cpisa: cpi_sa
  aweagg: average_weekly_earnings
  # Business and government investment are published from 1997.
  business_investment_spliced: {splice: [business_investment_ex_nuclear, total_investment]}
  government_total: {sum: [government_consumption, government_investment]}
  government_spending: {splice: [government_total, government_consumption]}
  export_deflator: {ratio: [exports_nominal, exports], times: 100}
  import_deflator: {ratio: [imports_nominal, imports], times: 100}
  energy_prices: {splice: [cpi_energy, cpi_energy_proxy]}
  # The weights are the two areas' rough shares of UK trade.
  euro_policy_rate:
    {splice: [euro_area_policy_rate, germany_policy_rate, ecb_deposit_rate], link: none}
  world_policy_rate: {sum: {euro_policy_rate: 0.64, us_policy_rate: 0.36}}

# Section 3.2: growth rates, a break in their means in 2008, and quantities bridged over Covid.
observables:
  dlngdpkp:
    series: gdpkp
    steps: &quantity [log-difference, hide: {from: 2020Q1, to: 2021Q4}, trend-break: {at: 2008Q1}]
  dlnckp: {series: consumption, steps: *quantity}
  dlnikkp: {series: business_investment_spliced, steps: *quantity}
  dlngonskp:
    series: government_spending
    steps:
      - log-difference
      - hide: {from: 2005Q2, to: 2005Q3}  # a transfer of nuclear assets
      - hide: {from: 2020Q1, to: 2021Q4}
      - trend-break: {at: 2008Q1}
  dlnxkp: {series: exports, steps: *quantity}
  dlnmkp: {series: imports, steps: *quantity}
  dlnhrs: {series: hours, steps: *quantity}
  dlncpisa: {series: cpisa, steps: [log-difference]}
  # CPI inflation keeps its own mean. Taking out those of other prices would make relative prices
  # drift by the whole overshoot of the target, so their trends are relative to the CPI.
  dlnaweagg:
    series: aweagg
    steps: &price [log-difference, trend-break: {at: 2008Q1}]
    relative_to: dlncpisa
  dlnpmdef: {series: import_deflator, steps: *price, relative_to: dlncpisa}
  dlnpxdef: {series: export_deflator, steps: *price, relative_to: dlncpisa}
  # 0.07 is about the weight of energy in the CPI.
  encontqoq: {series: energy_prices, steps: [log-difference, scale: {by: 0.07}, mean]}
  robs: {series: bank_rate, steps: [quarterly-rate]}
  dlneer: {series: sterling_eri, steps: [log-difference]}
  dlngdpfkp: {series: world_gdp, steps: *quantity}
  dlnyfkp: {series: world_imports, steps: *quantity}
  dlncpif: {series: world_cpi, steps: [log-difference, mean]}
  dlnpxfdef: {series: world_export_prices, steps: *price, relative_to: dlncpif}
  robsf: {series: world_policy_rate, steps: [quarterly-rate]}

outputs:
  gdp: {variable: dlngdpkp, measure: yoy, title: GDP growth}
  cpi: {variable: dlncpisa, measure: yoy, title: CPI inflation}
  bank_rate: {variable: robs, title: Bank Rate, unit: per cent}
  wages: {variable: dlnaweagg, measure: yoy, title: Wage growth}
  output_gap: {variable: output_gap, title: Output gap, unit: per cent of flexible-price GDP}
  consumption: {variable: dlnckp, measure: yoy, title: Consumption growth}
  investment: {variable: dlnikkp, measure: yoy, title: Business investment growth}
  sterling: {variable: dlneer, measure: yoy, title: Sterling appreciation}

# Footnote 12
shock_groups:
  UK demand: [eta_b, eta_c, eta_m, eta_i, eta_io, eta_g]
  UK costs: [eta_muz, eta_muztemp, eta_muv, eta_muw, eta_mum, eta_mux]
  Global demand: [eta_cf, eta_rf, eta_zf, eta_kappaf]
  Global costs: [eta_muvf, eta_pxf]
  Supply: [eta_tfp, eta_lap, eta_nonL, eta_omegaf, eta_l]
  Energy: [eta_pe]
  Monetary conditions: [eta_r, eta_bf]

policy:
  variables: {inflation: 4*pic, gap: output_gap, rate: 4*r, published: bank_rate}
