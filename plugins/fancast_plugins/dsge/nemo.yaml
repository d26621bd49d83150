mod: nemo.mod
description: >-
  Our reconstruction of NEMO, from appendix A of Bache et al. (2010), with our own parameters.
  It is not Norges Bank's code, and this is not Norges Bank's forecast.
hindsight: the parameters of nemo are our own, calibrated and estimated on data up to 2019.
from: 1995Q1

derive:
  private_investment: {sum: [business_investment, housing_investment]}
  government_spending: {sum: [government_consumption, government_investment]}
  non_oil_exports: {sum: [exports_traditional_goods, exports_services]}
  exports_spliced: {splice: [non_oil_exports, exports_mainland]}
  hours: {splice: [hours_mainland, lfs_weeks_worked]}

# The model has one trend, so each quantity's own mean growth is taken out, and later put back.
observables:
  dlngdp:
    series: gdp_mainland
    steps: &quantity
      - log-difference
      - hide: &covid {from: 2020Q1, to: 2021Q4}
      - trend-break: &crisis {at: 2008Q1}
  dlnc: {series: consumption, steps: *quantity}
  dlninve: {series: private_investment, steps: &lumpy [log-difference, hide: *covid, mean]}
  dlng: {series: government_spending, steps: *quantity}
  dlnoil: {series: oil_investment, steps: *lumpy}
  dlnx: {series: exports_spliced, steps: *quantity}
  dlnhours: {series: hours, steps: *lumpy}
  dlnwage:
    series: labour_cost_manufacturing
    steps: [log-difference, seasonal, trend-break: *crisis]
    relative_to: dlncpi
  dlncpi: {series: cpi_ate_sa, steps: [log-difference]}
  # The two series that are named log_ are natural logarithms.
  dlnpm:
    series: log_cpi_ate_imported
    steps: [scale: {by: 100}, difference, mean]
    relative_to: dlncpi
  robs: {series: policy_rate, steps: [quarterly-rate]}
  dlns: {series: i44, steps: [log-difference]}
  dlnyf:
    series: log_foreign_imports
    steps: [scale: {by: 100}, difference, hide: *covid, trend-break: *crisis]
  robsf: {series: foreign_3m_rate, steps: [quarterly-rate]}

outputs:
  gdp: {variable: dlngdp, measure: yoy, title: Mainland GDP growth}
  cpi: {variable: dlncpi, measure: yoy, title: CPI-ATE inflation}
  policy_rate: {variable: robs, title: Policy rate, unit: per cent}
  wages: {variable: dlnwage, measure: yoy, title: Growth of hourly labour costs}
  output_gap: {variable: output_gap, title: Output gap, unit: per cent of trend GDP}
  consumption: {variable: dlnc, measure: yoy, title: Consumption growth}
  investment: {variable: dlninve, measure: yoy, title: Private investment growth}
  krone: {variable: dlns, title: "Exchange rate (I-44; up is a weaker krone)", unit: 1995 = 100}

shock_groups:
  Domestic demand: [e_u, e_i, e_g]
  Oil investment: [e_oil]
  Prices and wages: [e_theta, e_psi]
  Productivity: [e_z, e_l]
  Foreign demand: [e_yf, e_x]
  Foreign prices: [e_mcf, e_pif]
  Foreign interest rates: [e_rf]
  Exchange rate: [e_b]
  Monetary policy: [e_r]

policy:
  variables: {inflation: 4*inflation, gap: output_gap, rate: 4*r_star, published: policy_rate}
