"""What holds for each built-in model that is fitted to the data."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from economies import COVID, autoregressive, by_month, economy, history, moments
from fancast import FancastError
from fancast.ensemble.member import marginal_densities, measure_of
from fancast_plugins.forecasters import fancast_forecasters

pytestmark = pytest.mark.filterwarnings("ignore")
CASES = [
    ("ar", {"detrend": "local-mean", "density": "wild-bootstrap"}),
    ("arima", {"order": (1, 0, 0)}),
    ("bridge", {"series": ["m"]}),
    ("bvar", {"series": ["a"], "tightness": "auto", "sum_of_coefficients": "auto"}),
    ("components", {"series": ["m", "n"]}),
    ("dynamic-factor", {"series": ["m", "n", "a"], "iterations": 1, "window": 40}),
    ("factor", {}),
    ("midas", {"indicator": "m"}),
    ("monthly-var", {"series": ["m", "n"]}),
    ("random-walk", {"average": 4, "density": "bootstrap"}),
    ("sv-bvar", {"series": ["a"], "draws": 100}),
    ("term-structure", {"short": "a", "long": "b", "with_level": True}),
    ("uc-sv", {"draws": 100}),
    ("var", {"series": ["a"], "detrend": "levels"}),
    ("vecm", {"series": ["a", "b"]}),
]


@pytest.fixture(params=CASES, ids=[name for name, _ in CASES])
def model(request):
    name, options = request.param
    return fancast_forecasters()[name](**options)


def data(crash=0.0):
    """y is an index. Every series falls by `crash` in 2020Q2, and recovers in the next quarter."""
    quarters, noise = economy(), np.random.default_rng(2).standard_normal((2, 361))
    quarters["y"] = quarters.y.cumsum()
    months = [by_month(autoregressive(noise[i], 0.6), n, 1) for i, n in enumerate("mn")]
    quarters.loc["2020Q2"] -= crash
    for series in months:
        series.loc["2020-04":"2020-06"] -= crash
    return [quarters.assign(y=np.exp(quarters.y / 100)), *months]


def test_every_model_is_covered():
    assert {name for name, _ in CASES} | {"dsge", "outside"} == set(fancast_forecasters())


def test_excluded_quarters_do_not_reach_the_coefficients(model):
    first, second = (
        moments(model.forecast(history(*data(crash), growth="y", exclusions=COVID)))
        for crash in (20, 40)
    )
    assert_allclose(first, second, rtol=1e-6, atol=1e-6)


def test_gaps_and_ragged_edges_give_repeatable_densities(model):
    quarters, m, n = data()
    quarters.iloc[-2:, 0] = quarters.iloc[-1:, 1] = quarters.iloc[:30, 2] = np.nan
    quarters.iloc[[60, -4], 0] = quarters.iloc[-3, 2] = m.iloc[[100, -3]] = np.nan
    pasts = [history(quarters, m, n[50:-5], growth="y") for _ in range(2)]
    first, second = (marginal_densities(model, one, measure_of(one, "yoy")) for one in pasts)
    assert_array_equal(first, second)
    assert 0 < np.average(first[1, -1], weights=first[0, -1]) < 16


def test_a_short_sample_is_refused(model):
    quarters, m, n = data()
    with pytest.raises(FancastError, match=r"too short a sample|quarters of data"):
        model.forecast(history(quarters[-7:], m[-22:], n[-22:], growth="y"))


def test_a_constant_target_is_refused_or_forecast_as_constant(model):
    quarters, m, n = data()
    past = history(quarters.assign(y=2.0), m, n)
    try:
        weights, means, _ = marginal_densities(model, past, measure_of(past, "level"))
    except FancastError:
        return
    assert_allclose((weights * means).sum(axis=1), 2, atol=0.25)
