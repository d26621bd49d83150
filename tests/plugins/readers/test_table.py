import datetime
import gzip
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from fancast import FancastError
from fancast.data.tables import files, grid, workbooks
from fancast_plugins.readers import base

CLEAN = {
    "gdp": {"1990Q3": 1234.5, "1990Q4": 1240.0, "1991Q1": 1250.25},
    "rate": {"1990Q4": -0.5, "1991Q1": 2.0},
}
WIDE = "date,gdp,rate\n1990Q3,1234.5,\n1990Q4,1240,-0.5\n1991Q1,1250.25,2\n"
ROWS = WIDE.partition("\n")[2]
SAVED = {
    "clean": WIDE,
    "gzip": gzip.compress(WIDE.encode()),
    "utf-16 tabs": WIDE.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "sep line": "\ufeffsep=|\n" + WIDE.replace(",", "|"),
    "spaces": "date  gdp  rate\n1990Q3  1234.5  NA\n1990Q4  1240  -0.5\n1991Q1  1250.25  2\n",
    "decimal commas": "Dato;gdp;rate\n1990K3;1.234,5;..\n1990K4;1 240;-0,5\n1991K1;1250,25;2\n",
    "thousands": ',gdp,rate\nQ3 1990,"1,234.5",n/a\nQ4 1990,"1,240",−0.5\nQ1 1991,"1,250.25",2%\n',
    "newest first": "Date,gdp,rate\n31/03/1991,1250.25,2\n31/12/1990,1240,-.5\n30/09/1990,1234.5,:",
    "titles": "Table 1, revised\nUpdated,2024-01-05\n\n" + WIDE + ",,\nSource: ONS, own sums\n",
    "title with a date": "2024-01-05\nDate:,5 January 2024\n\n,gdp,rate\n" + ROWS,
    "title with a period": "Period,Quarterly\nUnit,Various\n\n,gdp,rate\n" + ROWS,
    "title as wide as the table": "UK data, quarterly, adjusted\nobs,gdp,rate\n" + ROWS,
    "numbered footnotes": WIDE + "\n1,Provisional,\nDownloaded\n5 January 2025\n",
    "years over quarters": ",1990,,1991\n,Q3,Q4,Q1\ngdp,1234.5,1240,1250.25\nrate,,-0.5,2\n",
    "units row": "date,gdp,rate\n,£m,%\n" + ROWS,
    "units row, no date heading": ",gdp,rate\n,£m,%\n" + ROWS,
    "groups above": ",Output,Money\ndate,gdp,rate\n" + ROWS,
    "margins": ",,,,\n" + "".join(f",{line},\n" for line in WIDE.splitlines()),
    "header again": WIDE.replace("1991Q1", "date,gdp,rate\n1991Q1"),
    "same row twice": WIDE + "1991Q1,1250.25,2\n",
    "row numbers": ",date,gdp,rate\n0,1990Q3,1234.5,\n1,1990Q4,1240,-0.5\n2,1991Q1,1250.25,2\n",
    "date last": "gdp,rate,when\n1234.5,,1990Q3\n1240,-0.5,1990Q4\n1250.25,2,1991Q1\n",
    "serials": "date,gdp,rate\n33055,1234.5,\n33147,1240,-0.5\n33239,1250.25,2\n",
    "year and quarter": "Year,Quarter,gdp,rate\n1990,3,1234.5,\n,4,1240,-0.5\n1991,1,1250.25,2\n",
    "year and Q": ",,gdp,rate\n1990,Q3,1234.5,\n,Q4,1240,-0.5\n1991,Q1,1250.25,2\n",
    "across": "Title\n,1990Q3,1990Q4,1991Q1\ngdp,1234.5,1240,1250.25\nrate,,-0.5,2\nSource: ONS\n",
    "across, dated title": "Title\nUpdated,2024-01-05\n\n,1990Q3,1990Q4,1991Q1\n"
    "gdp,1234.5,1240,1250.25\nrate,,-0.5,2\n",
    "across with units": "name,unit,1991 Q1,1990 Q4,1990 Q3\ngdp,£m,1250.25,1240,1234.5\n"
    "rate,%,2,-0.5,..\n",
    "long": "Variable,VALUE,Date\ngdp,1234.5,1990Q3\nGDP,1240,1990Q4\ngdp,1250.25,1991Q1\n"
    "rate,-0.5,1990Q4\nrate,2,1991Q1\n",
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_the_same_series_however_they_were_saved(read, content):
    assert read(content) == CLEAN


@pytest.mark.parametrize("index", ["periods", "timestamps", "column"])
def test_parquet(read, tmp_path, index):
    frame = pd.DataFrame(CLEAN)
    frame.index = pd.PeriodIndex(frame.index, freq="Q")
    if index != "periods":
        frame = frame.to_timestamp(how="end")
    frame = frame.reset_index(names="date") if index == "column" else frame
    frame.to_parquet(tmp_path / "data.parquet")
    assert read(None, "data.parquet") == CLEAN


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell in sheet["C"]:
            cell.number_format = "0.0%"
    book.save(path)


def test_a_workbook_with_dates_percentages_and_notes(read, tmp_path):
    rows = [
        ["A title"],
        [],
        ["Date", "gdp", "rate"],
        [datetime.date(1990, 9, 30), 1234.5, "#N/A"],
        [datetime.date(1990, 12, 31), "1240", -0.005],
        [datetime.date(1991, 3, 31), 1250.25, 0.02],
    ]
    about = [["FRED Graph Observations"], ["File created: 2025-01-05"], ["GDP", "Gross product"]]
    workbook(tmp_path / "a.xlsx", README=about, Data=rows)
    assert read(None, "a.xlsx") == CLEAN


def test_sheets_that_disagree_need_choosing(read, tmp_path):
    old, new = ([["date", "gdp"], ["1990Q1", value]] for value in (1, 2))
    workbook(tmp_path / "a.xlsx", Old=old, New=new)
    with pytest.raises(FancastError, match=r'sheet "New": cell B2 .*--sheet'):
        read(None, "a.xlsx")
    assert read(None, "a.xlsx", sheet="new") == {"gdp": {"1990Q1": 2}}


def test_text_in_a_workbook_that_may_group_thousands(read, tmp_path):
    workbook(tmp_path / "a.xlsx", Data=[["date", "gdp"], ["1990Q1", "72.990"]])
    assert read(None, "a.xlsx", warns="is read as 72.99") == {"gdp": {"1990Q1": 72.99}}


def test_a_formula_without_its_result_is_not_a_blank(read, tmp_path):
    workbook(tmp_path / "a.xlsx", Data=[["date", "gdp"], ["1990Q1", 1], ["1990Q2", "=B2*2"]])
    with pytest.raises(FancastError, match="cell B3: a formula has no stored result"):
        read(None, "a.xlsx")


def test_an_old_workbook(read):
    content = (Path(__file__).parents[2] / "fixtures" / "series.xls").read_bytes()
    assert read(content, "a.xls") == {
        "gdp": {"2020Q1": 100.5, "2020Q2": 101.25, "2020Q3": 102},
        "rate": {"2020Q1": 5.25, "2020Q2": 5},
    }


def test_each_series_has_its_own_frequency(read):
    days = pd.date_range("2020-01-31", periods=12, freq="ME")
    rows = [f"{day.date()},{day.month},{'' if day.month % 3 else day.quarter}" for day in days]
    found = read("\n".join(["date,m,q", *rows]))
    assert found["m"] == {f"2020-{month:02}": month for month in range(1, 13)}
    assert found["q"] == {f"2020Q{quarter}": quarter for quarter in range(1, 5)}


@pytest.mark.parametrize(
    ("pace", "first"),
    [("B", "2020-01-01"), ("W", "2020-01-05"), ("BME", "2020-01"), ("YS", "2020")],
)
def test_frequency_of_days(read, pace, first):
    days = pd.date_range("2020-01-01", periods=9, freq=pace)
    found = read("date,x\n" + "".join(f"{day.date()},1\n" for day in days))["x"]
    assert (next(iter(found)), len(found)) == (first, 9)


def test_the_banks_outturn_table(read):
    text = (
        "date,vintage_date,variable,frequency,forecast_horizon,value\n"
        "2024-12-31,2025-03-31,gdpkp,Q,-1,100\n2024-12-31,2025-06-30,gdpkp,Q,-2,101\n"
        "2025-03-31,2025-06-30,gdpkp,Q,-1,102\n"
    )
    assert read(text)["gdpkp"] == {
        ("2024Q4", "2025Q1"): 100,
        ("2024Q4", "2025Q2"): 101,
        ("2025Q1", "2025Q2"): 102,
    }


def test_a_vintage_named_by_its_last_value_counts_from_the_next_quarter(read):
    found = read("date,to_2009q3,to_2009q4\n2009Q3,1,2\n2009Q4,,3\n", "gdp_vintages.csv")
    assert found == {
        "gdp": {("2009Q3", "2009Q4"): 1, ("2009Q3", "2010Q1"): 2, ("2009Q4", "2010Q1"): 3}
    }


def test_a_panel_is_named_by_its_labels(read):
    text = "country,date,gdp,cpi\nUK,1990,1,2\nUK,1991,3,4\nUS,1990,5,6\nUS,1991,7,8\n"
    assert read(text)["US: cpi"] == {"1990": 6, "1991": 8}


def test_years_down_and_quarters_across(read):
    found = read("Year,Q1,Q2,Q3,Q4,Annual\n1990,1,2,3,4,2.5\n1991,5,,,,\n", "cpi.csv")
    assert found["cpi"] == {"1990Q1": 1, "1990Q2": 2, "1990Q3": 3, "1990Q4": 4, "1991Q1": 5}


def test_values_that_look_like_years_stay_values(read):
    assert read("date,a\n1990Q1,1990\n1990Q2,1991\n") == {"a": {"1990Q1": 1990, "1990Q2": 1991}}
    assert read(",1990,1991\na,2001,2002\n") == {"a": {"1990": 2001, "1991": 2002}}


@pytest.mark.parametrize(
    ("text", "message", "options", "expected"),
    [
        ("date,x\n01/02/2020,1\n01/03/2020,2", ":2: column 1", {"dates": "day-first"}, [1, 2]),
        ("date,x\n1990,1\n1990,2", ":3: .*2 here, and 1 at line 2", {"duplicates": "last"}, [2]),
        ("date,x\n1990,1\n1991,1.2.3", r':3: column 2 \("x"\)', {"missing": "1.2.3"}, [1]),
        ("date;x\n1990;1.234\n1991;1.250", "1.234 or 1234", {"decimal": "comma"}, [1234, 1250]),
    ],
)
def test_ambiguity_is_refused_with_the_option_that_settles_it(
    read, text, message, options, expected
):
    with pytest.raises(FancastError, match=f"{message}.*--{next(iter(options))}"):
        read(text)
    assert list(read(text, **options)["x"].values()) == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("date,x\n", "no table of series"),
        ("1990Q1,1\n1990Q2,2\n", "no table of series"),
        ("a,b\n1.5,2\n3,4\n", "no table of series"),
        ("<!DOCTYPE html><p>Sorry", "web page"),
        (b"\x89PNG\r\n\x00\x00", "not a text file"),
        (b"PK\x03\x04cut", "cannot be read as Excel"),
        ('date,x\n1990,"1\n1991,2\n', ":2: a quotation mark is never closed"),
        ("date,x\n1990,1,234\n1991,2\n", ":2: 3 cells, under a header of 2"),
        ("date,x\n1990Q1,1\n1990Q5,2\n1990Q3,3\n", ':3: .*"1990Q5" is not a date'),
        ("date,x\n199OQ1,1\n1990Q2,2\n", ':2: .*"199OQ1" is not a date'),
        ("date,x\n1990Q1,1\n1990QQ2,2\n", ':3: .*"1990QQ2" is not a date'),
        ("date,x\n1990Q1,1\n,2\n1990Q3,3\n", ":3: .*the date is missing"),
        ("date,x\n1990,1\n1991,#DIV/0!\n", "is not a number"),
        ("date,x\n1990,1\n1991,1e999\n", "is not a number"),
        ("date;x\n1990;1,5\n1991;2,5\n1992;3.5\n", ":4: .*decimal commas"),
        ("date,x,x\n1990,1,2\n", 'a second series is called "x"'),
        ("date,x,\n1990,1,2\n", "no heading"),
        ("date,x\n1990,1\n\ndate,y\n1991,2\n", ":4: a second table"),
        ("date,x\n1990Q1,1\n1990Q2,2\n1990Q3,3\n1990Q4;4\n", ":5: .*is one cell"),
        ("date,x\n2010/11,1\n2011/12,2\n", ":2: .*financial year"),
        ("date,x,date,y\n1990Q1,1,1991Q1,5\n", ":2: column 3 .*second column of dates"),
        ("Index 2020M01,Index 2020M02,Index 2020M03\n1.5,2,3\n", "no table of series"),
        ("date,variable,value\n1990,,1\n", "has no name"),
        ("date,x\n1990Q1,1\n1990-04,2\n1990Q3,3\n1990Q4,4\n1991Q1,5", ":3: .*not at the frequency"),
        (",1990Q1,1990Q2\nx,1,2\ny,3,oops\n", r":3: column 3 \(\"y\"\)"),
        (",1990Q1,1990Q2\nx,1,2\ny,1.2.3,4.5.6\n", r":3: column 2 \(\"y\"\)"),
    ],
)
def test_errors_name_the_place(read, content, message):
    with pytest.raises(FancastError, match=message):
        read(content)


