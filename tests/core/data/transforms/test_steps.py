import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter, ValidationError

from fancast import Dataset, FancastError
from fancast.data.measures import map_measure, observe
from fancast.data.snapshot import Snapshot
from fancast.data.transforms import Steps, transform

DATES = pd.period_range("1995Q1", "2024Q4", freq="Q")
TIME = np.arange(len(DATES))
parse = TypeAdapter(Steps).validate_python

UNITS = [[], ["log"], ["difference"], ["log-difference"], ["quarterly-rate"], ["log", "difference"]]
LATER = [
    "mean",
    "linear-trend",
    "quadratic-trend",
    "seasonal",
    {"scale": {"by": 0.01}},
    {"trend-break": {"at": "2008Q1"}},
    {"regime-means": {"at": ["2002Q1", "2012Q3"]}},
    {"hide": {"from": "2005Q2", "to": "2006Q1"}},
]


@st.composite
def chains(draw):
    first = draw(st.sampled_from(UNITS))
    per_head = [{"per-head": {"population": "people"}}] * any("log" in step for step in first)
    return parse(first + draw(st.lists(st.sampled_from(LATER + per_head), max_size=3)))


def economy(seed):
    walks = np.random.default_rng(seed).normal(0.005, 0.01, (len(DATES), 2)).cumsum(axis=0)
    return pd.DataFrame(50 * np.exp(walks), DATES, ["x", "people"])


def made(frame, steps, origin="2025Q1", **options):
    data = Snapshot.take(Dataset.from_frame(pd.DataFrame(frame, DATES)), pd.Period(origin))
    return transform(data.quarterly("x"), parse(steps), data, DATES[-1], **options)[-1]


@given(chains(), st.integers(0, 99), st.sampled_from(list(DATES[60:-1])))
def test_a_path_of_the_observable_goes_back_to_published_units(steps, seed, origin):
    frame = economy(seed)
    fitted, future = made(frame, steps, origin), DATES[DATES.get_loc(origin) :]
    observable = (fitted.units.apply(frame.x) - fitted.removed)[future]
    path = (observable + fitted.removed[future]).to_numpy()
    for measure in ("level", "yoy") if fitted.units.link.kind == "log" else ("level",):
        back = map_measure(measure, fitted.units, fitted.published, future)
        published = back.link.published(back.matrix @ path + back.offset)
        assert published == pytest.approx(observe(measure, frame.x)[future].to_numpy(), abs=1e-7)


@given(chains(), st.integers(0, 99))
def test_the_past_is_recovered_from_the_observable(steps, seed):
    frame = economy(seed)
    fitted = made(frame, steps)
    modelled = fitted.values + fitted.removed
    if fitted.units.differenced:
        modelled += fitted.units.link.linear(frame.x.shift())
    published = fitted.units.link.published(modelled).dropna()
    assert len(published) >= len(DATES) - 6
    assert published.to_numpy() == pytest.approx(frame.x[published.index].to_numpy())


@given(chains(), st.integers(0, 99), st.sampled_from(list(DATES[20:])))
def test_later_data_change_nothing(steps, seed, origin):
    frame = economy(seed)
    other = pd.concat([frame[: origin - 1], 3 * economy(seed + 1)[origin:]])
    one, two = made(frame, steps, origin), made(other, steps, origin)
    pd.testing.assert_series_equal(one.values, two.values, check_exact=True)
    pd.testing.assert_series_equal(one.removed, two.removed, check_exact=True)


def test_rates_become_quarterly():
    assert made({"x": 5.0}, ["quarterly-rate"]).values.iloc[0] == pytest.approx(25 * np.log(1.05))


@pytest.mark.parametrize("units", ["log", "log-difference"])
def test_per_head_is_the_ratio_and_the_population_goes_on_growing(units):
    frame = economy(0).assign(people=np.exp(0.002 * TIME))
    fitted = made(frame, [units, {"per-head": {"population": "people"}}], "2020Q1")
    ratio = made({"x": frame.x / frame.people}, [units], "2020Q1")
    pd.testing.assert_series_equal(fitted.values, ratio.values)
    assert fitted.removed.iloc[-1] == pytest.approx(0.2 * (TIME[-1] if units == "log" else 1))


