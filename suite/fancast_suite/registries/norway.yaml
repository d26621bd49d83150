# A Norwegian round with nemo. docs/models.md describes the model and its data.
#
#   fancast run                      lists the series that the data lack
#   fancast data fetch               downloads those that Statistics Norway and Norges Bank publish
#   fancast run --data FILE ...      adds your own, which replace any of the same name
title: Norway

data:
  - source: ssb
    optional: true
    series:
      gdp_mainland: {table: "09190", Makrost: bnpb.nr23_9fn, ContentsCode: &real FastePriserSesJust}
      consumption: {table: "09190", Makrost: koh.nrpriv, ContentsCode: *real}
      business_investment: {table: "09190", Makrost: bif.nr83naer, ContentsCode: *real}
      housing_investment: {table: "09190", Makrost: bif.nr8368, ContentsCode: *real}
      oil_investment: {table: "09190", Makrost: bif.nr83oljroer, ContentsCode: *real}
      government_consumption: {table: "09190", Makrost: koo.nroff, ContentsCode: *real}
      government_investment: {table: "09190", Makrost: bif.nr84_5, ContentsCode: *real}
      exports_traditional_goods: {table: "09190", Makrost: eks.nrtradvare, ContentsCode: *real}
      exports_services: {table: "09190", Makrost: eks.nrtjen, ContentsCode: *real}
      cpi_ate: {table: "14706", KPIavledetSerie: KPI-JAE, ContentsCode: KPIJustIndMnd}
  - source: sdmx
    optional: true
    service: norges-bank
    series: {policy_rate: IR/M.KPRA.SD.R, i44: EXR/M.I44.NOK.SP}

# Quantities are at constant prices, seasonally adjusted.
series:
  gdp_mainland: {about: "mainland GDP: SSB 09190 bnpb.nr23_9fn"}
  consumption: {about: "consumption of households and NPISH: SSB 09190 koh.nrpriv"}
  business_investment: {about: "investment of mainland industries: SSB 09190 bif.nr83naer"}
  housing_investment: {about: "investment in dwellings: SSB 09190 bif.nr8368"}
  oil_investment: {about: "investment in extraction and pipelines: SSB 09190 bif.nr83oljroer"}
  government_consumption: {about: "government consumption: SSB 09190 koo.nroff"}
  government_investment: {about: "government investment: SSB 09190 bif.nr84_5"}
  exports_traditional_goods: {about: "exports of traditional goods: SSB 09190 eks.nrtradvare"}
  exports_services: {about: "exports of services: SSB 09190 eks.nrtjen"}
  cpi_ate_sa:
    about: CPI-ATE, seasonally adjusted; or give cpi_ate, SSB 14706 KPI-JAE, to be adjusted here
  policy_rate: {about: "policy rate, per cent: Norges Bank IR/M.KPRA.SD.R", transform: level}
  i44: {about: "import-weighted krone index: Norges Bank EXR/M.I44.NOK.SP"}
  lfs_weeks_worked: {optional: true, about: "hours worked, seasonally adjusted: SSB 13760"}
  labour_cost_manufacturing: {optional: true, about: "hourly labour costs, unadjusted: SSB 07251"}
  log_cpi_ate_imported:
    {optional: true, about: "natural log of CPI-ATE for imported goods, seasonally adjusted"}
  log_foreign_imports: {optional: true, about: "natural log of trading partners' import volumes"}
  foreign_3m_rate: {optional: true, about: "their three-month interest rate, per cent"}

derive:
  cpi_ate_sa: {seasonal: cpi_ate}

targets:
  gdp: {series: gdp_mainland, measure: yoy, title: Mainland GDP growth}
  cpi: {series: cpi_ate_sa, measure: yoy, title: CPI-ATE inflation}

exclude:
  - {from: 2020Q1, to: 2021Q4}

ensembles:
  univariate:
    model: ar
    grid: {lags: [1, 2, 4], window: [null, 40]}
  bayesian:
    model: bvar
    grid:
      series: [[gdp_mainland, cpi_ate_sa, policy_rate], [gdp_mainland, cpi_ate_sa, policy_rate, i44]]
      detrend: [none, local-mean]

combine: {within: log-score, across: inverse-mse}

dsge:
  model: nemo
  conditions: {from: ensemble, quarters: 4}