def years(*values):
    return "date,x\n" + "".join(f"{1990 + at},{value}\n" for at, value in enumerate(values))


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (years(1, "", "", 2), '"x" from 1991 to 1992'),
        (years(1010, 1030, 1020, 1.04, 1.05), "units may change.* at 1993"),
        (years(4.5, 5, 4.75, 0.05, 0.0525), "units may change"),
        (years(0, 500, 510, 520, 530_000, 540_000), "units may change.* at 1994"),
        (years(0.5, 0.2, -0.3, 0.8, 0.1, 0.6, 40, -20, 90, 10, 30, 70), "units may.* at 1996"),
        (",1990,1991\nx,1,2\ny,12k,13k\n", 'rows left out, not being series: "y"'),
        (years(1, 2) + "Average,1.5\n", r'no date: line 4 \("Average"\)'),
        ("date,x,y\n1990,1,\n", 'no values: "y"'),
        ("date,x,who\n1990,1,me\n1991,2,you\n", 'not being series: "who"'),
        ("date,x,y\n1990,1,2\n1991,1", "line 3 has 2 cells"),
        ('date,x\n1990,"1,234"\n', "is read as 1234"),
        ("date,måned x\n1990,1\n".encode("cp850"), "garbled"),
    ],
)
def test_warnings(read, content, warning):
    assert read(content, warns=warning)


