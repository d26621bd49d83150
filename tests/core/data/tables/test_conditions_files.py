"""Tables with known columns, as people save them. Conditions stand for them all."""

import datetime

import openpyxl
import pytest

from fancast import FancastError
from fancast.conditioning.files import read_conditions

CLEAN = [("gdp", "2026Q1", 1234.5, None), ("cpi", "2026Q2", 2, 0.25)]
SAVED = {
    "days": "variable,date,value,std\ngdp,2026-03-31,1234.5,\ncpi,2026-06-30,2,0.25\n",
    "months": 'variable,date,value,std\ngdp,Jan-26,"1,234.5",..\ncpi,Apr-26,2,0.25\n',
    "norwegian": "Vårt syn\n\nDate;STD;Variable;Value\n2026K1;;gdp;1 234,5\n;;;\n"
    "Q2 2026;0,25;cpi;2\n\nKilde: egne anslag\n",
}


def read(path):
    return [(one.variable, one.date, one.value, one.std) for one in read_conditions(path)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("text", SAVED.values(), ids=SAVED)
def test_text(tmp_path, text, encoding):
    (tmp_path / "a.csv").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read(tmp_path / "a.csv") == CLEAN


def test_a_workbook_with_days_and_a_year(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Variable", "Date", "Value", "Std"])
    book.active.append(["gdp", datetime.date(2026, 3, 31), 1234.5])
    book.active.append(["cpi", datetime.datetime(2026, 4, 1), 2, 0.25])
    book.active.append(["cpi", 2027, 3])
    book.save(tmp_path / "a.xlsx")
    assert read(tmp_path / "a.xlsx") == [*CLEAN, ("cpi", "2027", 3, None)]


def test_the_option_that_an_error_names_settles_it(tmp_path):
    (tmp_path / "a.csv").write_text("variable,date,value\ngdp,01/04/2026,1\n")
    with pytest.raises(FancastError, match=r"a.csv:2: column 2 .*FILE,dates=day-first"):
        read(tmp_path / "a.csv")
    assert read(tmp_path / "a.csv,dates=day-first") == [("gdp", "2026Q2", 1, None)]
    assert read(tmp_path / "a.csv,dates=month-first") == [("gdp", "2026Q1", 1, None)]
    with pytest.raises(FancastError, match='no option "date"'):
        read(tmp_path / "a.csv,date=day-first")
