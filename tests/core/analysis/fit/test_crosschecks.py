import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fancast
from fancast import FancastError
from fancast.analysis.fit.restrictions import Contribution, Restrictions

MARKET = "q p", "q = 0.7*q(-1) - 0.1*p(-1) + e + 0.8*u; p = 0.5*p(-1) + 0.2*q(-1) + 0.5*e - u;"
UP = [{"variable": "q", "sign": "positive"}, {"variable": "p", "sign": "positive"}]
BANDS = ["p05", "p16", "estimate", "p84", "p95"]


@pytest.fixture
def market(linear_model):
    """Demand, e, raises both quantity and price; supply, u, moves them apart."""
    return linear_model(*MARKET)


def declare(shock, variables=("q", "p"), **more):
    variables = variables if isinstance(variables, dict) else list(variables)
    return {"variables": variables, "lags": 1, "periods": 8, "shocks": {"e": shock}} | more


def width(table):
    return (table.p95 - table.p05).mean()


def test_the_svar_recovers_the_responses_and_a_narrative_sharpens_them(market, simulate):
    data = simulate(market, 1500)
    loose = fancast.svar(market, data, declare({"signs": UP}), draws=400)
    truth = fancast.impulse_responses(market.solution, 8, ["e"]).value
    np.testing.assert_allclose(loose.model, truth)
    assert loose.model.between(loose.p05, loose.p95).all()
    assert (loose[loose.period == 1].p05 > 0).all()

    # A small shock's sign is telling when the other shock is large.
    telling = data[1:][(data.e[1:].abs().between(0.15, 0.3)) & (data.u[1:].abs() > 1.5)]
    signs = np.where(telling.e > 0, "positive", "negative")
    narrative = [{"date": str(d), "sign": s} for d, s in zip(telling.index, signs, strict=True)]
    sharp = fancast.svar(market, data, declare({"signs": UP, "narrative": narrative}), draws=400)
    assert width(sharp) < width(loose) / 2
    np.testing.assert_allclose(sharp.estimate, truth, atol=0.08)


def test_two_shocks_are_identified_together(market, simulate):
    supply = {"signs": [UP[0], {"variable": "p", "sign": "negative"}]}
    declared = declare(None, shocks={"u": supply, "e": {"signs": UP}})
    table = fancast.svar(market, simulate(market, 1500), declared, draws=400)
    assert list(table.shock.unique()) == ["u", "e"]
    assert table.model.between(table.p05 - 0.02, table.p95 + 0.02).all()


def test_the_narratives_weights_give_the_posterior_found_by_quadrature(linear_model, simulate):
    """White noise with a known covariance leaves one unknown: the angle θ of the rotation.

    The shock moves x by cos θ, and is its overwhelming cause with chance (2/π)(π/2 - |θ|). When x
    alone is surprised, that needs |θ| < π/4. So θ has a density in proportion to 1 / (π/2 - |θ|).
    """
    model = linear_model("x y", "x = e; y = u;")
    data = simulate(model, 1900)[["x", "y"]]
    data.iloc[9:11] = [[0, 0], [4, 0]]
    data = (data - data.mean()) @ np.linalg.inv(np.linalg.cholesky(data.cov())).T
    told = {"date": str(data.index[10]), "variable": "x", "contribution": "overwhelming"}
    shock = {"signs": [{"variable": "x", "sign": "positive"}], "narrative": [told]}
    declared = declare(shock, "xy", periods=1)
    table = fancast.svar(model, data.set_axis(["x", "y"], axis=1), declared, draws=4000)
    angle = np.pi / 2 * (1 - 2**-0.68)  # equal weights would give a response of 0.509
    assert (table.p84[1] - table.p16[1]) / 2 == pytest.approx(np.sin(angle), abs=0.02)


def test_a_contribution_over_an_episode_pairs_each_shock_with_its_lag():
    responses = np.array([[[1.0, 1.0, 1.0]], [[0.0, 0.5, 0.0]]])
    shocks = np.array([[9.0, 2.0, 0.0], [3.0, 1.0, -1.5]])  # the parts are 3, 2 and -1.5
    assert Contribution(0, 0, np.arange(2), overwhelming=False).holds(responses, shocks)
    assert not Contribution(0, 0, np.arange(2), overwhelming=True).holds(responses, shocks)
    assert not Contribution(1, 0, np.arange(2), overwhelming=False).holds(responses, shocks)


@given(st.integers(0, 10**6), st.integers(2, 4))
def test_kept_rotations_are_orthogonal_and_give_the_signs(seed, n):
    rng = np.random.default_rng(seed)
    signs = np.zeros((2, 3, n))
    signs[0, 0, :2], signs[1, 2, 0] = rng.choice([-1, 1], 2), -1
    responses = rng.standard_normal((10, 3, n, n))
    restrictions = Restrictions(signs, pd.PeriodIndex([], freq="Q"), np.zeros((0, n)), [])
    draws, kept = restrictions.signed(responses, np.linalg.qr(rng.standard_normal((10, n, n)))[0])
    assert len(draws)
    assert np.allclose(kept @ kept.mT, np.eye(n))
    assert ((responses[draws] @ kept[:, None])[..., :2] * signs.transpose(1, 2, 0) >= 0).all()


