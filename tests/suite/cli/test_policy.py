from dataclasses import replace

import numpy as np
import pytest

import fancast
from fancast.structural.projecting import starting_point
from rounds import FIXTURES, write_registry

pytestmark = pytest.mark.filterwarnings("ignore:.*at the lower bound")

VARIABLES = "variables: {inflation: 4*pi, gap: x, rate: 4*r}"
FLOOR = 2.6


@pytest.fixture(scope="module")
def optimal(tmp_path_factory):
    """A stored round under commitment, with a bound that often binds."""
    folder = tmp_path_factory.mktemp("optimal")
    registry = write_registry(
        folder,
        ("  draws: 2000", f"  draws: 2000\n  policy: {{regime: commitment, {VARIABLES}}}"),
        ("quarters: 4}", f"quarters: 4, lower_bound: {{variable: rate, value: {FLOOR}}}}}"),
    )
    fancast.run_round(registry, jobs=1).save(folder / "round")
    return folder / "round"


@pytest.fixture
def policies(tmp_path):
    (tmp_path / "policies.yaml").write_text(VARIABLES)
    return tmp_path / "policies.yaml"


def test_a_stored_round_keeps_its_policy_and_its_bound(optimal):
    result = fancast.open_round(optimal)
    rate = result.paths().rate.to_numpy()
    assert rate.min() >= FLOOR
    assert np.isclose(rate, FLOOR).mean() > 0.05
    np.testing.assert_allclose(result.exercise().simulate().draws("rate"), rate, atol=1e-5)
    assert any("optimal policy under commitment" in note for note in result.notes)


def test_a_decomposition_under_the_bound_adds_up(optimal):
    result = fancast.open_round(optimal)
    parts = result.decompose("gap").pivot(index="date", columns="source", values="value")
    ahead = parts.loc[result.origin :]
    np.testing.assert_allclose(ahead.sum(axis=1), result.fan("gap")["mean"], atol=1e-6)
    [bound] = [source for source in parts if source.casefold() == "lower bound"]
    assert ahead[bound].abs().max() > 1e-3


def test_every_policy_in_a_comparison_obeys_the_rounds_bound(cli, optimal):
    paths = cli("policy", optimal, "--variable", "rate").table
    assert list(paths) == ["policy", "variable", "date", "value"]
    assert paths.policy.nunique() == 4
    assert paths.value.min() >= FLOOR


def test_the_rounds_own_policy_gives_its_own_path(cli, small_round, policies):
    paths = cli("policy", small_round, policies).table
    own = paths[(paths.policy == "rule") & (paths.variable == "rate")]
    mean = fancast.open_round(small_round).fan("rate")["mean"]
    np.testing.assert_allclose(own.value, mean, atol=1e-5)


def test_fresh_commitment_is_the_least_loss_when_nothing_more_happens(tmp_path, policies):
    registry = write_registry(tmp_path, ("quarters: 4", "quarters: 0"))
    losses = fancast.run_round(registry, jobs=1).compare_policies(policies).losses
    assert losses.loss.idxmin() == "fresh commitment"
    assert losses.loss.nunique() == 4


def test_a_planner_who_takes_over_inherits_the_promises_of_one_always_in_charge(optimal):
    """The same planner, with states renamed so that none can be carried over."""

    exercise = fancast.open_round(optimal).exercise()
    past, frame = exercise.solution, exercise.observations.frame
    renamed = replace(past, variables=tuple(n.replace("plier", "plied") for n in past.variables))
    inherited, filtered = (starting_point(s, frame, past)[:, 0] for s in (renamed, past))
    np.testing.assert_allclose(inherited, filtered, atol=1e-3 * np.abs(filtered).max())


@pytest.mark.parametrize("show", ["paths", "losses"])
def test_charts(cli, policies, tmp_path, show):
    model, out = FIXTURES / "models/small.mod", tmp_path / "chart.svg"
    assert not cli(
        "dsge", "policy", model, policies, "--show", show, "--shock", "cost", "--out", out
    ).status
    assert "discretion" in out.read_text()


def test_responses_under_a_policy_are_those_of_the_comparison(cli):
    asked = ("sw2007", "--shock", "epinf", "--variable", "pinf", "--periods", 5)
    paths = cli("dsge", "policy", *asked, "--show", "paths").table
    responses = cli("dsge", "irf", *asked, "--policy", "discretion").table
    np.testing.assert_allclose(responses.value, paths.value[paths.policy == "discretion"])


def test_a_failing_policy_is_named(cli, tmp_path):
    (tmp_path / "p.yaml").write_text("policies:\n  passive: {parameters: {crpi: 0.5}}")
    outcome = cli("dsge", "policy", "sw2007", tmp_path / "p.yaml")
    assert outcome.status == 2
    assert 'policy "passive"' in outcome.err
    assert "indeterminacy" in outcome.err


def test_a_scenario_that_swaps_the_policy_agrees_with_the_comparison(
    cli, small_round, policies, tmp_path
):
    (tmp_path / "swap.yaml").write_text(
        f"stages: [{{policy: {{regime: commitment, {VARIABLES}}}}}]"
    )
    scenario = cli("scenario", small_round, tmp_path / "swap.yaml", "--variable", "rate").table
    paths = cli("policy", small_round, policies, "--variable", "rate").table
    expected = paths.value[paths.policy == "commitment"]
    np.testing.assert_allclose(scenario.scenario, expected, atol=1e-4)
