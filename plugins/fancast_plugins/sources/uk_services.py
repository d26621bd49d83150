"""Downloads from the Office for National Statistics and the Bank of England."""

import re
from typing import Literal

from pydantic import field_validator

from fancast import Dataset, FancastError, Series
from fancast_plugins.readers.base import SeriesReader
from fancast_plugins.readers.ons import Ons
from fancast_plugins.readers.table import Table
from fancast_plugins.sources.download import CodedDownload
from fancast_plugins.sources.web import Request

_PAGE = re.compile(r"(?:https?://[^/]+)?/?((?:[\w-]+/)+timeseries/\w+(?:/\w+)?)/?")


class OnsDownload(CodedDownload):
    """ONS time series, each by the address of its page. Run `fancast data fetch` first."""

    frequency: Literal["annual", "quarterly", "monthly"] | None = None

    publisher = "Office for National Statistics"
    subfolder = "ons"
    address = "https://www.ons.gov.uk"

    @field_validator("series")
    @classmethod
    def _pages(cls, series: dict[str, str]) -> dict[str, str]:
        pages = {}
        for name, page in series.items():
            if not (found := _PAGE.fullmatch(page.lower())):
                raise ValueError(
                    f'"{page}" is not the page of a series. Give its path, such as '
                    "economy/grossdomesticproductgdp/timeseries/abmi/qna."
                )
            pages[_identifier(found[1]) if name == page else name] = found[1]
        return pages

    def request(self, code: str) -> Request:
        return Request(f"{self.base}/generator", {"format": "csv", "uri": f"/{code}"})

    def reader(self) -> SeriesReader:
        return Ons()

    def pick(self, found: Dataset, code: str) -> Series:
        finest = super().pick(found, _identifier(code))
        letter = {"annual": "Y", "quarterly": "Q", "monthly": "M", None: ""}[self.frequency]
        for series in (finest, *found.values()):
            if series.values.index.freqstr.startswith(letter):
                return series
        raise FancastError(f'"{finest.name}" has no {self.frequency} values. Drop `frequency`.')


class BankOfEnglandDownload(CodedDownload):
    """Series of the Bank of England's database, by their codes. Run `fancast data fetch` first."""

    publisher = "Bank of England"
    subfolder = "boe"
    address = "https://www.bankofengland.co.uk/boeapps/database"

    def request(self, code: str) -> Request:
        # The database starts in 1963. "TN" is a table with no titles; "VPD" adds provisional data.
        query = {"csv.x": "yes", "Datefrom": "01/Jan/1963", "Dateto": "now", "SeriesCodes": code}
        query |= {"CSVF": "TN", "UsingCodes": "Y", "VPD": "Y", "VFD": "N"}
        return Request(f"{self.base}/_iadb-fromshowcolumns.asp", query)

    def reader(self) -> SeriesReader:
        return Table()


def _identifier(page: str) -> str:
    return page.partition("timeseries/")[2].partition("/")[0].upper()
