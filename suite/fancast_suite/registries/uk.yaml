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
  # Indicators, seasonally adjusted or not; most are named as in UK-MD. A `lag` counts back from the
  # origin's middle month: 1 is the quarter's first month, and the default 2 the month before it.
  ios: {optional: true, about: "index of services, monthly"}
  production: {optional: true, about: "output of production industries, monthly: ONS ECY4"}
  manufacturing: {optional: true, about: "manufacturing output, monthly: ONS ECY6"}
  construction: {optional: true, about: "construction output, monthly: ONS ECY9"}
  distribution: {optional: true, about: "output of wholesalers and retailers, monthly: ONS ECYD"}
  retail_sales: {optional: true, about: "retail sales volume, monthly: ONS J5EK"}
  iop_cap_good: {optional: true, about: "output of capital goods"}
  exp_good: {optional: true, about: "volume of goods exports"}
  emp: {optional: true, lag: 3, about: "employment: ONS MGRZ"}
  tot_week_hrs: {optional: true, lag: 3, about: "total weekly hours, monthly: ONS YBUS"}
  unemp_rate: {optional: true, lag: 3, transform: level, about: "unemployment rate: ONS MGSX"}
  vacancies: {optional: true, lag: 3, about: "vacancies: ONS AP2Y"}
  claimant_count: {optional: true, about: "claimant count: ONS BCJD"}
  tot_house_app:
    {optional: true, transform: growth, about: "mortgage approvals: Bank of England LPMVTVX"}
  m1: {optional: true, about: "M1: Bank of England LPMVWYT"}
  m4: {optional: true, about: "M4: Bank of England LPMAUYN"}
  cons_credit_ex_student_loan: {optional: true, about: "consumer credit: Bank of England LPMBI2O"}
  bci: {optional: true, transform: level, about: "OECD business confidence"}
  cci: {optional: true, transform: level, about: "OECD consumer confidence"}
  cli: {optional: true, transform: level, about: "OECD composite leading indicator"}
  gilt_yield_10y:
    {optional: true, lag: 1, transform: level, about: "10-year gilt yield: Bank of England IUMAMNPY"}
  ftse_all: {optional: true, lag: 1, about: "FTSE All-Share index"}
  gbp_broad: {optional: true, lag: 1, about: "broad sterling index: Bank of England XUMABK82"}
  oil_price:
    {optional: true, lag: 1, transform: growth, about: "Brent crude, monthly: FRED DCOILBRENTEU"}
  cpi_all: {optional: true, about: "CPI, monthly: ONS D7BT"}
  cpi_ex_ener: {optional: true, about: "CPI excluding energy, monthly: ONS DKC5"}
  cpi_good: {optional: true, about: "CPI goods, monthly: ONS D7F4"}
  cpi_serv: {optional: true, about: "CPI services, monthly: ONS D7F5"}
  ppi_manu: {optional: true, transform: growth, about: "producer prices, monthly: ONS GB7S"}
  food: {optional: true, about: "CPI division 1: ONS D7BU"}
  alcohol_tobacco: {optional: true, about: "CPI division 2: ONS D7BV"}
  clothing: {optional: true, about: "CPI division 3: ONS D7BW"}
  housing_utilities: {optional: true, about: "CPI division 4: ONS D7BX"}
  furniture: {optional: true, about: "CPI division 5: ONS D7BY"}
  health: {optional: true, about: "CPI division 6: ONS D7BZ"}
  transport: {optional: true, about: "CPI division 7: ONS D7C2"}
  communication: {optional: true, about: "CPI division 8: ONS D7C3"}
  recreation: {optional: true, about: "CPI division 9: ONS D7C4"}
  education: {optional: true, about: "CPI division 10: ONS D7C5"}
  restaurants_hotels: {optional: true, about: "CPI division 11: ONS D7C6"}
  miscellaneous: {optional: true, about: "CPI division 12: ONS D7C7"}

derive:
  consumption: {sum: [household_consumption, npish_consumption]}
  cpi_sa: {seasonal: cpi}

targets:
  gdp: {series: gdp, measure: yoy, title: GDP growth}
  cpi: {series: cpi_sa, measure: yoy, title: CPI inflation}

exclude:
  - {from: 2020Q1, to: 2021Q4}

