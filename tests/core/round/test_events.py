import contextlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fancast
from fancast import FancastError
from fancast.analysis.events import parse_event


@pytest.fixture(scope="module")
def result(small_round):
    return fancast.open_round(small_round)


def test_events_are_counted_over_the_joint_paths(result):
    cpi, gdp, rate = (result.paths()[name].to_numpy() for name in ("cpi", "gdp", "rate"))
    low = gdp < 1.5
    expected = {
        "cpi > 2 in all of 4..7": (cpi[:, 4:8] > 2).all(axis=1),
        "CPI>2 IN ANY OF 2021": (cpi[:, 4:8] > 2).any(axis=1),
        "1 < cpi <= 3 in 2020Q4": (cpi[:, 3] > 1) & (cpi[:, 3] <= 3),
        "gdp < 1.5 in 3 of 2020..2021": low[:, :8].sum(axis=1) >= 3,
        "gdp < 1.5 in 2 consecutive of 0..2021Q1": (low[:, :4] & low[:, 1:5]).any(axis=1),
        "rate - cpi < 0.5*gdp in 6": rate[:, 6] - cpi[:, 6] < 0.5 * gdp[:, 6],
        "cpi > 2 and gdp < 1.5 in any of 2021": ((cpi > 2) & low)[:, 4:8].any(axis=1),
        "cpi > 2 in 4 and gdp < 1.5 in 5 or rate > 4 in 6": (
            (cpi[:, 4] > 2) & low[:, 5] | (rate[:, 6] > 4)
        ),
        "rate > rate(-1) in 0": rate[:, 0] > result.history("rate").iloc[-1],
    }
    table = result.events(expected.keys())
    assert table.probability.tolist() == [draws.mean() for draws in expected.values()]
    assert table.probability.between(0.01, 0.99).all()


def test_a_measure_that_is_not_stored_comes_from_the_same_draws(result):
    levels = result.data.quarterly("output")
    # GDP falls in the first quarter just when its yearly growth is below that of the last three.
    edge = 100 * (levels.iloc[-1] / levels.iloc[-4] - 1)
    table = result.events(["gdp.qoq < 0 in 0", f"gdp < {edge} in 0"])
    assert table.probability[0] == table.probability[1] > 0
    assert table.unconditional[0] == table.unconditional[1] != table.probability[0]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("events.yaml", "Inflation is above target: cpi > 2 in all of 4..7"),
        ("events.csv", "title,event\nInflation is above target,cpi > 2 in all of 4..7"),
    ],
)
def test_events_come_from_a_file(result, tmp_path, name, text):
    (tmp_path / name).write_text(text)
    table = result.events(tmp_path / name)
    assert table.title.tolist() == ["Inflation is above target"]
    assert table.probability[0] == result.events("cpi > 2 in all of 4..7").probability[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("cpi > 2", "saying when"),
        ("cpi > 2 in 2020", "`in all of 2020`"),
        ("cpi = 2 in 1", "does not compare"),
        ("1 < 2 in 1", "does not compare"),
        ("cpii > 2 in 1", 'Did you mean "cpi"'),
        ("cpi > 2 in 13", "leaves out 2023Q2"),
        ("cpi > 2 in 5 of 0..3", "too few quarters"),
        ("cpi > 2 in any of 3..1", "too few quarters"),
        ("len('a') > 2 in 1", "not a variable"),
    ],
)
def test_faults_are_named(result, text, message):
    with pytest.raises(FancastError, match=message):
        result.events(text)


WORDS = [
    "cpi",
    ">",
    "<=",
    "2",
    "-1",
    "in",
    "all of",
    "2 consecutive of",
    "0..3",
    "2020",
    "and",
    "or",
]


@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=3), max_size=9))
def test_any_text_is_an_event_or_is_refused(result, words):
    with contextlib.suppress(FancastError):
        event = parse_event(" ".join(words))
        occurs = event.occurs(lambda _, quarters: np.ones((5, len(quarters))), result.origin)
        assert occurs.shape == (5,)
