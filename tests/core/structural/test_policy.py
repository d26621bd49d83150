from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fancast
from fancast import FancastError
from fancast.analysis.responses import response_paths
from fancast.dsge import parse_mod, read_mod
from fancast.statespace import simulate
from fancast.structural.projecting import news_loadings

MODELS = Path(__file__).parents[2] / "fixtures/models"
TEXTBOOK = fancast.load_dsge(MODELS / "textbook.mod")
SMALL = fancast.load_dsge(MODELS / "small.mod")
PLAIN = {"inflation": "pi", "gap": "x", "rate": "r"}
BETA, KAPPA, RHO = 0.99, 0.1, 0.6


def under(dsge, regime, **weights):
    return dsge.under({"regime": regime, "weights": weights, "discount": BETA, "variables": PLAIN})


def responses(solution, names, shock, periods=30):
    paths = response_paths(solution, periods)
    return paths[:, solution.positions(names), solution.shocks.index(shock)].T


COMMITMENT = under(TEXTBOOK, "commitment", rate_change=0)
DISCRETION = under(TEXTBOOK, "discretion", rate_change=0)


@given(st.floats(0.01, 5))
def test_discretion_is_that_of_clarida_gali_and_gertler(weight):
    solution = DISCRETION.model.solve({"loss_gap": weight})
    pi, x, u = responses(solution, ["pi", "x", "u"], "cost")
    q = 1 / (KAPPA**2 + weight * (1 - BETA * RHO))
    np.testing.assert_allclose([pi, x], [weight * q * u, -KAPPA * q * u], atol=1e-9)
    np.testing.assert_allclose(responses(solution, ["pi", "x"], "demand"), 0, atol=1e-9)


@given(st.floats(0.01, 5))
def test_commitment_makes_the_price_level_stationary_at_the_known_rate(weight):
    pi, x, u = responses(COMMITMENT.model.solve({"loss_gap": weight}), ["pi", "x", "u"], "cost")
    a = weight / (weight * (1 + BETA) + KAPPA**2)
    root, prices = (1 - np.sqrt(1 - 4 * BETA * a**2)) / (2 * a * BETA), pi.cumsum()
    expected = root * np.append(0, prices[:-1]) + root / (1 - root * BETA * RHO) * u
    np.testing.assert_allclose([prices, x], [expected, -KAPPA / weight * prices], atol=1e-9)


def test_a_files_own_commands_give_the_same_policies():
    text = (MODELS / "textbook.mod").read_text().partition("estimated_params")[0]
    text = text.replace("[name='policy rule']", "").replace(
        "r = response*pi + 0.125*x + policy;", ""
    )
    for command, declared in (("ramsey_model", COMMITMENT), ("discretionary_policy", DISCRETION)):
        ending = (
            f"planner_objective pi^2 + x^2/2; {command}(planner_discount=beta, instruments=(r));"
        )
        own, names = parse_mod(text + ending).solve(), ["pi", "x", "r"]
        expected = responses(declared.solution, names, "cost")
        np.testing.assert_allclose(responses(own, names, "cost"), expected, atol=1e-9)


@pytest.mark.parametrize(
    ("file", "dynare"),
    [
        ("commitment.mod", [0.00947571, -0.00016668, 0.00010182, -0.00241743]),
        ("discretion.mod", [2.20731843, -2.37751181, 2.57392865, 1.0]),
    ],
)
def test_impact_responses_are_those_that_the_replication_checks_in_dynare(file, dynare):
    np.testing.assert_allclose(
        read_mod(MODELS / file).solve().shock_loading[:4, 0], dynare, atol=1e-8
    )


def test_discretion_answers_news_as_it_would_if_the_file_announced_the_shock():
    text = SMALL.model.text.replace("+ cost;", "+ cost(-3);")
    announced = replace(SMALL, model=parse_mod(text))
    expected = under(announced, "discretion").solution.shock_loading[:4, 2]
    news = news_loadings(under(SMALL, "discretion").solution, 4)[3, :4, 2]
    np.testing.assert_allclose(news, expected, atol=1e-9)


@pytest.mark.parametrize("regime", ["commitment", "discretion"])
def test_a_heavy_weight_on_the_rule_gives_the_rule(regime):
    paths = response_paths(under(SMALL, regime, rule=1e6).solution, 20)[:, :4]
    np.testing.assert_allclose(paths, response_paths(SMALL.solution, 20), atol=2e-4)


