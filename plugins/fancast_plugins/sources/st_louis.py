"""Downloads from FRED, and with all their vintages from ALFRED."""

import datetime
import json
import os
from dataclasses import replace
from typing import Any
from urllib.parse import urlsplit

from fancast import FancastError
from fancast_plugins.readers.alfred import Alfred
from fancast_plugins.readers.base import SeriesReader
from fancast_plugins.readers.table import Table
from fancast_plugins.sources.download import CodedDownload, Download
from fancast_plugins.sources.web import Request

_PAGE = 100_000  # the most that the API gives at once
_MOST_PAGES = 10
_KEY = "FRED_API_KEY"


class FredDownload(CodedDownload):
    """FRED series as they stand today, by their codes. Run `fancast data fetch` first."""

    publisher = "FRED"
    subfolder = "fred"
    address = "https://fred.stlouisfed.org"

    def request(self, code: str) -> Request:
        return Request(f"{self.base}/graph/fredgraph.csv", {"id": code})

    def reader(self) -> SeriesReader:
        return Table()


class AlfredDownload(Download):
    """FRED series with every vintage. Set FRED_API_KEY, and run `fancast data fetch` first."""

    since: datetime.date = datetime.date(1776, 7, 4)  # the API's word for "from the start"

    publisher = "ALFRED"
    subfolder = "alfred"
    address = "https://api.stlouisfed.org"
    suffix = ".json"

    def request(self, code: str) -> Request:
        query = {"series_id": code, "file_type": "json", "limit": str(_PAGE)}
        query |= {"realtime_start": str(self.since), "realtime_end": "9999-12-31"}
        return Request(f"{self.base}/fred/series/observations", query, "application/json")

    def reader(self) -> SeriesReader:
        return Alfred()

    def reply(self, code: str) -> bytes:
        """All the pages as one."""
        rows: list[Any] = []
        for _ in range(_MOST_PAGES):
            page, count = self._page(code, len(rows))
            rows += page
            if len(rows) >= count or not page:
                whole = {"realtime_start": str(self.since), "count": count, "observations": rows}
                return json.dumps(whole).encode()
        raise FancastError(f"over the limit of {_MOST_PAGES} pages. Set a later `since`.")

    def _page(self, code: str, offset: int) -> tuple[list[Any], int]:
        request = self.request(code)
        query = {**request.query, "offset": str(offset)}
        try:
            page = json.loads(self.get(replace(request, query=query, secrets=self._key())))
            return list(page["observations"]), int(page["count"])
        except FancastError as error:
            if "vintage dates" not in str(error):
                raise
            message = str(error).replace("Check the series' code", "Set a later `since`")
            raise FancastError(message) from None
        except (ValueError, LookupError, TypeError, RecursionError, OverflowError):
            raise FancastError("the reply is not FRED's JSON. Try again later.") from None

    def _key(self) -> dict[str, str]:
        """A registry from someone else must not be able to send the key to their own server."""
        if self.url and urlsplit(self.url).hostname not in ("localhost", "127.0.0.1", "::1"):
            return {}
        if not (key := os.environ.get(_KEY, "").strip()):
            raise FancastError(f"ALFRED needs a key, which FRED gives free. Set {_KEY} to it.")
        return {"api_key": key}
