import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter, ValidationError

from fancast import Dataset, FancastError, Series
from fancast.data.snapshot import Snapshot
from fancast.data.transforms.derived import derive_dataset, derive_snapshot
from fancast.data.transforms.recipes import Recipes

parse = TypeAdapter(Recipes).validate_python


def series(start, values):
    return pd.Series(values, pd.period_range(pd.Period(start), periods=len(values)), float)


def derived(recipe, **parts):
    data = Dataset(Series.of(name, values) for name, values in parts.items())
    return derive_dataset(data, parse({"made": recipe}))["made"]


@pytest.mark.parametrize(
    ("link", "expected"),
    [("ratio", [5, 10, 30, 40]), ("difference", [9, 10, 30, 31]), ("none", [1, 10, 30, 4])],
)
def test_a_splice_keeps_the_first_series_and_extends_both_its_ends(link, expected):
    new, old = series("2000Q2", [10, 30]), series("2000Q1", [1, 2, 3, 4])
    made = derived({"splice": ["new", "old"], "link": link}, new=new, old=old)
    assert made.latest().tolist() == pytest.approx(expected)


def test_ratios_and_weighted_sums_take_months_to_quarters():
    parts = {"a": series("2000Q1", [6, 10]), "b": series("2000-01", [1, 2, 3, 4, 5, 6, 7])}
    assert derived({"ratio": ["a", "b"], "times": 100}, **parts).latest().tolist() == [300, 200]
    assert derived({"sum": {"a": 1, "b": -2}}, **parts).latest().tolist() == [2, 0]


@pytest.mark.parametrize(("by", "value"), [("mean", 3), ("sum", 9), ("middle", 2), ("last", 6)])
def test_only_whole_quarters_are_made_from_months(by, value):
    made = derived({"quarterly": "a", "by": by}, a=series("2000-01", [1, 2, 6, 100]))
    assert made.latest().to_dict() == {pd.Period("2000Q1"): value}


@pytest.mark.parametrize(("start", "period"), [("2000Q1", 4), ("2000-01", 12)])
def test_seasonal_adjustment_recovers_the_trend(start, period):
    time = np.arange(10 * period)
    trend = 100 * np.exp(0.02 * time / period)
    published = series(start, trend * np.exp(0.03 * np.sin(2 * np.pi * time / period)))
    made = derived({"seasonal": "a"}, a=published)
    assert made.latest().to_numpy() == pytest.approx(trend, rel=1e-3)
    assert made.as_of(pd.Period("2002Q1")).empty


RECIPES = [{"splice": ["a", "b"]}, {"ratio": ["a", "b"]}, {"seasonal": "b"}, {"quarterly": "b"}]


@given(st.sampled_from(RECIPES), st.integers(14, 39))
def test_a_derived_series_knows_nothing_of_later_data(recipe, known):
    random, origin = np.random.default_rng(known), pd.Period("2000Q1") + known
    a, b = series("2002Q1", random.uniform(1, 2, 32)), series("2000-01", random.uniform(1, 2, 120))
    then = derived(recipe, a=a[: origin - 1], b=b[: origin.asfreq("M", "start") - 1]).latest()
    pd.testing.assert_series_equal(derived(recipe, a=a, b=b).as_of(origin), then)
    snapshot = Snapshot.take(Dataset([Series.of("a", a), Series.of("b", b)]), origin)
    made = derive_snapshot(snapshot, parse({"made": recipe})).published("made")
    pd.testing.assert_series_equal(made, then)


def test_a_series_in_the_data_is_not_derived():
    own = series("2000Q1", [1, 2])
    assert derived("a", a=10 * own, made=own).latest().tolist() == [1, 2]


@pytest.mark.parametrize(
    ("recipe", "cause"),
    [
        ({"splice": ["a", "late"]}, "share no date"),
        ({"ratio": ["a", "zero"]}, "is 0 in 2000Q2"),
        ({"quarterly": "a", "by": "sum"}, "not monthly"),
    ],
)
def test_parts_that_do_not_fit_are_refused(recipe, cause):
    a, late, zero = series("2000Q1", [1, 2]), series("2005Q1", [1]), series("2000Q1", [1, 0])
    with pytest.raises(FancastError, match=f'derived series "made": .*{cause}'):
        derived(recipe, a=a, late=late, zero=zero)


@pytest.mark.parametrize(
    ("recipes", "cause"),
    [
        ({"a": "a"}, "from itself"),
        ({"a": "b", "b": "c"}, "derived later"),
        ({"a": {"sum": ["b"], "ratio": ["b", "c"]}}, "just one of"),
        ({"a": {"sum": ["b"], "link": "none"}}, "belongs with `splice`"),
    ],
)
def test_faulty_recipes_are_refused(recipes, cause):
    with pytest.raises(ValidationError, match=cause):
        parse(recipes)
