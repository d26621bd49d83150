"""Every request goes to a server of the tests' own, on loopback."""

import json
import os
import socket
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import pandas as pd
import pytest

from fancast import FancastError
from fancast_plugins.sources import fancast_sources, web
from plugins.readers.samples import SAMPLES

GOOD = "observation_date,GDPC1\n2020-01-01,1\n2020-04-01,2\n2020-07-01,3\n"


class Service(BaseHTTPRequestHandler):
    """Gives its replies in turn, and the last for ever. A reply is a body, or a dict of parts."""

    def do_GET(self):
        address = urlsplit(self.path)
        self.server.asked.append((address.path, dict(parse_qsl(address.query))))
        replies = self.server.replies
        reply = replies.pop(0) if len(replies) > 1 else replies[0]
        reply = reply if isinstance(reply, dict) else {"body": reply}
        body = reply.get("body", "").encode()
        self.send_response(reply.get("status", 200))
        for name, value in reply.get("headers", {"Content-Length": len(body)}).items():
            self.send_header(name, str(value))
        self.end_headers()
        for piece in [body[at : at + 1] for at in range(len(body))] if "drip" in reply else [body]:
            time.sleep(reply.get("drip", 0))
            self.wfile.write(piece)

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def only_loopback(monkeypatch):
    for variable in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(variable)
    monkeypatch.setenv("NO_PROXY", "*")
    monkeypatch.setenv("FRED_API_KEY", "madeupkey")
    look_up = socket.getaddrinfo

    def guarded(host, *rest, **named):
        assert host == "127.0.0.1", f"a test tried to reach {host}"
        return look_up(host, *rest, **named)

    monkeypatch.setattr(socket, "getaddrinfo", guarded)


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    taken = []
    monkeypatch.setattr(web, "sleep", taken.append)
    monkeypatch.setattr(web, "_next_turn", {})
    return taken


@pytest.fixture
def server():
    with ThreadingHTTPServer(("127.0.0.1", 0), Service) as running:
        running.asked, running.replies = [], [GOOD]
        running.url = f"http://127.0.0.1:{running.server_port}"
        running.handle_error = lambda *_: None  # a client that gives up is expected
        threading.Thread(target=running.serve_forever, args=(0.005,), daemon=True).start()
        yield running
        running.shutdown()


@pytest.fixture
def source(server, tmp_path):
    def make(name="fred", **options):
        defaults = {"series": {"x": "GDPC1"}, "url": server.url, "folder": tmp_path}
        return fancast_sources()[name](**defaults | options)

    return make


def fetch(source, **options):
    (outcome,) = source.fetch(**options)
    return outcome


SSB_REPLY = {
    "id": ["Tid"],
    "size": [2],
    "dimension": {"Tid": {"category": {"index": ["2020M01", "2020M02"]}}},
    "value": [1, 2],
}
SERVICES = {
    "ons": (
        {"series": {"x": "economy/prices/timeseries/abcd/mm23"}, "frequency": "quarterly"},
        SAMPLES["ons"][0],
        ("/generator", {"format": "csv", "uri": "/economy/prices/timeseries/abcd/mm23"}),
        "2020Q1",
    ),
    "boe": (
        {"series": {"x": "IUDABCD"}},
        "DATE,IUDABCD\n02 Jan 2020,1\n03 Jan 2020,2\n",
        ("/_iadb-fromshowcolumns.asp", {"SeriesCodes": "IUDABCD", "CSVF": "TN", "csv.x": "yes"}),
        "2020-01-03",
    ),
    "fred": ({}, GOOD, ("/graph/fredgraph.csv", {"id": "GDPC1"}), "2020Q3"),
    "ssb": (
        {"series": {"x": {"table": 3013, "Konsumgrp": "TOTAL"}}},
        json.dumps(SSB_REPLY),
        ("/tables/03013/data", {"valueCodes[Konsumgrp]": "TOTAL", "valueCodes[Tid]": "*"}),
        "2020-02",
    ),
    "sdmx": (
        {"series": {"x": "ICP/M.U2.X"}, "service": "ecb"},
        SAMPLES["ecb api"][0],
        ("/data/ICP/M.U2.X", {"format": "csvdata"}),
        "2020-01",
    ),
}


