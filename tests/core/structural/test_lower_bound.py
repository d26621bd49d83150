"""The bound against solutions that know nothing of anticipated shocks."""

import itertools
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import nnls

import fancast
from fancast import Dataset, FancastError, FancastWarning
from fancast.conditioning.files import as_judgement
from fancast.conditioning.spells import announce
from fancast.structural.forecasting import exercise_on

pytestmark = pytest.mark.filterwarnings("ignore:.*no solution for so long a spell")

MODELS = Path(__file__).parents[2] / "fixtures/models"
SMALL = fancast.load_dsge(MODELS / "small.mod")
TEXTBOOK = fancast.load_dsge(MODELS / "textbook.mod")
FLOOR = -0.3
BOUND = {"variable": "r", "value": FLOOR}


def data(**last):
    dates = pd.period_range("2010Q1", periods=20, freq="Q")
    return pd.DataFrame({name: np.linspace(0, end, 20) for name, end in last.items()}, dates)


SLUMP = data(dy=-0.1, pi=-0.05, r=-0.28)


def forecast(*conditions, draws=400, **settings):
    judgement = {"impose": list(conditions), "lower_bound": BOUND} | settings
    return SMALL.forecast(SLUMP, judgement, draws=draws, horizon=8)


def next_quarter(start, shocks, periods=60):
    """Of small.mod's perfect-foresight path with max() in the rule, if stacking it finds one."""
    one, lag = np.eye(periods), np.eye(periods, k=-1)
    lead, none = lag.T, 0 * one
    demand, _, cost, policy = np.pad(shocks, ((0, periods - len(shocks)), (0, 0))).T
    private = np.block(
        [
            [one - 0.55 * lag - 0.4 * lead, -0.15 * lead, 0.15 * one],
            [-0.05 * one, one - 0.45 * lag - 0.5 * lead, none],
        ]
    )
    rule = np.hstack([-0.02 * one, -0.3 * one, one - 0.8 * lag])
    given = np.append(demand + 0.55 * start[0] * one[0], cost + 0.45 * start[1] * one[0])
    pushed, held = policy + 0.8 * start[2] * one[0], np.zeros(periods, bool)
    for _ in range(20):
        rows = np.where(held[:, None], np.hstack([none, none, one]), rule)
        path = np.linalg.solve(np.vstack([private, rows]), [*given, *np.where(held, FLOOR, pushed)])
        wanted = path[-periods:] - (rule @ path - pushed)
        if (held == (wanted < FLOOR)).all():
            return path[::periods]
        held = wanted < FLOOR
    return None


@pytest.mark.parametrize("anticipate", [1, 3])
def test_each_draw_is_the_extended_path_of_the_model_with_max_in_its_rule(anticipate):
    judgement = as_judgement({"lower_bound": BOUND, "anticipate": anticipate})
    exercise = exercise_on(SMALL, Dataset.from_frame(SLUMP), judgement, {}, 6, 24, 0)
    [batch] = exercise.batches()
    outlook, projection = batch.outlook, batch.outlook.projection
    draws = batch.conditional
    _, unforeseen = exercise.bound(exercise.solution).hold(draws[:, projection.bound :])
    paths = np.dstack([outlook.outputs[name]().at(draws) for name in ("x", "pi", "r")])
    shocks = projection.by_shock(draws) @ projection.shock_factor.T
    assert np.isclose(paths[~unforeseen, 4:, 2], FLOOR).sum() >= 4
    for path, draw, hopeless in zip(paths, shocks, unforeseen, strict=True):
        expected = [path[3]]
        while len(expected) <= 6 and expected[-1] is not None:
            expected.append(next_quarter(expected[-1], draw[len(expected) - 1 :][:anticipate]))
        assert (expected[-1] is None) == hopeless
        if not hopeless:
            np.testing.assert_allclose(path[3:], expected, atol=1e-7)


