import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fancast import FancastError
from fancast.data.tables.dates import parse_dates
from fancast.data.tables.numbers import parse_number


def dates(*texts, order=None):
    parsed = parse_dates(texts, lambda _, why: FancastError(why), order)
    return [str(parsed.period(position)) for position in range(len(texts))]


SPELLINGS = {
    "1990Q2": "1990Q2|1990 Q2|1990-Q2|1990:Q2|1990q2|Q2 1990|Q2-90|1990K2|2Q90|90Q2|1990:2|1990.25"
    "|1990 II|2. kvartal 1990|2nd quarter 1990|1990 Q2 [r]|1990Q2*",
    "1990-02": "1990M02|1990m2|1990-02|1990 FEB|1990Feb|Feb-90|February 1990|feb.90|1990:02|199002"
    "|02/1990|1990-M02|februar 1990",
    "1990-02-28": "1990-02-28|28/02/1990|2/28/1990|28.02.1990|28 Feb 90|28-Feb-1990|Feb 28, 1990"
    "|19900228|1990/2/28|1990-02-28 00:00:00|1990-02-28T00:00:00Z|32932|1990M02D28",
    "1990": "1990|1990.0|1990Y",
    "1990-01-14": "1990-W02|1990U02",
}


@pytest.mark.parametrize(("meant", "spellings"), SPELLINGS.items())
def test_spellings_of_a_date(meant, spellings):
    assert {text: dates(text)[0] for text in spellings.split("|")} == dict.fromkeys(
        spellings.split("|"), meant
    )


@pytest.mark.parametrize("text", ["1990Q5", "1990-13", "31/02/1990", "Foo-90", "1990S1"])
def test_what_is_no_date_is_refused(text):
    with pytest.raises(FancastError, match=r"not a date|not in the calendar"):
        dates(text)


def test_day_or_month_first_is_refused_unless_something_settles_it():
    with pytest.raises(FancastError, match=r'"01/02/2020" could .*--dates day-first'):
        dates("01/02/2020", "01/03/2020")
    assert dates("01/02/2020", order="day-first") == ["2020-02-01"]
    assert dates("01/02/2020", order="month-first") == ["2020-01-02"]
    assert dates("01/02/2020", "13/02/2020")[0] == "2020-02-01"
    with pytest.raises(FancastError, match="not in the calendar"):
        dates("13/02/2020", "02/13/2020")


@pytest.mark.parametrize("form", ["%d/%m/%Y", "%m/%d/%y"])
def test_first_days_of_quarters_over_years_settle_the_order(form):
    days = pd.date_range("1998-01-01", periods=12, freq="QS")
    assert dates(*days.strftime(form)) == list(days.strftime("%Y-%m-%d"))


def test_two_digit_years_run_on_across_the_century():
    years = range(1939, 2027)
    assert dates(*(f"Jan-{year % 100:02}" for year in years)) == [f"{y}-01" for y in years]


def test_decimal_years():
    assert dates("1990", "1990.25", "1990.5") == ["1990Q1", "1990Q2", "1990Q3"]
    assert dates("1990.4", "1991.1") == ["1990Q4", "1991Q1"]
    assert dates("1990.09", "1990.1") == ["1990-09", "1990-10"]


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_numbers_are_exact(number):
    assert parse_number(repr(number), "point") == number
    assert parse_number(repr(number).replace(".", ","), "comma") == number


@pytest.mark.parametrize(
    "text",
    ["-1,234.5", "-1 234.5", "−1\u202f234.5", "-1'234.5", "(1,234.5)", "-£1,234.5", "1234.5-"],
)
def test_spellings_of_a_number(text):
    assert parse_number(text, "point") == -1234.5


@pytest.mark.parametrize(
    "text", ["1.2.3", "1,23", "0,123", "1_000", "inf", "1e", "12 3", "5k", "e5"]
)
def test_what_is_no_number(text):
    assert parse_number(text, "point") is None
