import pytest
from hypothesis import given
from hypothesis import strategies as st

import fancast
from fancast.registry import load_registry
from rounds import REGISTRY, write_registry

BOMB = "a0: &a0 [x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}, *a{n - 1}, *a{n - 1}]\n" for n in range(1, 25)
)
HUGE_GRID = f"{{lags: {list(range(1, 21))}, window: {list(range(20, 5000))}}}}}\n  joint"


def test_a_grid_expands_into_every_combination(tmp_path):
    change = ("{lags: [1, 2]}}\n  joint", "{lags: [1, 2, 3], window: [null, 40]}}\n  joint")
    members = load_registry(write_registry(tmp_path, change)).members
    options = {
        (m.forecaster.lags, m.forecaster.window) for m in members if m.ensemble == "univariate"
    }
    assert options == {(lags, window) for lags in (1, 2, 3) for window in (None, 40)}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_registry_saved_on_windows_reads_the_same(tmp_path, encoding):
    registry = write_registry(tmp_path, ("Testland", "Tëstland £"))
    clean = load_registry(registry).schema
    registry.write_bytes(registry.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert load_registry(registry).schema == clean


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("model: var,", "model: vra,", ':8: ensemble "joint": no model "vra". Did you mean "var"?'),
        ("ar, grid: {lags", "ar, grid: {lgas", ':7: ensemble "univariate": no option "lgas". Did'),
        (
            "ar, grid: {lags: [1,",
            "ar, grid: {lags: [-1,",
            ':7: ensemble "univariate": lags: should be',
        ),
        (
            "series: prices,",
            "series: price,",
            ':5: target "cpi": no series "price" in the data. Did',
        ),
        ("prices, rate]", "prices, wages]", ':8: ensemble "joint": no series "wages"'),
        ("log-score", "logscore", ':9: combine.within: no combiner "logscore". Did you mean'),
        ("small.yaml", "uk2052", ':11: no DSGE model "uk2052". Did you mean "uk2025"?'),
        ("ensembles:", "ensemble:", ':6: no option "ensemble". Did you mean "ensembles"?'),
        ("[data.csv]", "[date.csv]", "date.csv: no such file"),
        ("  cpi:", "\tcpi:", ":5: not valid YAML"),
        ("  cpi:", "  gdp:", ":5: not valid YAML: found duplicate key"),
        ("Testland", "!!python/object/apply:os.getcwd []", ":1: not valid YAML"),
        ("draws: 2000", "draws: 2000000000", ":13: dsge.draws: should be less than or equal to"),
        ("title: Testland\n", BOMB, "over the limit of 100,000 values"),
        ("Testland", "[" * 500 + "]" * 500, "nested deeper than the limit"),
        ("{lags: [1, 2]}}\n  joint", HUGE_GRID, "limit"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_named_with_its_line(cli, tmp_path, old, new, message):
    outcome = cli("run", write_registry(tmp_path, (old, new)), "--out", tmp_path / "round")
    assert outcome.status == 2
    assert message in outcome.err
    assert not (tmp_path / "round").exists()


@pytest.mark.parametrize(
    ("origin", "message"),
    [
        ("2000Q4", 'no model can forecast "gdp" in 2000Q4.*too short'),
        ("1990Q1", "no data published by 1990Q1"),
        ("2040Q1", "ends in 2019Q4, and the origin is 2040Q1"),
        ("soon", '"soon" is not a quarter'),
    ],
)
def test_an_origin_without_enough_data_is_refused(tmp_path, origin, message):
    with pytest.raises(fancast.FancastError, match=message):
        fancast.run_round(write_registry(tmp_path), origin, jobs=1)


@given(st.integers(0, len(REGISTRY)), st.integers(0, 12), st.text("{}[]:,-&*! \n\"'0a", max_size=4))
def test_any_edit_gives_a_registry_or_a_clear_error(tmp_path_factory, start, cut, inserted):
    file = tmp_path_factory.getbasetemp() / "edited.yaml"
    file.write_text(REGISTRY[:start] + inserted + REGISTRY[start + cut :])
    try:
        assert load_registry(file).members
    except fancast.FancastError as error:
        assert str(error).startswith(str(file))
