"""Downloads from any service with an SDMX 2.1 REST interface that serves CSV."""

import re
from typing import Literal, Self
from urllib.parse import quote, urlsplit

from pydantic import field_validator, model_validator

from fancast_plugins.readers.base import SeriesReader
from fancast_plugins.readers.sdmx import Sdmx
from fancast_plugins.sources.archive import Archive
from fancast_plugins.sources.download import Download
from fancast_plugins.sources.web import Request

# The address of each, and the `format` for those that do not go by the Accept header.
_SERVICES = {
    "bis": ("https://stats.bis.org/api/v1", "csv"),
    "ecb": ("https://data-api.ecb.europa.eu/service", "csvdata"),
    "eurostat": ("https://ec.europa.eu/eurostat/api/dissemination/sdmx/2.1", "SDMX-CSV"),
    "norges-bank": ("https://data.norges-bank.no/api", "csv"),
    "oecd": ("https://sdmx.oecd.org/public/rest", None),
}
_CSV = "application/vnd.sdmx.data+csv;version=1.0.0, text/csv;q=0.9"


class SdmxDownload(Download):
    """SDMX series as FLOW/KEY, from a `service` or a `url`. Run `fancast data fetch` first."""

    service: Literal["bis", "ecb", "eurostat", "norges-bank", "oecd"] | None = None

    publisher = "SDMX"
    subfolder = "sdmx"
    pause = 3.1  # the OECD has published a limit of 20 requests a minute, besides one by the hour

    @field_validator("series")
    @classmethod
    def _flows_and_keys(cls, series: dict[str, str]) -> dict[str, str]:
        for code in series.values():
            if not re.fullmatch(r"\w[^/\s]*/\.*\w[^/\s]*", code):
                raise ValueError(
                    f'"{code}" is not a dataflow and a key. Write it as ICP/M.U2.N.000000.4.ANR.'
                )
        return series

    @model_validator(mode="after")
    def _has_an_address(self) -> Self:
        if not (self.service or self.url):
            raise ValueError(f"give a `url`, or a `service`: {', '.join(_SERVICES)}.")
        return self

    @property
    def base(self) -> str:
        return (self.url or _SERVICES[self.service or ""][0]).rstrip("/")

    def archive(self, code: str) -> Archive:
        return super().archive(f"{self.service or urlsplit(self.base).hostname}/{code}")

    def request(self, code: str) -> Request:
        kind = _SERVICES[self.service][1] if self.service else None
        url = f"{self.base}/data/{quote(code, safe='/,@+$')}"
        return Request(url, {"format": kind} if kind else {}, _CSV)

    def reader(self) -> SeriesReader:
        return Sdmx()