def test_a_cut_in_rates_is_no_change_of_units(read):
    assert len(read(years(5, 4.5, 2, 0.5, 0.5, 0.75, 0.1, 0.1, 1, 3.5))["x"]) == 10


def test_options(read):
    assert read(years(1, -999), missing=[-999], rename={"X": "gdp"}) == {"gdp": {"1990": 1}}
    assert read("date,x\n2020-03-31,1\n", frequency="quarterly") == {"x": {"2020Q1": 1}}
    with pytest.raises(FancastError, match='no series "y" to rename'):
        read(years(1), rename={"y": "z"})


def test_limits(read, monkeypatch, tmp_path):
    with pytest.raises(FancastError, match="limit of 20,000,000 cells"):
        read("date" + ",x" * 30_000 + "\n" + "1990,1\n" * 1000)
    monkeypatch.setattr(files, "MOST_BYTES", 2**20)
    with pytest.raises(FancastError, match="limit of 1 MB unpacked"):
        read(gzip.compress(b"0" * 2**21))
    monkeypatch.setattr(workbooks, "MOST_UNPACKED_BYTES", 2**20)
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 2**21)
    with pytest.raises(FancastError, match="limit of 1 MB unpacked"):
        read(None, "a.xlsx")
    monkeypatch.setattr(base, "MOST_SERIES", 1)
    for text in (WIDE, SAVED["long"]):
        with pytest.raises(FancastError, match="limit of 1 series"):
            read(text)
    monkeypatch.undo()
    monkeypatch.setattr(grid, "MOST_CELLS", 1000)
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b'<c r="A1"/>' * 1001)
    with pytest.raises(FancastError, match="limit of 1,000 cells"):
        read(None, "a.xlsx")
    rows = "".join(f"{year},x,1,{year}Q4\n" for year in range(1950, 2000))
    with pytest.raises(FancastError, match="limit of 1,000 cells"):
        read("date,variable,value,vintage\n" + rows)
