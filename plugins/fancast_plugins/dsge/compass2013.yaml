mod: compass2013.mod
description: >-
  Our reconstruction of COMPASS, from Kapetanios et al. (2019).
  It is not the Bank of England's code, and this is not the Bank's forecast.
hindsight: the parameters of compass2013 are the paper's prior means, published in 2019.
from: 1975Q1

derive:
  # The Bank's real-time data have the names on the left.
  gdpkp: gdp
  aweagg: average_weekly_earnings
  cpisa: cpi  # not adjusted, hence the step `seasonal` below
  # Business and government investment are published from 1997.
  business_investment_spliced: {splice: [business_investment_ex_nuclear, total_investment]}
  government_total: {sum: [government_consumption, government_investment]}
  government_spending: {splice: [government_total, government_consumption]}
  export_deflator: {ratio: [exports_nominal, exports], times: 100}
  import_deflator: {ratio: [imports_nominal, imports], times: 100}

# Table 6. Its constant trends are not published: here they are sample means, in trade and the world.
observables:
  dlngdpkp: {series: gdpkp, steps: &quantity [log-difference, hide: &covid {from: 2020Q1, to: 2021Q4}]}
  dlnckp: {series: consumption, steps: *quantity}
  dlnikkp: {series: business_investment_spliced, steps: *quantity}
  dlngonskp:
    series: government_spending
    # 2005 saw a transfer of nuclear assets.
    steps: [log-difference, hide: {from: 2005Q2, to: 2005Q3}, hide: *covid]
  dlnxkp: {series: exports, steps: &trade [log-difference, hide: *covid, mean]}
  dlnmkp: {series: imports, steps: *trade}
  dlnpxdef: {series: export_deflator, steps: [log-difference]}
  dlnpmdef: {series: import_deflator, steps: [log-difference]}
  dlnawe: {series: aweagg, steps: [log-difference]}
  dlncpisa: {series: cpisa, steps: [log-difference, seasonal]}
  robs: {series: bank_rate, steps: [quarterly-rate]}
  dlneer: {series: sterling_eri, steps: [log-difference]}
  dlnhrs: {series: hours, steps: *quantity}
  dlnyf: {series: world_imports, steps: *trade}
  dlnpxfdef: {series: world_export_prices, steps: [log-difference, mean]}

outputs:
  gdp: {variable: dlngdpkp, measure: yoy, title: GDP growth}
  cpi: {variable: dlncpisa, measure: yoy, title: CPI inflation}
  bank_rate: {variable: robs, title: Bank Rate, unit: per cent}
  wages: {variable: dlnawe, measure: yoy, title: Wage growth}
  output_gap: {variable: output_gap, title: Output gap, unit: per cent of flexible-price GDP}
  consumption: {variable: dlnckp, measure: yoy, title: Consumption growth}
  investment: {variable: dlnikkp, measure: yoy, title: Business investment growth}
  sterling: {variable: dlneer, measure: yoy, title: Sterling appreciation}

shock_groups:
  UK demand: [e_b, e_i, e_io, e_g, e_m]
  UK costs: [e_muz, e_muv, e_muw, e_mum, e_mux]
  World: [e_zf, e_kf, e_pxf]
  Supply: [e_lap, e_tfp, e_l]
  Monetary policy: [e_r]
  Exchange rate: [e_bf]

policy:
  variables: {inflation: 4*piz, gap: output_gap, rate: 4*r, published: bank_rate}
