"""Any input gives a result or a clear error, and a good file means the same however it is saved."""

import csv
import io
import os
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fancast import FancastError
from fancast.data.tables import read_rows
from fancast_plugins.readers import fancast_readers
from plugins.readers.samples import SAMPLES

pytestmark = pytest.mark.filterwarnings("ignore::fancast.FancastWarning")

READERS = sorted(fancast_readers().values(), key=lambda reader: reader.fallback)
EXAMPLES = int(os.environ.get("FANCAST_EXAMPLES", "80"))
PIECES = [
    *',;\t\n"\\:.-0 {}[]',
    *("date", "value", "variable", "vintage", "year", "quarter", "frequency", "Q", "CDID", "null"),
    *("transform", "TIME_PERIOD", "OBS_VALUE", "realtime_start", "geo\\time", "x_20200101"),
    *("1990", "1990Q1", "1990-01", "31/12/99", "2020-03-31", "1,5", "1.234", "1e400", "²", "\n\n"),
]


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return tmp_path_factory.mktemp("properties") / "data.csv"


def read(file):
    """Without the net of `read_data`, which would turn a bug into an error message."""
    return next(reader for reader in READERS if reader.recognises(file))().read(file)


def check(file, content):
    file.write_bytes(content)
    try:
        assert len(read(file).table()) > 0
    except FancastError as error:
        assert str(error).startswith(str(file))
    try:
        for row in read_rows(file, ["date", "value"], others=True):
            assert row.quarter("date").year > 1000 and row.optional_number("value") != float("inf")
    except FancastError as error:
        assert str(error).startswith(str(file))


@st.composite
def damaged(draw, samples, pieces):
    content = draw(st.sampled_from(samples))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(content)))
        length = draw(st.sampled_from([0, 1, 2, 7, 40, len(content)]))
        content = content[:start] + draw(pieces) + content[start + length :]
    return content


@settings(max_examples=EXAMPLES)
@given(damaged([text for text, _ in SAMPLES.values()], st.sampled_from(["", *PIECES])))
def test_damaged_agency_files(file, text):
    check(file, text.encode())


@settings(max_examples=EXAMPLES)
@given(st.lists(st.lists(st.sampled_from(["", "1", *PIECES[15:]]), max_size=4), max_size=6))
def test_tables_of_likely_words(file, rows):
    check(file, "\n".join(map(";".join, rows)).encode())


@given(st.sampled_from([b"", b"PK\x03\x04", b"PAR1", b"\x1f\x8b", b"\xff\xfe", b'{"']), st.binary())
def test_any_bytes(file, start, rest):
    check(file, start + rest)


_XLS = (Path(__file__).parents[2] / "fixtures" / "series.xls").read_bytes()
_PARQUET = pd.DataFrame({"date": ["1990Q1", "1990Q2"], "x": [1.0, 2.0]}).to_parquet()


@given(st.sampled_from([_XLS, _PARQUET]), st.floats(0, 1), st.integers(0, 255))
def test_a_wrong_byte_in_a_binary_file(file, content, where, byte):
    at = int(where * (len(content) - 1))
    check(file, content[:at] + bytes([byte]) + content[at + 1 :])


@settings(max_examples=EXAMPLES // 2)
@given(
    values=st.lists(st.floats(-1e9, 1e9).map(lambda x: round(x, 4)), min_size=2, max_size=12),
    form=st.sampled_from(
        ["%YQ%q", "%Y Q%q", "Q%q %Y", "%YK%q", "%Y-%m-%d", "%d.%m.%Y", "%d %b %y"]
    ),
    marks=st.sampled_from([",.,", ";, ", ";,.", "\t.,", "\t, ", ";.'"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    layout=st.sampled_from(["wide", "long", "across"]),
    title=st.sampled_from(["", "Table 3; prices, 1990 to 2025\n\n"]),
    order=st.sampled_from([1, -1]),
)
def test_saving_changes_nothing(file, values, form, marks, encoding, layout, title, order):
    quarters = pd.period_range("1998Q3", periods=len(values), freq="Q")
    spell = str.maketrans(".,", marks[1:])
    numbers = [f"{value:,.4f}".translate(spell) for value in values]
    rows = list(zip(quarters.strftime(form), numbers, strict=True))[::order]
    table = {
        "wide": [("Date", "lønn"), *rows],
        "long": [("date", "value", "variable"), *((*row, "lønn") for row in rows)],
        "across": list(zip(("", "lønn"), *rows, strict=True)),
    }[layout]
    text = io.StringIO()
    csv.writer(text, delimiter=marks[0]).writerows(table)
    file.write_bytes((title + text.getvalue()).encode(encoding))
    assert read(file)["lønn"].latest().to_dict() == dict(zip(quarters, values, strict=True))
