"""Downloads from Statistics Norway's StatBank, through PxWebApi 2."""

from typing import Any
from urllib.parse import parse_qsl, urlencode

from pydantic import field_validator

from fancast_plugins.readers.base import SeriesReader
from fancast_plugins.readers.json_stat import JsonStat
from fancast_plugins.sources.download import Download
from fancast_plugins.sources.web import Request

_EXAMPLE = '{table: "03013", Konsumgrp: TOTAL, ContentsCode: KpiIndMnd}'


class StatBankDownload(Download):
    """StatBank series, each by its table and its codes. Run `fancast data fetch` first."""

    publisher = "Statistics Norway"
    subfolder = "ssb"
    address = "https://data.ssb.no/api/pxwebapi/v2"
    pause = 2.1  # the limit is 30 requests a minute
    suffix = ".json"

    @field_validator("series", mode="before")
    @classmethod
    def _as_queries(cls, series: Any) -> Any:
        if not isinstance(series, dict):
            raise ValueError(f"give each name its table and codes, as in cpi: {_EXAMPLE}.")
        return {name: _as_query(name, selection) for name, selection in series.items()}

    def request(self, code: str) -> Request:
        selection = dict(parse_qsl(code))
        table = selection.pop("table")
        query = {f"valueCodes[{name}]": value for name, value in ({"Tid": "*"} | selection).items()}
        query |= {"lang": "en", "outputFormat": "json-stat2"}
        return Request(f"{self.base}/tables/{table}/data", query, "application/json")

    def reader(self) -> SeriesReader:
        return JsonStat()


def _as_query(name: str, selection: Any) -> str:
    if isinstance(selection, str):  # as `options()` gives it back
        selection = dict(parse_qsl(selection))
    if not isinstance(selection, dict) or not str(selection.get("table")).isdecimal():
        raise ValueError(f'"{name}" needs its table and codes, such as {_EXAMPLE}.')
    codes = {str(key): code for key, code in selection.items() if key != "table"}
    for key, code in codes.items():
        if not isinstance(code, str):  # YAML has already made 1 of 01
            raise ValueError(f'"{name}": {key} should be one code. Put it in quotes.')
    return urlencode([("table", str(selection["table"]).zfill(5)), *sorted(codes.items())])