@pytest.mark.parametrize("name", SERVICES)
def test_each_service_is_asked_properly_and_read_offline(name, server, source):
    options, reply, (path, query), last = SERVICES[name]
    server.replies = [reply]
    outcome = fetch(source(name, **options))
    assert (outcome.problem, outcome.last) == (None, last)
    assert outcome.file.read_text() == reply
    again = type(source(name, **options))(**source(name, **options).options())
    assert str(again.load()["x"].latest().index[-1]) == last
    ((asked, parameters),) = server.asked
    assert asked == path and query.items() <= parameters.items()


def test_alfred_joins_its_pages_and_stores_no_key(server, source, tmp_path):
    rows = json.loads(SAMPLES["alfred json"][0])["observations"]
    server.replies = [
        json.dumps({"count": 3, "observations": part}) for part in (rows[:2], rows[2:])
    ]
    assert fetch(source("alfred")).problem is None
    assert [(query["offset"], query["api_key"]) for _, query in server.asked] == [
        ("0", "madeupkey"),
        ("2", "madeupkey"),
    ]
    series = source("alfred").load()["x"]
    assert series.real_time and series.as_of(pd.Period("2020Q2")).tolist() == [1]
    assert series.as_of(pd.Period("2020Q3")).tolist() == [2, 3]
    assert not any("madeupkey" in file.read_text() for file in tmp_path.rglob("*.json"))


def test_alfreds_errors_hide_the_key(server, source, monkeypatch):
    server.replies = [{"status": 400, "body": '{"error_message": "madeupkey is not registered."}'}]
    assert "400 Bad Request: ... is not registered" in fetch(source("alfred")).problem
    monkeypatch.delenv("FRED_API_KEY")
    assert "Set FRED_API_KEY" in fetch(source("alfred")).problem


def test_no_part_of_the_key_is_logged_or_shown(server, source, caplog):
    caplog.set_level("INFO", "httpx")
    server.replies = [{"status": 400, "body": "x" * 234 + "madeupkey"}]
    assert "made" not in fetch(source("alfred")).problem
    assert "api_key=..." in caplog.text and "madeupkey" not in caplog.text


def test_each_day_is_a_vintage_and_earlier_origins_get_the_first_cut_short(server, source):
    first = fetch(source()).file
    first.rename(first.with_stem("2020-11-05"))
    server.replies = [GOOD.replace(",3", ",4") + "2020-10-01,5\n"]
    second = fetch(source()).file
    second.rename(second.with_stem("2021-02-05"))
    series = source().load()["x"]
    known = {q: series.as_of(pd.Period(q)).tolist() for q in ("2020Q3", "2020Q4", "2021Q1")}
    assert known == {"2020Q3": [1, 2], "2020Q4": [1, 2, 3], "2021Q1": [1, 2, 4, 5]}
    assert not series.real_time


BAD = {
    "web page": ("<!DOCTYPE html><h1>Down for maintenance</h1>", "a web page"),
    "words": ("Invalid series code\n", "no table of series"),
    "empty": ("", "empty"),
    "no rows": ("observation_date,GDPC1\n2020-01-01,.\n", "no values"),
    "another series": (GOOD.replace("GDPC1", "GDP"), 'not "GDPC1"'),
    "shorter": (GOOD[:-13], "--force"),
    "cut in a row": (GOOD + "2020-10-01", "has 1 cells"),
    "cut off": ({"body": GOOD, "headers": {"Content-Length": 999}}, "cut off"),
    "cut off, with no length": ({"body": GOOD + "2020-10-01,12", "headers": {}}, "cut off"),
    "cut in a number": (GOOD + "2020-10-01,12", "last line is cut off"),
    "not found": ({"status": 404, "body": GOOD}, "404"),
    "broken": ({"status": 503}, r"503 Service Unavailable (2 tries)"),
    "in a circle": (
        {"status": 302, "headers": {"Location": "/", "Content-Length": 0}},
        "redirects",
    ),
}


