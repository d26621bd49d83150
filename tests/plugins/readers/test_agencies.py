import warnings

import pandas as pd
import pytest

from fancast import FancastError, read_data
from fancast_plugins.sources.uk_real_time import UkRealTime, bank_file
from plugins.readers.samples import SAMPLES


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
@pytest.mark.parametrize(("text", "expected"), SAMPLES.values(), ids=SAMPLES)
def test_each_format_reads_with_no_options(read, text, expected, encoding):
    assert read(text.replace("\n", "\r\n").encode(encoding)) == expected


def test_transform_codes_are_handed_on(tmp_path):
    (tmp_path / "md.csv").write_text(SAMPLES["fred-md"][0])
    transforms = {name: one.transform for name, one in read_data(tmp_path / "md.csv").items()}
    assert transforms == {"A": "growth", "B": "difference"}


def test_one_frequency_may_be_chosen(read):
    assert read(SAMPLES["ons"][0], frequency="quarterly") == {"ABCD": {"2020Q1": 2}}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SAMPLES["fred-md"][0].replace(":,5", ":,9"), r':2: column 2 .*"9" is not a transform'),
        (SAMPLES["json-stat 1"][0][:-20], ":1: not valid JSON"),
        (
            SAMPLES["json-stat 1"][0].replace(", 4]", "]"),
            "3 values, where the dimensions call for 4",
        ),
        (SAMPLES["json-stat 1"][0].replace(", 4]", ', "oops"]'), '"oops" is not a number'),
        ('{"error": "no such table"}', "not JSON-stat"),
        ('{"a":' * 100_000, "nesting"),
        (SAMPLES["eurostat"][0].replace("\t: c\t3 p", "\t4"), ":3: the line is cut short"),
    ],
    ids=range(7),
)
def test_damaged_files(read, text, message):
    with pytest.raises(FancastError, match=message):
        read(text)


def test_the_banks_own_file_reads_as_its_source_does():
    read = read_data(bank_file("fer_outturns.parquet"))
    source = UkRealTime().load()
    assert len(read) == 4
    for name, series in read.items():
        assert series.values.equals(source[name].values)


@pytest.mark.parametrize(
    ("file", "name", "date", "value"),
    [
        ("as-published/ons_series_mgsx.csv", "MGSX", "2026-03", 4.9),
        ("as-published/ons_bulk_pn2.csv", "ABMI", "2024Q3", 640002),
        ("as-published/fred_gdpc1.csv", "GDPC1", "1947Q2", 2176.892),
        ("as-published/boe_iadb_gilt_10y.csv", "IUMAMNPY", "1993-12", 6.4253),
        (
            "as-published/ssb_09364_electricity_prices.csv",
            "Kraftpris inkl. mva (øre/kWh)",
            "2012Q2",
            31.8,
        ),
        ("as-published/ssb_09190_national_accounts.json", "koh.nrpriv.Faste", "2025Q1", 457381),
        ("as-published/norges_bank_sdmx_policy_rate.csv", "M.KPRA.SD.R", "1991-04", 8.48),
        ("as-published/oecd_sdmx_cpi_china.csv", "CHN.M.N.CPI.IX._T.N._Z", "2014-11", 98.6),
        ("as-published/ecb_portal_hicp.csv", "ICP.M.U2.N.000000.4.ANR", "1997-02", 1.8),
        ("as-published/eurostat_une_rt_q.tsv", "NSA.Y15-74.PC_ACT.T.DE", "2020Q1", 3.5),
        ("as-published/philadelphia_fed_rconhhQvQd.xlsx", "rconhh", "2023Q4", 15168.396),
        ("as-published/alfred_payems_change.csv", "PAYEMS_CHG", "2021-11", 249),
        ("no/gdp_mainland_vintages.csv", "gdp_mainland", "2018Q1", 685469.629),
    ],
)
def test_published_files(shared, file, name, date, value):
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        assert read_data(shared / "data" / file)[name].latest()[date] == value


@pytest.mark.filterwarnings("ignore:.*gaps")
@pytest.mark.parametrize(
    ("file", "skipped"),
    [("us/fred_qd_2026-02.csv", [1, 2]), ("us/fred_md_2026-02.csv", [1]), ("uk/quarterly.csv", [])],
)
def test_every_value_matches_pandas(shared, file, skipped):
    path = shared / "data" / file
    expected = pd.read_csv(path, index_col=0, skiprows=skipped)
    found = {name: one.values["value"].tolist() for name, one in read_data(path).items()}
    assert found == {name: values.dropna().tolist() for name, values in expected.items()}
