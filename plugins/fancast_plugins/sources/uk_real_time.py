"""The Bank of England's real-time data, from two installed packages."""

from importlib.util import find_spec
from pathlib import Path

import pandas as pd

from fancast import Dataset, FancastError, Series, Source
from fancast.data.series import Transform

_TRANSFORMS: dict[str, Transform] = {
    "gdpkp": "growth",
    "cpisa": "growth",
    "aweagg": "growth",
    "unemp": "level",
}


class UkRealTime(Source):
    """UK vintages of GDP, CPI, earnings and unemployment, and Bank Rate. Needs no network."""

    def load(self) -> Dataset:
        outturns = pd.read_parquet(bank_file("fer_outturns.parquet"))
        vintages = [_vintages(str(name), rows) for name, rows in outturns.groupby("variable")]
        return Dataset([*vintages, _bank_rate()])

    def forecasts(self) -> pd.DataFrame:
        table = pd.read_parquet(bank_file("fer_forecasts.parquet"))
        quarters = {"origin": table.vintage_date, "date": table.date}
        table = table.assign(**{name: days.dt.to_period("Q") for name, days in quarters.items()})
        return table[["source", "variable", "origin", "date", "value"]]


def bank_file(name: str) -> Path:
    """A data file of `forecast-evaluation`, found without the seconds that importing it takes."""
    package = find_spec("forecast_evaluation")
    if package is None or package.origin is None:
        raise FancastError('the UK data are not installed. Install "forecast-evaluation".')
    return Path(package.origin).parent / "data" / "files" / name


def _vintages(name: str, rows: pd.DataFrame) -> Series:
    values = rows.pivot(index="date", columns="vintage_date", values="value")
    values.index, values.columns = values.index.to_period("Q"), values.columns.to_period("Q")
    return Series(name, values, "Bank of England (forecast-evaluation)", _TRANSFORMS.get(name))


def _bank_rate() -> Series:
    """The average over the weekdays of each whole quarter, in per cent a year."""
    from uk_bank_rate import bundled_history

    changes = {pd.Timestamp(change.date): float(change.rate) for change in bundled_history.changes}
    days = pd.date_range(min(changes), bundled_history.observed_to)
    daily = pd.Series(changes).reindex(days[days.day_of_week < 5], method="ffill")
    quarterly = daily.groupby(daily.index.to_period("Q")).mean()
    whole = quarterly[quarterly.index.end_time.normalize() <= days[-1]]
    source = "Bank of England (uk-bank-rate)"
    return Series("bank_rate", whole.to_frame("value"), source, "level", revised=False)
