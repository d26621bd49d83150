"""With x(T) = 2: x(T+1) ~ N(1, 1), x(T+2) ~ N(0.5, 1.25), and y = x + N(0, 4)."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import fancast

MODEL = fancast.load_dsge(Path(__file__).parents[2] / "fixtures/models/two_shocks.mod")
DATA = pd.DataFrame(
    {"x": [0.3] * 11 + [2.0], "y": 1.0}, pd.period_range(end="2019Q4", periods=12, freq="Q")
)


def forecast(*conditions, draws=40_000, **settings):
    return MODEL.forecast(DATA, {"impose": list(conditions), **settings}, horizon=6, draws=draws)


def on(variable, date="2020Q1", **what):
    return {"variable": variable, "date": date, **what}


def assert_moments(result, variable, step, mean, variance):
    draws = result.draws(variable)[:, step]
    assert draws.mean() == pytest.approx(mean, abs=0.02 * np.sqrt(variance) + 1e-9)
    assert draws.std() == pytest.approx(np.sqrt(variance), rel=0.02, abs=1e-9)


def test_without_conditions():
    result = forecast()
    assert_moments(result, "x", 1, 0.5, 1.25)
    assert_moments(result, "y", 0, 1, 5)
    assert_moments(result, "p", 0, 1 / 0.6, 1 / 0.36)


def test_a_hard_condition_gives_the_conditional_normal():
    result = forecast(on("y", value=6))
    assert_moments(result, "y", 0, 6, 0)
    assert_moments(result, "x", 0, 1 + 5 / 5, 1 - 1 / 5)
    assert_moments(result, "x", 1, 1, 0.25 * 0.8 + 1)
    np.testing.assert_allclose(result.shocks.iloc[0], [1, 2])
    whole = result.plausibility.iloc[-1]
    assert whole.distance == pytest.approx(5 / np.sqrt(5))
    assert whole.p_value == pytest.approx(2 * stats.norm.sf(np.sqrt(5)))


def test_a_normal_density_adds_its_own_variance():
    result = forecast(on("y", value=6, std=3))
    assert_moments(result, "y", 0, 6, 9)
    assert_moments(result, "x", 0, 2, 0.8 + 9 / 25)


def test_the_models_own_density_changes_nothing():
    result = forecast(on("x", value=1, std=1), on("x", "2020Q2", value=0.5, std=np.sqrt(1.25)))
    assert_moments(result, "x", 2, 0.25, 1 + 1.25 / 4)
    correlation = np.corrcoef(result.draws("x")[:, :2].T)[0, 1]
    assert correlation == pytest.approx(0.5 / np.sqrt(1.25), abs=0.01)


@pytest.mark.parametrize(("lower", "upper"), [(2, 4), (None, -1), (40, None)])
def test_an_interval_truncates_the_models_density(lower, upper):
    result = forecast(on("y", lower=lower, upper=upper))
    bounds = (np.array([lower or -np.inf, upper or np.inf]) - 1) / np.sqrt(5)
    mean, variance = stats.truncnorm(*bounds, 1, np.sqrt(5)).stats()
    assert_moments(result, "y", 0, mean, variance)
    assert_moments(result, "x", 0, 1 + (mean - 1) / 5, 0.8 + variance / 25)


def test_bounds_truncate_a_normal_density():
    result = forecast(on("y", value=6, std=3, upper=5))
    assert_moments(result, "y", 0, *stats.truncnorm(-np.inf, -1 / 3, 6, 3).stats())


def test_two_intervals_match_rejection_sampling():
    result = forecast(on("x", lower=1.5), on("x", "2020Q2", lower=-1, upper=0.2))
    free = forecast(draws=200_000).draws("x")
    kept = free[(free[:, 0] > 1.5) & (free[:, 1] > -1) & (free[:, 1] < 0.2)]
    np.testing.assert_allclose(result.draws("x").mean(axis=0), kept.mean(axis=0), atol=0.03)
    np.testing.assert_allclose(result.draws("x").std(axis=0), kept.std(axis=0), atol=0.03)


def test_an_interval_is_drawn_given_the_hard_conditions():
    result = forecast(on("x", "2020Q2", value=3), on("x", upper=2))
    mean, std = 1 + 0.4 * 2.5, np.sqrt(1 - 0.25 / 1.25)
    assert_moments(result, "x", 0, *stats.truncnorm(-np.inf, 0, mean, std).stats())


def test_only_the_chosen_shocks_adjust():
    result = forecast(on("y", value=6), shocks=["e"])
    assert_moments(result, "x", 0, 6, 4)
    np.testing.assert_allclose(result.shocks.iloc[0], [5, 0], atol=1e-9)


@pytest.mark.parametrize(("anticipate", "known"), [(1, []), (2, [1]), (3, [1, 2])])
def test_an_anticipated_shock_moves_prices_before_it_comes(anticipate, known):
    result = forecast(on("e", "2020Q3", value=1), anticipate=anticipate)
    news = 0.8**2 * (2 in known)
    assert_moments(result, "p", 0, (1 + news) / 0.6, (1 + 0.8**2 * (1 in known)) / 0.36)
    assert_moments(result, "x", 2, 0.25 + 1, 0.25 * 1.25)


def test_anticipation_can_differ_by_shock():
    result = forecast(on("e", "2020Q2", value=1), anticipate={"u": 4})
    assert_moments(result, "p", 0, 1 / 0.6, 1 / 0.36)


def test_sums_and_calendar_years():
    result = forecast(on("y - x", value=3), on("x", "2020", value=2), draws=100)
    np.testing.assert_allclose((result.draws("y") - result.draws("x"))[:, 0], 3)
    np.testing.assert_allclose(result.draws("x")[:, :4].mean(axis=1), 2)


def test_a_lag_reaches_into_the_data():
    assert_moments(forecast(on("x - x(-1)", value=1), draws=100), "x", 0, 3, 0)


@given(st.lists(st.floats(-20, 20), min_size=3, max_size=3))
def test_effects_add_up_to_the_change_in_the_mean(values):
    result = forecast(
        on("x", value=values[0]),
        on("y", "2020Q2", value=values[1], std=1),
        on("p", "2020Q4", lower=values[2]),
        draws=200,
    )
    change = result.draws("y").mean(axis=0) - result.draws("y", "unconditional").mean(axis=0)
    effects = result.effects[result.effects.variable == "y"]
    np.testing.assert_allclose(effects.groupby("date").effect.sum(), change, atol=1e-8)
    assert result.draws("p")[:, 3].min() >= values[2] - 1e-8


@pytest.mark.parametrize(
    ("conditions", "settings", "message"),
    [
        ([on("x", value=1), on("p", value=1)], {}, "x in 2020Q1, p in 2020Q1 conflict"),
        ([on("x", value=1), on("x", value=2)], {}, "x in 2020Q1, x in 2020Q1 conflict"),
        ([on("x", value=1)], {"shocks": ["u"]}, "cannot move x in 2020Q1"),
        ([on("x", "2019Q4", value=1)], {}, "the forecast starts in 2020Q1"),
        ([on("x", "2024Q1", value=1)], {}, "leaves out 2024Q1"),
        ([on("xx", value=1)], {}, 'no variable or shock "xx". Did you mean "x"'),
        ([on("__import__('os')", value=1)], {}, "is not a variable or a sum"),
        ([on("x", std=1, lower=0)], {}, "a std but no value"),
        ([on("x", lower=2, upper=1)], {}, "lower bound is above its upper"),
        ([on("x", value=1)], {"shocks": ["v"]}, 'no shock or group "v"'),
    ],
)
def test_conditions_that_cannot_be_met_are_refused(conditions, settings, message):
    with pytest.raises(fancast.FancastError, match=message):
        forecast(*conditions, draws=10, **settings)


def test_a_small_model_has_no_monte_carlo_error_in_its_spreads():
    result = forecast(on("y", value=6), draws=2000)
    assert result.fan("x")["std"].iloc[0] == pytest.approx(np.sqrt(0.8), rel=1e-9)
    assert result.fan("y", "unconditional")["std"].iloc[0] == pytest.approx(np.sqrt(5), rel=1e-9)


@pytest.mark.parametrize(
    "implied",
    [
        on("x", value=1),
        on("x", lower=0, quarters=4),
        on("x", "2020", value=2.5),
        on("p", value=1 / 0.6),
        on("x(-1)", lower=1.5),
    ],
)
def test_a_condition_that_follows_from_the_others_changes_nothing(implied):
    path = on("x", value=[1, 2, 3, 4])
    alone, both = forecast(path, draws=100), forecast(implied, path, draws=100)
    np.testing.assert_allclose(both.draws("y"), alone.draws("y"), atol=1e-9)
    assert both.plausibility.p_value.iloc[-1] == pytest.approx(alone.plausibility.p_value.iloc[-1])


def test_bounds_in_rows_of_their_own_truncate_the_same_quantity():
    interval = forecast(on("x", lower=0), on("x", upper=1.5)).draws("x")[:, 0]
    assert interval.mean() == pytest.approx(stats.truncnorm.mean(-1, 0.5, 1), abs=0.01)
    density = forecast(on("x", lower=3), on("x", value=3, std=2)).draws("x")[:, 0]
    assert density.mean() == pytest.approx(stats.halfnorm.mean(3, 2), abs=0.01)
    for clash in ([on("x", lower=2), on("x", upper=1)], [on("x", lower=2), on("x", value=1)]):
        with pytest.raises(fancast.FancastError, match="conflict"):
            forecast(*clash, draws=100)


def test_a_condition_that_the_model_refuses_is_named_by_file_and_line(tmp_path):
    (tmp_path / "view.csv").write_text("variable,date,value\nx,2020Q1,1\nz,2020Q1,1\n")
    with pytest.raises(fancast.FancastError, match=r"z in 2020Q1 \(view.csv:3\): no variable"):
        MODEL.forecast(DATA, tmp_path / "view.csv")
    with pytest.raises(fancast.FancastError, match="anticipate: should be"):
        forecast(anticipate=0)