@pytest.mark.parametrize(("step", "degree"), [(LATER[0], 0), (LATER[1], 1), (LATER[2], 2)])
def test_trends_are_least_squares_on_the_sample_and_are_carried_on(step, degree):
    frame = economy(1)
    fitted = made(frame, [step], "2015Q1", first=pd.Period("2000Q1"))
    coefficients = np.polyfit(TIME[20:80], frame.x.to_numpy()[20:80], degree)
    assert fitted.removed.to_numpy() == pytest.approx(np.polyval(coefficients, TIME))


def test_a_break_waits_for_enough_quarters_and_is_then_called_hindsight():
    frame, steps = {"x": np.where(DATES.year < 2008, 3.0, 1.0)}, [{"trend-break": {"at": "2008Q1"}}]
    early, late = made(frame, steps, "2010Q1"), made(frame, steps, "2013Q1")
    assert early.removed.to_numpy() == pytest.approx((52 * 3 + 8) / 60)
    assert late.removed.to_numpy() == pytest.approx(frame["x"])
    assert (early.hindsight, late.hindsight) == ((), ("the trend break in 2008Q1",))


def test_each_regime_has_its_mean_and_a_short_one_joins_the_one_before():
    frame = {"x": np.select([DATES.year < 2002, DATES.year < 2012], [8.0, 4.0], 1.0)}
    steps = [{"regime-means": {"at": ["2002Q1", "2012Q1"]}}]
    assert made(frame, steps).removed.to_numpy() == pytest.approx(frame["x"])
    assert made(frame, steps, "2013Q1").removed.iloc[-1] == pytest.approx((40 * 4 + 4) / 44)


def test_hidden_quarters_do_not_move_the_mean():
    frame = {"x": np.where(DATES.year == 2020, -20.0, 1.0)}
    fitted = made(frame, [{"hide": {"from": "2020Q1", "to": "2020Q4"}}, "mean"])
    assert fitted.removed.to_numpy() == pytest.approx(1.0)
    assert list(DATES[fitted.values.isna()].year) == [2020] * 4


def test_seasons_are_found_despite_a_gap_and_carried_on():
    pattern = np.tile([2.0, -1.0, 0.5, -1.5], 30)
    series = 0.1 * TIME + pattern + np.random.default_rng(0).normal(0, 0.02, len(TIME))
    series[30:33] = np.nan
    removed = made({"x": series}, ["seasonal"], "2020Q3").removed
    assert removed.to_numpy() == pytest.approx(pattern, abs=0.05)


def test_a_trend_relative_to_an_anchor_is_that_of_the_gap():
    frame = economy(2)
    fitted = made(frame, ["mean"], anchor=frame.people)
    assert fitted.removed.iloc[0] == pytest.approx((frame.x - frame.people).mean())


@pytest.mark.parametrize(
    ("steps", "origin", "cause"),
    [
        (["mean", "log"], "2025Q1", "must be the first step"),
        (["difference", "difference"], "2025Q1", "only once"),
        ([{"per-head": {"population": "people"}}], "2025Q1", "works on logarithms"),
        (["log", {"per-head": {"population": "peple"}}], "2025Q1", 'Did you mean "people"'),
        (["seasonal"], "1997Q1", "needs 12 quarters, and there are 8"),
        (["quadratic-trend"], "1995Q3", "needs 3 or more quarters"),
        ([{"hide": {"from": "1995Q1", "to": "1999Q4"}}, LATER[5]], "1999Q1", "there are 0"),
    ],
)
def test_steps_that_cannot_be_taken_are_refused(steps, origin, cause):
    with pytest.raises(FancastError, match=cause):
        made(economy(0), steps, origin)


def test_a_misspelt_step_is_named():
    with pytest.raises(ValidationError, match='Did you mean "log-difference"'):
        parse(["log-diference"])


@given(chains())
def test_steps_survive_being_stored(steps):
    assert parse(TypeAdapter(Steps).dump_python(steps, mode="json")) == steps