def test_commitment_at_the_bound_solves_the_planners_quadratic_programme():
    variables = {"inflation": "pi", "gap": "x", "rate": "r"}
    weights = {"gap": 0.5, "rate_change": 0.2}
    policy = {"regime": "commitment", "discount": 0.99, "variables": variables, "weights": weights}
    shock = {"variable": "demand", "date": "2015Q1", "value": -1.0}
    judgement = {"impose": [shock], "lower_bound": BOUND, "anticipate": 1}
    result = TEXTBOOK.under(policy).forecast(data(pi=0, x=0, r=0), judgement, draws=1)

    # The planner picks the gap's path, which fixes inflation and then the rate.
    n = 200
    one, lead, root = np.eye(n), np.eye(n, k=1), np.sqrt(0.99) ** np.arange(n)[:, None]
    pi = np.linalg.solve(one - 0.99 * lead, 0.1 * one)
    rate, natural, change = lead - one + lead @ pi, -(0.7 ** np.arange(n)), one - lead.T
    terms = np.vstack([root * pi, np.sqrt(0.5) * root * one, np.sqrt(0.2) * root * change @ rate])
    offset = np.append(np.zeros(2 * n), np.sqrt(0.2) * root[:, 0] * (change @ natural))
    hessian, free = terms.T @ terms, np.linalg.lstsq(terms, -offset)[0]
    pull = np.linalg.solve(hessian, rate[:30].T)
    dual = np.linalg.cholesky(rate[:30] @ pull)
    prices = nnls(dual.T, np.linalg.solve(dual, FLOOR - (rate @ free + natural)[:30]))[0]
    assert (prices > 0).sum() > 3
    np.testing.assert_allclose(result.draws("x")[0], (free + pull @ prices)[:13], atol=1e-5)


def test_the_spell_is_the_one_that_trying_every_spell_finds():
    rng = np.random.default_rng(0)
    for _ in range(30):
        root, q = rng.normal(size=(5, 5)), rng.normal(size=5)
        response, q[-1] = root @ root.T + 0.1 * np.eye(5), 1000
        [[news]], [unforeseen] = announce(q[None, None], response)
        found = []
        for held in map(np.array, itertools.product([False, True], repeat=5)):
            y = np.zeros(5)
            y[held] = -np.linalg.solve(response[np.ix_(held, held)], q[held])
            found += [y] * bool(min(y.min(), (q + response @ y).min()) > -1e-10)
        assert not unforeseen
        np.testing.assert_allclose([news], found, atol=1e-9)


@pytest.mark.parametrize("quarters", [6, 20])
def test_the_bound_holds_even_where_the_model_has_no_solution(quarters):
    with pytest.warns(FancastWarning, match="no solution for so long a spell"):
        result = forecast(lower_bound=BOUND | {"value": 0.5, "quarters": quarters})
    assert result.draws("r").min() >= 0.5
    assert np.abs(result.draws("x")).max() < 10


def test_a_slack_bound_changes_nothing():
    condition = {"variable": "pi", "date": "2015Q2", "value": 0.1, "std": 0.2}
    slack, none = (forecast(condition, lower_bound=b) for b in (BOUND | {"value": -50}, None))
    np.testing.assert_allclose(slack.paths["conditional"], none.paths["conditional"], atol=1e-12)


def test_conditions_of_every_kind_hold_together_with_the_bound():
    conditions = [
        {"variable": "pi", "date": "2015Q2", "value": -0.1},
        {"variable": "dy", "date": "2015Q3", "value": -0.2, "std": 0.1},
        {"variable": "x", "date": "2015Q4", "lower": -0.6, "upper": 0.2},
        {"variable": "r", "date": "2015Q1", "value": FLOOR, "std": 0.05},
    ]
    bounded, free = forecast(*conditions), forecast(*conditions, lower_bound=None)
    assert free.draws("r").min() < FLOOR <= min(bounded.draws("r", s).min() for s in bounded.paths)
    np.testing.assert_allclose(bounded.draws("pi")[:, 1], -0.1, atol=1e-8)
    np.testing.assert_allclose(bounded.draws("dy")[:, 2], free.draws("dy")[:, 2], atol=1e-8)
    censored = free.draws("r")[:, 0].clip(FLOOR)
    np.testing.assert_allclose(bounded.draws("r")[:, 0], censored, atol=1e-8)
    assert np.abs(bounded.draws("x")[:, 3] + 0.2).max() <= 0.4 + 1e-8
    change = bounded.fan("x")["mean"] - bounded.fan("x", "unconditional")["mean"]
    effects = bounded.effects[bounded.effects.variable == "x"].groupby("date").effect.sum()
    np.testing.assert_allclose(effects, change, atol=1e-10)


def test_a_condition_that_the_bound_forbids_gives_way_or_is_refused():
    with pytest.raises(FancastError, match="r in 2015Q2 is below the lower bound"):
        forecast({"variable": "r", "date": "2015Q2", "value": -1})
    with pytest.warns(FancastWarning, match="20 of 20 draws.*conditions give way"):
        result = forecast({"variable": "2*r", "date": "2015Q2", "value": -1}, draws=20)
    assert result.draws("r").min() >= FLOOR


@pytest.mark.parametrize(
    ("bound", "message"),
    [
        (0.1, "which variable is its policy rate"),
        ({"value": 0, "variable": "rr"}, 'no variable "rr"'),
    ],
)
def test_bad_bounds_are_refused(bound, message):
    with pytest.raises(FancastError, match=message):
        forecast(lower_bound=bound)
