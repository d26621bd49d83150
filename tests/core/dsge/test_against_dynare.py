"""The figures beside each fixture are Dynare 5.3's: see tests/replications/dynare_examples.py."""

import json

import pytest
from numpy.testing import assert_allclose

from core.dsge.small_models import FIXTURES
from fancast.analysis.moments import moments
from fancast.analysis.responses import impulse_responses
from fancast.dsge import parse_mod, read_mod

NAMES = ["commitment", "discretion", "levels", "loglinear", "macros", "matlab", "timing", "trends"]

pytestmark = pytest.mark.filterwarnings("ignore::fancast.FancastWarning")


@pytest.mark.parametrize("name", NAMES)
def test_responses_and_moments_are_dynares(name):
    expected = json.loads((FIXTURES / f"{name}.json").read_text())
    solution = read_mod(FIXTURES / f"{name}.mod").solve()
    close = {"rtol": 1e-7, "atol": 1e-8}

    steady_state = solution.steady_state[: solution.declared]
    assert_allclose(steady_state, expected.pop("steady_state"), **close)
    assert_allclose(moments(solution)["std"], expected.pop("std"), **close)
    responses = impulse_responses(solution, 6).groupby(["variable", "shock"])["value"]
    ours = {f"{variable}_{shock}": values for (variable, shock), values in responses}
    assert len(expected) >= 5
    for key, values in expected.items():
        assert_allclose(ours[key], values, err_msg=key, **close)


@pytest.mark.parametrize("name", NAMES)
def test_a_models_text_needs_no_other_file(name):
    model = read_mod(FIXTURES / f"{name}.mod")
    assert_allclose(parse_mod(model.text).solve().transition, model.solve().transition)
