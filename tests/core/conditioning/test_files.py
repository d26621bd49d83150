import pandas as pd
import pytest

from fancast import FancastError
from fancast.conditioning.files import as_judgement

EXPECTED = [
    {"variable": "x", "date": "2020Q1", "value": 1.5},
    {"variable": "x", "date": "2020Q2", "value": 2.25, "std": 0.5},
    {"variable": "y", "date": "2021", "lower": -1},
]
CLEAN = "variable,date,value,std,lower,upper\nx,2020Q1,1.5,,,\nx,2020Q2,2.25,0.5,,\ny,2021,,,-1,\n"
SAVED_BY_HAND = (
    "Staff view;;;;\r\n\r\nVariable;Date;Value;STD;Lower\r\n"
    "x;2020 Q1;1,5;;\r\nx;Q2 2020;2,25;0,5;n/a\r\n;;;;\r\ny;2021;..;;-1\r\n"
)


@pytest.mark.parametrize(
    "content",
    [CLEAN.encode(), CLEAN.encode("utf-8-sig"), *map(SAVED_BY_HAND.encode, ["utf-16", "cp1252"])],
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, content):
    (tmp_path / "view.csv").write_bytes(content)
    assert as_judgement(tmp_path / "view.csv") == as_judgement(EXPECTED)


def test_a_workbook_and_a_frame_read_the_same(tmp_path):
    pd.DataFrame(EXPECTED).to_excel(tmp_path / "view.xlsx", index=False)
    assert as_judgement(tmp_path / "view.xlsx") == as_judgement(EXPECTED)
    assert as_judgement(pd.DataFrame(EXPECTED)) == as_judgement(EXPECTED)


def test_yaml_gives_paths_and_flags_override_it(tmp_path):
    file = tmp_path / "view.yaml"
    file.write_text("anticipate: 2\nimpose:\n- {variable: x, date: 2020Q4, value: [1, 2], std: 3}")
    judgement = as_judgement(file, anticipate=4)
    assert [(one.date, one.value, one.std) for one in judgement.impose] == [
        ("2020Q4", 1, 3),
        ("2021Q1", 2, 3),
    ]
    assert judgement.anticipate == 4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "variable,date,value\nx,2020Q1,1\nx,2020Q2,\n",
            r"view.csv.*3.*x in 2020Q2: it sets nothing",
        ),
        ("variable,date,value\nx,2020Q1,1.2.3\n", r"view.csv.*1\.2\.3"),
        ("variable,date,valeu\nx,2020Q1,1\n", "valeu"),
    ],
)
def test_a_bad_row_is_named(tmp_path, text, message):
    (tmp_path / "view.csv").write_text(text)
    with pytest.raises(FancastError, match=message):
        as_judgement(tmp_path / "view.csv")