def test_projections_recover_the_responses_from_a_noisy_measure_of_the_shock(market, simulate):
    data = simulate(market, 1900)
    data["news"] = -40 * data.e + 10 * np.random.default_rng(5).standard_normal(1900)
    data.iloc[500:520, 0] = np.nan
    variables = {"level": {"model": "q", "sum": "all"}, "p": {"sum": "year", "times": 0.5}}
    shock = {"series": "news", "scale": {"variable": "level", "size": 0.25}}
    table = fancast.local_projections(market, data, declare(shock, variables))
    truth = fancast.impulse_responses(market.solution, 8, ["e"]).value / 4
    expected = [*truth[:8].cumsum(), *truth[8:].rolling(4, min_periods=1).sum() / 2]
    np.testing.assert_allclose(table.model, expected)
    assert table.estimate[0] == pytest.approx(0.25)
    assert ((table.estimate - table.model).abs() < 3 * (table.p84 - table.estimate)).all()
    assert (table.p84 - table.estimate).max() < 0.1
    assert (np.diff(table[BANDS]) > 0).all()


def test_the_bands_are_newey_and_wests(market, simulate):
    data = simulate(market, 150)
    table = fancast.local_projections(market, data, declare({"series": "e"}, ["q"]))
    x = np.c_[data.e, np.ones(150), data[["e", "q"]].shift()][1:-2]
    y = data.q.to_numpy()[3:]
    slopes = np.linalg.lstsq(x, y)[0]
    scores = np.linalg.pinv(x)[0] * (y - x @ slopes)
    bartlett = (1 - np.abs(np.subtract.outer(range(147), range(147))) / 4).clip(0)
    error = np.sqrt(scores @ bartlett @ scores * 147 / 143)
    third = table.iloc[2]
    assert (third.p95 / third.estimate - 1) / 1.644854 == pytest.approx(error / slopes[0], 1e-5)


def test_the_model_can_be_matched_on_another_variable_at_its_peak(market, simulate):
    data = simulate(market, 300).assign(index=lambda d: np.exp(d.q / 100))
    variables = {"q": {"series": "index", "steps": ["log"]}, "p": {"sum": "year"}}
    scale = {"variable": "p", "size": 4, "peak": True, "match": "q"}
    table = fancast.local_projections(
        market, data, declare({"series": "e", "scale": scale}, variables)
    )
    peaks = table.groupby("variable")[["model", "estimate"]].max()
    assert peaks.estimate["p"] == pytest.approx(4)
    assert peaks.model["q"] == pytest.approx(peaks.estimate["q"])
    assert peaks.model["p"] == pytest.approx(4, rel=0.3)


DOWN = {"variable": "q", "sign": "negative"}


@pytest.mark.parametrize(
    ("declared", "message"),
    [
        (declare({"signs": UP}, ["q", "pp"]), 'no variable "pp". Did you mean "p"'),
        (declare({"signs": UP}, ["q"]), 'signs.1: "p" is not among the `variables`'),
        (declare(None, shocks={"w": {"signs": UP}}), 'no shock "w"'),
        (declare({"signs": [*UP, DOWN]}), "the other sign"),
        (declare({"signs": [DOWN | {"to": 9}]}), "needs 9 periods"),
        (declare({"signs": [DOWN | {"from": 3, "to": 2}]}), "Swap them"),
        (declare({"signs": UP, "narrative": [{"date": "1701Q1"}]}), "give the shock's `sign`"),
        (declare({"signs": UP, "narrative": [{"date": "1700Q1", "sign": "positive"}]}), "1700Q2"),
        (declare({"signs": [DOWN]}, {"q": None, "p": {"series": "q"}}), "an exact function"),
        (declare({"signs": [DOWN]}, {"q": {"series": "qq"}}), 'no series "qq"'),
        (declare({"signs": [DOWN, UP[0] | {"from": 2}]}, ["q"], periods=2), "none of 30,000"),
    ],
)
def test_a_bad_svar_is_refused(market, simulate, monkeypatch, declared, message):
    monkeypatch.setattr("fancast.analysis.fit.svar._MOST_BATCHES", 3)
    with pytest.raises(FancastError, match=message):
        fancast.svar(market, simulate(market, 100), declared, draws=20)


@pytest.mark.parametrize(
    ("news", "scale", "message"),
    [
        (lambda d: 0 * d.e, None, '"news" never changes'),
        (lambda d: d.e[:12], None, "share 11 complete quarters"),
        (lambda d: d.x.shift(), None, "fully predicted"),
        (lambda d: d.e, {"variable": "y", "size": 1}, 'model, "e" does not move "y" in period 1'),
    ],
)
def test_bad_projections_are_refused(linear_model, simulate, news, scale, message):
    model = linear_model("x y", "x = e; y = x(-1) + u;")
    declared = declare({"series": "news", "scale": scale}, "xy")
    with pytest.raises(FancastError, match=message):
        fancast.local_projections(model, simulate(model, 100).assign(news=news), declared)
