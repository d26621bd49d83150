import pytest

from plugins.readers.samples import SAMPLES


def test_show_prints_every_digit(cli, tmp_path):
    (tmp_path / "a.csv").write_text("date,x\n1990Q1,0.30000000000000004\n")
    assert cli("data", "show", tmp_path / "a.csv").out == (
        "date,variable,value\n1990Q1,x,0.30000000000000004\n"
    )


MIXED = "date,variable,value,vintage\n1990Q1,a,1.0,1990Q2\n1990-01,NA,2.0,\n1990,b,3.0,2020-01-15\n"


@pytest.mark.parametrize(
    "text", [MIXED, *(text for text, _ in SAMPLES.values())], ids=["mixed", *SAMPLES]
)
def test_what_is_shown_reads_back_the_same(cli, tmp_path, text):
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    shown = cli("data", "show", tmp_path / "a.csv")
    assert len(shown.table) > 0
    (tmp_path / "b.csv").write_text(shown.out, encoding="utf-8")
    assert cli("data", "show", tmp_path / "b.csv") == shown


def test_the_option_that_an_error_names_settles_it(cli, tmp_path):
    (tmp_path / "a.csv").write_text("date,x\n01/02/2020,1\n01/03/2020,2\n")
    refused = cli("data", "show", tmp_path / "a.csv")
    assert refused.status == 2 and "a.csv:2:" in refused.err and "--dates day-first" in refused.err
    table = cli("data", "show", tmp_path / "a.csv", "--dates", "day-first", "--rename", "x=y").table
    assert table.to_numpy().tolist() == [["2020-02", "y", 1], ["2020-03", "y", 2]]


@pytest.mark.parametrize("option", [("--dates", "soon"), ("--rename", "x"), ("--reader", "ons")])
def test_bad_options(cli, tmp_path, option):
    (tmp_path / "a.csv").write_text("date,x\n1990,1\n")
    outcome = cli("data", "show", tmp_path / "a.csv", *option)
    assert outcome.status == 2 and option[0].strip("-") in outcome.err


def test_options_follow_the_files_name_in_any_command(cli, tmp_path):
    (tmp_path / "m.mod").write_text(
        "var y; varexo e; model(linear); y = e; end; shocks; var e; stderr 1; end; varobs y;"
    )
    (tmp_path / "a, b.csv").write_text("date,x\n01/01/2020,1\n01/04/2020,2\n01/07/2020,?\n")
    command = ("dsge", "observables", tmp_path / "m.mod", "--data")
    assert "FILE,dates=day-first" in cli(*command, tmp_path / "a, b.csv").err
    table = cli(*command, tmp_path / "a, b.csv,dates=day-first,missing=?,rename=x=y").table
    assert table["y"].tolist() == [1, 2] and table["date"].tolist() == ["2020Q1", "2020Q2"]
    assert 'Did you mean "dates"' in cli(*command, tmp_path / "a, b.csv,date=day-first").err


def test_a_ready_made_registry_is_copied_before_it_is_fetched(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "fancast registry copy uk" in cli("data", "fetch", "uk").err
