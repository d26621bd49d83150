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
  i44: {about: "import-weighted krone index: Norges Bank EXR/M.I44.NOK.SP", lag: 1}
  lfs_weeks_worked: {optional: true, about: "hours worked, seasonally adjusted: SSB 13760"}
  labour_cost_manufacturing: {optional: true, about: "hourly labour costs, unadjusted: SSB 07251"}
  log_cpi_ate_imported:
    {optional: true, about: "natural log of CPI-ATE for imported goods, seasonally adjusted"}
  log_foreign_imports: {optional: true, about: "natural log of trading partners' import volumes"}
  foreign_3m_rate: {optional: true, about: "their three-month interest rate, per cent"}
  # Indicators. A `lag` counts back from the origin's middle month, if the series is monthly: the
  # default, 2, is the last month of the quarter before.
  cpi_sa: {optional: true, about: "CPI, seasonally adjusted: SSB 06444"}
  manufacturing_production: {optional: true, about: "manufacturing output, monthly: SSB 07095"}
  goods_consumption: {optional: true, about: "consumption of goods, monthly: SSB 05333"}
  employment: {optional: true, about: "employment: SSB 13760"}
  unemployment_rate: {optional: true, transform: level, about: "unemployment rate: SSB 13760"}
  business_confidence:
    {optional: true, transform: level, about: "confidence in manufacturing: SSB 08267"}
  house_prices:
    {optional: true, transform: growth, about: "prices of existing dwellings: SSB 07221"}

derive:
  cpi_ate_sa: {seasonal: cpi_ate}

targets:
  gdp: {series: gdp_mainland, measure: yoy, title: Mainland GDP growth}
  cpi: {series: cpi_ate_sa, measure: yoy, title: CPI-ATE inflation}

exclude:
  - {from: 2020Q1, to: 2021Q4}

# After Tables 1 and 2 of Bache et al. (2010), on the series at hand: there are none for the
# regional network, long rates, money or CPI components. A model that lacks its series is dropped.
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
    series: [gdp_mainland, cpi_ate_sa]
    grid: *lags-windows-trends
  with-interest-rate:
    - {model: var, series: [policy_rate], grid: *lags-windows-trends}
    - {model: var, series: [gdp_mainland, cpi_ate_sa, policy_rate], grid: *lags-windows-trends}
  bayesian:
    - model: bvar
      tightness: auto
      grid:
        series:
          - [gdp_mainland, cpi_ate_sa, policy_rate]
          - &five [gdp_mainland, cpi_ate_sa, policy_rate, consumption, i44]
        window: [null, 60]
        detrend: [none, local-mean]
    - model: bvar
      series: *five
      detrend: levels
      tightness: auto
      sum_of_coefficients: auto
      grid: {window: [null, 60]}
  stochastic-volatility:
    - {model: sv-bvar, series: [gdp_mainland, cpi_ate_sa, policy_rate]}
    - {model: uc-sv, targets: [cpi]}
  error-correction:
    model: vecm
    series: [gdp_mainland, consumption, cpi_ate_sa, i44]
    rank: 1
  structural: {model: dsge, name: nemo}
  factor:
    - model: factor
      series: [gdp_mainland, cpi_ate_sa, consumption, business_investment, housing_investment,
               exports_traditional_goods, policy_rate, i44, business_confidence, cpi_sa]
      grid: {factors: [1, 2, 3]}
    - model: dynamic-factor
      targets: [gdp]
      series: [manufacturing_production, goods_consumption, employment, lfs_weeks_worked,
               business_confidence, consumption]

  # For GDP alone.
  monthly-indicators:
    - {model: bridge, targets: [gdp], series: [manufacturing_production, goods_consumption]}
    - model: midas
      targets: [gdp]
      grid: {indicator: [manufacturing_production, goods_consumption]}
  households:
    model: var
    targets: [gdp]
    grid: {series: [[consumption], [goods_consumption]], lags: [1, 2, 3], window: [80, 40]}
  building:
    model: var
    targets: [gdp]
    grid: {series: [[housing_investment], [house_prices]], lags: [1, 2, 4], window: [80, 40]}
  industry:
    model: var
    targets: [gdp]
    grid:
      series:
        - [manufacturing_production]
        - [exports_traditional_goods]
        - [business_investment]
        - [oil_investment]
      lags: [1, 2, 3]
      window: [80, 40]
  employment:
    model: var
    targets: [gdp]
    grid: {series: [[employment], [unemployment_rate], [lfs_weeks_worked]], lags: [1, 2, 3, 4]}
  business-surveys:
    model: var
    targets: [gdp]
    series: [business_confidence]
    grid: *lags-windows-trends

  # For inflation alone.
  monthly:
    model: monthly-var
    targets: [cpi]
    window: 60
    grid: {series: [[cpi_ate_sa], [cpi_ate_sa, i44], [cpi_ate_sa, cpi_sa, i44, policy_rate]]}
  exchange-rate: {model: var, targets: [cpi], series: [i44], grid: {lags: [2, 4]}}

combine:
  within: {name: log-score, discount: 0.95}
  across: {name: inverse-mse, discount: 0.95, recalibrate: true}

dsge:
  model: nemo
  conditions: {from: ensemble, quarters: 4}
