import datetime

import openpyxl
import pandas as pd
import pytest

from fancast import FancastError
from fancast.data.tables import read_rows


@pytest.fixture
def file(tmp_path):
    return tmp_path / "conditions.csv"


def conditions(file):
    return [
        (row.text("variable"), row.quarter("date"), row.number("value"), row.optional_number("std"))
        for row in read_rows(file, ["variable", "date", "value"], ["std", "lower"])
    ]


EXPECTED = [("r", pd.Period("2025Q4"), 4.125, 0.5), ("pi", pd.Period("2026Q1"), 2.0, None)]


@pytest.mark.parametrize(
    "content",
    [
        b"variable,date,value,std\nr,2025Q4,4.125,0.5\npi,2026Q1,2,\n",
        "My paths\r\n\r\nDate;VARIABLE;Std;Value;Note\r\nQ4 2025;r;0,5;4,125;fra mai\r\n;;;;\r\n"
        "2026 K1;pi;..;2;\r\n\r\nKilde: våre anslag\r\n".encode("cp1252"),
        "variable\tdate\tvalue\tstd\nr\t31/12/2025\t4.125\t.5\npi\t31/03/2026\t2".encode("utf-16"),
    ],
)
def test_the_same_rows_however_they_were_saved(file, content):
    file.write_bytes(content)
    assert conditions(file) == EXPECTED


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["variable", "date", "value", "std"])
    book.active.append(["r", datetime.date(2025, 10, 1), 4.125, 0.5])
    book.active.append(["pi", "2026Q1", 2])
    book.save(tmp_path / "c.xlsx")
    assert conditions(tmp_path / "c.xlsx") == EXPECTED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("variable,date\nr,2025Q4", ':1: no column "value"'),
        ("variable,date,value,stdd\nr,2025Q4,1,1", 'column 4: .*Did you mean "std"'),
        ("variable,date,value,Value\nr,2025Q4,1,1", "a second column"),
        ("variable,date,value\n\nr,2025Q4,1.2.3", r':3: column 3 \("value"\): "1.2.3" is not'),
        ("variable,date,value\nr,2025Q4,", '"value" has no value'),
        ("variable,date,value\nr,2025,1", "2025 is a year"),
        ("variable,date,value\n,2025Q4,1", '"variable" is blank'),
        ("variable,date,value\nr", '"date" is blank'),
        ("variable,date,value\nr,2025Q4,1,5", '"5" is under no heading'),
    ],
)
def test_errors_name_the_cell(file, text, message):
    file.write_text(text)
    with pytest.raises(FancastError, match=message):
        conditions(file)


@pytest.mark.parametrize("name", ["stderr e", "corr a b"])
def test_a_parameter_with_no_value_is_not_taken_for_a_footnote(file, name):
    file.write_text(f"parameter,value\nrho,0.9\n{name},\n")
    assert [row.text("parameter") for row in read_rows(file, ["parameter", "value"])] == [
        "rho",
        name,
    ]
