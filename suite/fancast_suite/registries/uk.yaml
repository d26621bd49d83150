# A UK round with all 19 observables of uk2025. docs/models.md describes the model and its data.
#
#   fancast run                      lists the series that the data lack
#   fancast data fetch               downloads those that the ONS, the Bank and FRED publish
#   fancast run --data FILE ...      adds your own, which replace any of the same name
title: United Kingdom

data:
  - source: ons
    optional: true
    frequency: quarterly
    series:
      gdp: economy/grossdomesticproductgdp/timeseries/abmi/pn2
      household_consumption: economy/nationalaccounts/satelliteaccounts/timeseries/abjr/pn2
      npish_consumption: economy/nationalaccounts/satelliteaccounts/timeseries/hayo/pn2
      business_investment_ex_nuclear: economy/grossdomesticproductgdp/timeseries/gan8/cxnv
      total_investment: economy/grossdomesticproductgdp/timeseries/npqt/pn2
      government_consumption: economy/grossdomesticproductgdp/timeseries/nmry/pn2
      government_investment: economy/grossdomesticproductgdp/timeseries/dlwf/pn2
      exports: economy/nationalaccounts/balanceofpayments/timeseries/ikbk/pn2
      imports: economy/nationalaccounts/balanceofpayments/timeseries/ikbl/pn2
      exports_nominal: economy/nationalaccounts/balanceofpayments/timeseries/ikbh/pn2
      imports_nominal: economy/nationalaccounts/balanceofpayments/timeseries/ikbi/pn2
      hours: employmentandlabourmarket/peopleinwork/earningsandworkinghours/timeseries/ybus/lms
      average_weekly_earnings:
        employmentandlabourmarket/peopleinwork/earningsandworkinghours/timeseries/kab9/lms
      cpi: economy/inflationandpriceindices/timeseries/d7bt/mm23
      cpi_energy: economy/inflationandpriceindices/timeseries/dk9t/mm23
  - source: boe
    optional: true
    series: {bank_rate: IUQABEDR, sterling_eri: XUQABK67}
  - source: fred
    optional: true
    series: {us_policy_rate: FEDFUNDS, ecb_deposit_rate: ECBDFR}

# Quantities are chained volumes, seasonally adjusted.
series:
  gdp: {about: "GDP at market prices: ONS ABMI"}
  consumption: {about: "consumption of households and NPISH: ONS ABJR + HAYO"}
  government_consumption: {about: "government consumption: ONS NMRY"}
  total_investment: {about: "gross fixed capital formation: ONS NPQT"}
  exports: {about: "exports: ONS IKBK"}
  imports: {about: "imports: ONS IKBL"}
  exports_nominal: {about: "exports at current prices: ONS IKBH"}
  imports_nominal: {about: "imports at current prices: ONS IKBI"}
  hours: {about: "total weekly hours: ONS YBUS"}
  average_weekly_earnings: {about: "total pay: ONS KAB9", transform: growth}
  cpi_sa: {about: "CPI, seasonally adjusted; or give cpi, ONS D7BT, to be adjusted here"}
  bank_rate: {about: "Bank Rate, per cent: Bank of England IUQABEDR", transform: level}
  sterling_eri: {about: "effective exchange rate: Bank of England XUQABK67"}
  business_investment_ex_nuclear:
    {optional: true, about: "business investment: ONS GAN8; else total_investment stands in"}
  government_investment: {optional: true, about: "government investment: ONS DLWF"}
  cpi_energy: {optional: true, about: "energy prices in the CPI: ONS DK9T"}
  us_policy_rate: {optional: true, about: "federal funds rate: FRED FEDFUNDS"}
  ecb_deposit_rate: {optional: true, about: "the ECB's deposit rate: FRED ECBDFR"}
  # No agency publishes these: weight the UK's partners by trade.
  world_gdp: {optional: true, about: "real GDP of trading partners, an index"}
  world_cpi: {optional: true, about: "their consumer prices, seasonally adjusted"}
  world_imports: {optional: true, about: "their import volumes"}
  world_export_prices: {optional: true, about: "their export prices, in their own currencies"}

derive:
  consumption: {sum: [household_consumption, npish_consumption]}
  cpi_sa: {seasonal: cpi}

targets:
  gdp: {series: gdp, measure: yoy, title: GDP growth}
  cpi: {series: cpi_sa, measure: yoy, title: CPI inflation}

exclude:
  - {from: 2020Q1, to: 2021Q4}

ensembles:
  univariate:
    model: ar
    grid: {lags: [1, 2, 4], window: [null, 40]}
  bayesian:
    model: bvar
    grid:
      series: [[gdp, cpi_sa, bank_rate], [gdp, cpi_sa, bank_rate, average_weekly_earnings]]
      detrend: [none, local-mean]

combine: {within: log-score, across: inverse-mse, from: 2000Q1}

dsge:
  model: uk2025
  series: {dlngdpkp: gdp, dlncpisa: cpi_sa, dlnaweagg: average_weekly_earnings}
  conditions: {from: ensemble, quarters: 4}
