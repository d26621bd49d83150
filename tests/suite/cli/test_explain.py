import pytest

import fancast
from rounds import FIXTURES, made_up_data


def test_a_bare_model_decomposes_into_its_data(cli, tmp_path):
    data = (made_up_data().diff().iloc[1:] / 2).set_axis(["dy", "pi", "r"], axis=1)
    data.to_csv(tmp_path / "data.csv")
    table = cli(
        "dsge", "decompose", FIXTURES / "models/small.mod", "--data", tmp_path / "data.csv"
    ).table
    assert list(table) == ["variable", "date", "source", "value"]
    totals = table.groupby(["date", "variable"]).value.sum().unstack()
    assert totals[data.columns].to_numpy() == pytest.approx(data.to_numpy())


def test_each_command_prints_what_python_returns(cli, small_round, tmp_path):
    result, file = fancast.open_round(small_round), tmp_path / "tight.yaml"
    file.write_text("change: [{variable: rate, by: 1}]\nshocks: [policy]")
    printed = cli("scenario", small_round, file)
    assert printed.table.difference.tolist() == result.scenario(file).table().difference.tolist()
    assert "standard deviations" in printed.err
    assert list(cli("scenario", small_round, file, "--stages").table)[2:] == ["stage", "effect"]
    assert cli("decompose", small_round, "--from", "2019Q1").table.date.min() == "2019Q1"
    assert cli("account", small_round, small_round, "--by", "cause").table.value.abs().max() < 1e-9
    chance = cli("events", small_round, "cpi > 2 in 3").table.probability[0]
    assert chance == result.probability("cpi", above=2).iloc[3]
    assert "realised-2021" in set(cli("scenarios").table.name)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["decompose", "--variable", "cpi"], "Supply"),
        (["events", "cpi > 2 in 3"], "Without conditions"),
        (["gap", "--settings", "gap.yaml"], "Production function"),
        (["scenario", "past.yaml", "--variable", "cpi.qoq"], "with hindsight"),
    ],
)
def test_each_command_draws_a_chart(cli, small_round, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "gap.yaml").write_text("{gap: x, unemployment: rate}")
    (tmp_path / "past.yaml").write_text("{origin: 2018Q1, realised: [r]}")
    assert cli(arguments[0], small_round, *arguments[1:], "--out", "chart.svg").status == 0
    assert words in (tmp_path / "chart.svg").read_text(encoding="utf-8")


def test_a_fault_in_a_scenario_has_its_line(cli, small_round, tmp_path):
    (tmp_path / "bad.yaml").write_text("stages:\n  - change:\n      - {variable: rate, bye: 1}")
    outcome = cli("scenario", small_round, tmp_path / "bad.yaml")
    assert outcome.status == 2
    assert "bad.yaml:3" in outcome.err
    assert 'Did you mean "by"' in outcome.err