# After Tables 1 and 2 of Bache et al. (2010). A model that lacks its series is dropped.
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
    series: [gdp, cpi_sa]
    grid: *lags-windows-trends
  with-interest-rate:
    - {model: var, series: [bank_rate], grid: *lags-windows-trends}
    - {model: var, series: [gdp, cpi_sa, bank_rate], grid: *lags-windows-trends}
  bayesian:
    - model: bvar
      tightness: auto
      grid:
        series:
          - [gdp, cpi_sa, bank_rate]
          - &five [gdp, cpi_sa, bank_rate, average_weekly_earnings, sterling_eri]
        window: [null, 60]
        detrend: [none, local-mean]
    - model: bvar
      series: *five
      detrend: levels
      tightness: auto
      sum_of_coefficients: auto
      grid: {window: [null, 60]}
  stochastic-volatility:
    - {model: sv-bvar, series: [gdp, cpi_sa, bank_rate]}
    - {model: uc-sv, targets: [cpi]}
  error-correction:
    model: vecm
    series: [gdp, cpi_sa, average_weekly_earnings, hours]
    rank: 1
  structural:
    model: dsge
    name: uk2025
    series: &observables {dlngdpkp: gdp, dlncpisa: cpi_sa, dlnaweagg: average_weekly_earnings}
  factor:
    - model: factor
      series: [gdp, cpi_sa, consumption, exports, hours, average_weekly_earnings, sterling_eri,
               production, retail_sales, claimant_count, bci, cci, ftse_all, ppi_manu, oil_price]
      window: 80
      grid: {factors: [1, 2, 3]}
    - model: dynamic-factor
      targets: [gdp]
      series: [ios, production, manufacturing, construction, distribution, retail_sales, emp,
               claimant_count, vacancies, tot_house_app, ftse_all]
  money:
    - {model: var, targets: [cpi], series: [gdp, m4], window: 80}
    - model: var
      targets: [gdp]
      window: 80
      grid: {series: [[m1], [m4], [cons_credit_ex_student_loan], [ftse_all]], lags: [1, 2]}

  # For GDP alone.
  leading-indicator: {model: bridge, targets: [gdp], series: [cli, ftse_all]}
  term-structure:
    model: term-structure
    targets: [gdp]
    short: bank_rate
    long: gilt_yield_10y
    window: 80
    grid: {lags: [1, 2], with_level: [false, true]}
  monthly-indicators:
    - model: bridge
      targets: [gdp]
      own_lags: 0
      grid: {series: [[ios, production, construction], [production, distribution, construction]]}
    - {model: midas, targets: [gdp], grid: {indicator: [ios, manufacturing, ftse_all]}}
  households:
    model: var
    targets: [gdp]
    grid: {series: [[cci], [retail_sales]], lags: [1, 2, 3], window: [80]}
  building:
    model: var
    targets: [gdp]
    grid: {series: [[construction], [tot_house_app]], lags: [1, 2, 3], window: [80, 40]}
  orders:
    model: var
    targets: [gdp]
    grid: {series: [[iop_cap_good], [exp_good]], lags: [1, 2], window: [80]}
  employment:
    model: var
    targets: [gdp]
    window: 80
    grid:
      series: [[emp], [tot_week_hrs], [unemp_rate], [vacancies], [claimant_count]]
      lags: [1, 2]
  business-surveys:
    model: var
    targets: [gdp]
    grid:
      series: [[bci], [cli]]
      lags: [2, 3, 4]
      window: [120, 80, 40]
      detrend: [none, local-mean]

  # For inflation alone.
  components:
    - model: components
      targets: [cpi]
      series: [food, alcohol_tobacco, clothing, housing_utilities, furniture, health, transport,
               communication, recreation, education, restaurants_hotels, miscellaneous]
    - {model: components, targets: [cpi], series: [cpi_good, cpi_serv]}
  monthly:
    model: monthly-var
    targets: [cpi]
    window: 60
    grid:
      series:
        - [cpi_all, oil_price]
        - [cpi_all, oil_price, gbp_broad, ppi_manu]
        - [cpi_all, cpi_ex_ener, cpi_serv, oil_price]

combine:
  within: {name: log-score, discount: 0.95}
  across: {name: inverse-mse, discount: 0.95, recalibrate: true}
  from: 2000Q1

dsge:
  model: uk2025
  series: *observables
  conditions: {from: ensemble, quarters: 4}