def test_a_nonlinear_model_keeps_its_steady_state_and_the_rule_does_no_better():
    nemo = fancast.load_dsge("nemo")
    policies = {"discount": 1, "policies": {"rule": "rule", "best": "commitment"}}
    policies["policies"]["dove"] = {"regime": "commitment", "weights": {"gap": 2}}
    losses = fancast.compare_policies(nemo, policies).losses
    assert losses.loss.idxmin() == "best"
    assert losses.gap.idxmin() == "dove"
    levels = nemo.under("commitment").solution.steady_state[: nemo.solution.declared]
    np.testing.assert_array_equal(levels, nemo.solution.steady_state[: len(levels)])


def test_expected_losses_match_the_closed_form():
    asked = {"variables": PLAIN, "discount": BETA, "weights": {"rate_change": 0}}
    losses = fancast.compare_policies(TEXTBOOK, asked).losses
    q, variance = 1 / (KAPPA**2 + 0.5 * (1 - BETA * RHO)), 0.1**2 / (1 - RHO**2)
    assert losses.loss["discretion"] == pytest.approx((0.25 + 0.5 * KAPPA**2) * q**2 * variance)


def test_another_rule_is_the_same_as_text_or_as_parameters():
    policies = {
        "text": {"rule": "r = 3*pi + 0.125*x + policy"},
        "own": {"parameters": {"response": 3}},
    }
    paths = fancast.compare_policies(TEXTBOOK, {"variables": PLAIN, "policies": policies}).paths
    text, own = (paths.value[paths.policy == name].to_numpy() for name in policies)
    np.testing.assert_allclose(text, own, atol=1e-12)
    assert np.abs(own).max() > 0.1


@pytest.mark.parametrize("regime", ["commitment", "discretion"])
def test_the_likelihood_peaks_near_the_true_weight(regime):
    policy = {"regime": regime, "variables": PLAIN, "weights": {"gap": 0.3, "rate_change": 0.5}}
    names, truth = ["pi", "x", "r"], TEXTBOOK.under(policy).solution
    data = simulate(truth.state_space(names), 400, np.random.default_rng(1))
    frame = pd.DataFrame(data, pd.period_range("1900Q1", periods=400, freq="Q"), names)
    priors = {"gap": {"mean": 1, "std": 0.7}}
    posterior = TEXTBOOK.under(policy | {"estimate": priors}).posterior(frame)
    assert list(posterior.names) == ["rho", "loss_gap"]
    grid = np.arange(0.1, 1, 0.1)
    assert grid[np.argmax([posterior(np.array([RHO, w])) for w in grid])] == pytest.approx(0.3)
    slow = posterior.evaluate({"rho": RHO, "loss_gap": 0.7}).log_posterior
    assert posterior(np.array([RHO, 0.7])) == pytest.approx(slow)


@pytest.mark.parametrize(
    ("policy", "message"),
    [
        ("comitment", 'Did you mean "commitment"'),
        ("commitment", "needs to know the model's inflation"),
        ({"weights": {"gap": 1}}, "a rule has no weights"),
        ({"regime": "discretion", "weights": {"gapp": 1}}, 'Did you mean "gap"'),
        ({"regime": "discretion", "estimate": {"y": {"mean": 1, "std": 1}}}, 'no weight "y"'),
        ({"variables": PLAIN | {"gap": "xx"}}, "the policy's `gap`.*xx"),
        ({"variables": PLAIN | {"gap": "x; x"}}, "one formula"),
        ({"variables": PLAIN | {"rate": "u"}}, "just the one variable"),
        ({"variables": PLAIN | {"shock": "cost"}}, "does not hold the shock"),
        ({"variables": PLAIN, "rule": "2*pi"}, "the policy's `rule`"),
    ],
)
def test_bad_policies_are_refused(policy, message):
    with pytest.raises(FancastError, match=message):
        TEXTBOOK.under(policy)


def test_an_impatient_planner_is_told_the_cure():
    with pytest.raises(FancastError, match="Raise the policy's `discount`"):
        fancast.load_dsge("compass2013").under({"regime": "commitment", "discount": 0.98})