@pytest.mark.parametrize(("reply", "problem"), BAD.values(), ids=BAD)
def test_a_bad_reply_never_replaces_good_data(server, source, reply, problem):
    file = fetch(source()).file
    server.replies = [reply]
    assert problem in fetch(source(retries=1)).problem
    assert file.read_text() == GOOD
    assert sorted(one.name for one in file.parent.iterdir()) == [file.name, "about.json"]


def test_force_accepts_a_shorter_series(server, source):
    fetch(source())
    server.replies = [GOOD[:-13]]
    assert fetch(source(), force=True).last == "2020Q2"


@pytest.mark.parametrize("drip", [0.02, 0.5])
def test_a_slow_reply_times_out(server, source, drip):
    server.replies = [{"body": GOOD, "drip": drip}]
    assert "timeout of 0.2 s" in fetch(source(timeout=0.2, retries=0)).problem


def test_retries_are_bounded_and_back_off(server, source, waits):
    server.replies = [{"status": 500}]
    assert fetch(source()).problem
    assert len(server.asked) == 4 and waits == pytest.approx([1, 2, 4], abs=0.5)


def test_retry_after_is_obeyed(server, source, waits):
    server.replies = [{"status": 429, "headers": {"Retry-After": 30}}, GOOD]
    assert fetch(source()).problem is None
    assert waits == pytest.approx([30], abs=0.5)


@pytest.mark.parametrize("until", ["3600", "Fri, 01 Jan 2100 00:00:00 GMT"])
def test_a_long_ban_stops_every_request_to_that_host(server, source, waits, until):
    server.replies = [{"status": 429, "headers": {"Retry-After": until}}]
    outcomes = list(source(series=["A", "B"]).fetch())
    assert all("asks for a pause" in one.problem for one in outcomes)
    assert (len(server.asked), waits) == (1, [])


def test_a_service_that_keeps_refusing_is_left_alone(server, source, waits):
    server.replies = [{"status": 429}]
    first, second = source(series=["A", "B"], retries=1).fetch()
    assert "429" in first.problem and second.problem.startswith("not tried")
    assert len(server.asked) == 2 and waits == pytest.approx([20], abs=2)


def test_a_closed_port_is_tried_for_one_series_only(source, waits):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{closed.getsockname()[1]}"
        first, second = source(series=["A", "B"], url=url, retries=1).fetch()
    assert "cannot be reached" in first.problem and second.problem.startswith("not tried")
    assert len(waits) == 1


def test_requests_are_spaced(source, waits):
    assert len(list(source(series={"a": "GDPC1", "b": "GDPC1"}).fetch())) == 2
    assert len(waits) == 1 and 0 < waits[0] <= 1


def test_a_code_for_several_series_is_refused(server, source):
    server.replies = [SAMPLES["sdmx 1"][0]]
    assert "gives 2 series" in fetch(source("sdmx", series={"x": "X/.NO"})).problem


def test_loading_says_what_is_wrong_with_the_store(server, source):
    with pytest.raises(FancastError, match="Run `fancast data fetch`"):
        source().load()
    assert not server.asked
    file = fetch(source()).file
    file.write_text("damaged")
    with pytest.raises(FancastError, match="delete the download"):
        source().load()
    assert fetch(source()).problem is None
    file.with_name("about.json").write_text('{"format": 2}')
    with pytest.raises(FancastError, match="newer Fancast"):
        source().load()


def test_the_command_goes_on_after_a_failure(cli, server, tmp_path):
    server.replies = [{"status": 404}, GOOD]
    (tmp_path / "registry.yaml").write_text(
        f"data:\n  - {{source: fred, url: '{server.url}', series: {{cpi: NONE, gdp: GDPC1}}}}\n"
        "targets: {gdp: {series: gdp, measure: yoy}}\nensembles: {one: {model: ar}}\n"
    )
    outcome = cli("data", "fetch", tmp_path / "registry.yaml")
    assert outcome.status == 2 and '"cpi": ' in outcome.err and "1 of 2 downloads" in outcome.err
    assert f"gdp,2020Q3,{tmp_path / 'downloads' / 'fred'}" in outcome.out
