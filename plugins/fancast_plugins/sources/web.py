"""Requests that end in time, try again a few times, and keep to a service's pace."""

from __future__ import annotations

import datetime
import json
import logging
import re
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from time import sleep
from typing import TYPE_CHECKING
from urllib.parse import quote_plus, urlsplit

from fancast import FancastError
from fancast.data.tables.files import MOST_BYTES

if TYPE_CHECKING:
    import httpx

LONGEST_WAIT = 120.0

_REST = 20  # seconds after a 429 that names none: three such outlast a limit by the minute
_PASSING = {408, 425, 429, 500, 502, 503, 504}

# When each host may next be asked. Several sources in one registry may share a host.
_next_turn: dict[str, float] = {}


@dataclass(frozen=True)
class Request:
    url: str
    query: Mapping[str, str] = field(default_factory=dict)
    accept: str = "text/csv, */*;q=0.5"
    secrets: Mapping[str, str] = field(default_factory=dict, repr=False)  # more of the query

    def redact(self, text: str) -> str:
        for secret in self.secrets.values():
            text = text.replace(secret, "...").replace(quote_plus(secret), "...")
        return text


class UnavailableError(FancastError):
    """The service cannot be reached or has asked for a rest, whatever the series."""


class _PassingError(Exception):
    """A failure that may not happen again."""

    def __init__(self, cause: str, wait: float = 0.0, *, general: bool = False) -> None:
        super().__init__(cause)
        self.wait, self.general = wait, general


def get(request: Request, *, timeout: float, retries: int, pause: float) -> bytes:
    """The whole body of a good reply. Errors and logs never show its secrets."""
    host = urlsplit(request.url).netloc.rpartition("@")[2]
    attempt = 0
    while True:
        _take_turn(host, pause)
        try:
            return _attempt(request, host, timeout)
        except _PassingError as error:
            attempt += 1
            wait = max(error.wait, 2.0 ** (attempt - 1) if attempt <= retries else 0)
            _next_turn[host] = max(_next_turn[host], time.monotonic() + wait)
            if attempt > retries:
                tries = f" ({attempt} tries)" if retries else ""
                kind = UnavailableError if error.general else FancastError
                raise kind(request.redact(f"{host}: {error}{tries}. Try again later.")) from None


def _take_turn(host: str, pause: float) -> None:
    wait = _next_turn.get(host, 0.0) - time.monotonic()
    if wait > LONGEST_WAIT:
        raise UnavailableError(f"{host}: asks for a pause of {wait:.0f} s. Try again after it.")
    if wait > 0:
        sleep(wait)
    _next_turn[host] = time.monotonic() + pause


def _attempt(request: Request, host: str, timeout: float) -> bytes:
    import httpx

    headers = {"User-Agent": f"fancast/{version('fancast')}", "Accept": request.accept}
    query = {**request.query, **request.secrets}
    deadline = time.monotonic() + timeout
    try:
        with (
            _logs_redacted(request),
            httpx.Client(timeout=timeout, follow_redirects=True, max_redirects=5) as client,
            client.stream("GET", request.url, params=query, headers=headers) as reply,
        ):
            body = _body(reply, host, deadline)
    except (httpx.ConnectError, httpx.ConnectTimeout, httpx.ProxyError) as error:
        raise _PassingError(f"cannot be reached: {error}", general=True) from None
    except httpx.TimeoutException:
        raise _PassingError(f"no whole reply within the timeout of {timeout:g} s") from None
    except (httpx.RemoteProtocolError, httpx.ReadError, httpx.DecodingError):
        raise _PassingError("the reply was cut off") from None
    except (httpx.TooManyRedirects, httpx.InvalidURL, httpx.UnsupportedProtocol) as error:
        cause = request.redact(str(error)).rstrip(".")
        raise FancastError(f"{host}: {cause}. Check the address.") from None
    except httpx.HTTPError as error:
        raise _PassingError(f"cannot be reached: {error}") from None
    _require_success(request, reply, body, host)
    return body


@contextmanager
def _logs_redacted(request: Request) -> Iterator[None]:
    """httpx logs each address whole, for a caller who has turned logging on."""

    def redact(record: logging.LogRecord) -> bool:
        record.msg, record.args = request.redact(record.getMessage()), ()
        return True

    logger = logging.getLogger("httpx")
    logger.addFilter(redact)
    try:
        yield
    finally:
        logger.removeFilter(redact)


def _body(reply: httpx.Response, host: str, deadline: float) -> bytes:
    import httpx

    body = bytearray()
    for chunk in reply.iter_bytes():
        body += chunk
        if len(body) > MOST_BYTES:
            limit = MOST_BYTES // 2**20
            raise FancastError(f"{host}: the reply is over the limit of {limit} MB. Ask for less.")
        if time.monotonic() > deadline:  # the library's timeout is for each chunk
            raise httpx.ReadTimeout("too slow")
    return bytes(body)


def _require_success(request: Request, reply: httpx.Response, body: bytes, host: str) -> None:
    status = f"answered {reply.status_code} {reply.reason_phrase}".strip()
    if reply.status_code in _PASSING:
        too_many = reply.status_code == 429
        wait = _retry_after(reply.headers.get("Retry-After", str(_REST * too_many)))
        raise _PassingError(status, wait, general=too_many)
    if reply.status_code != 200:
        cure = "Check the series' code" if reply.status_code not in (401, 403) else "Check access"
        said = _explanation(request.redact(body.decode(errors="replace")))
        raise FancastError(f"{host}: {request.redact(status)}{said}. {cure}.")
    # Without a stated length, a broken connection looks like the end of the reply.
    is_framed = "Content-Length" in reply.headers or "Transfer-Encoding" in reply.headers
    if not body.strip() or not (is_framed or body.endswith((b"\n", b"}"))):
        raise _PassingError("the reply was cut off" if body else "the reply was empty")


def _retry_after(header: str) -> float:
    if re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", header):
        return float(header)
    try:
        return (parsedate_to_datetime(header) - datetime.datetime.now(datetime.UTC)).total_seconds()
    except (TypeError, ValueError):
        return 0.0


def _explanation(body: str) -> str:
    """What the service said, if it said it in JSON or in a plain line."""
    text = body[:2000].strip()
    try:
        said = json.loads(text)
        text = str(said.get("error_message") or said.get("detail") or said.get("title") or "")
    except (ValueError, AttributeError, RecursionError):
        text = "" if text.startswith(("<", "{")) else text
    text = "".join(filter(str.isprintable, " ".join(text.split())))[:240].rstrip(".")
    return f": {text}" if text else ""
