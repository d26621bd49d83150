"""The fast path gives what `Model.solve` gives, and fails exactly where it fails."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from core.dsge.small_models import GROWTH, NEW_KEYNESIAN
from fancast.dsge import parse_mod
from fancast.dsge.solution import SolutionError

NOISY = """
var y z; varexo e u; parameters a b; a = 0.5; b = 0.2;
model(linear); y = 1 + a*y(-2) + b*z(+2) + e; z = b*z(-1) + 0.1*y + u(-1); end;
shocks; var e = 1; var u = 2; var y = 0.1; var z = 0.2; end;
"""
CASES = {
    "linear": (NEW_KEYNESIAN, {"phi": (0.5, 2), "rho": (0, 1.1), "stderr e": (0.1, 1)}, "xp"),
    "searched steady state": (
        GROWTH + "initval; c = 0.4; k = 0.2; end;",
        {"alpha": (0.1, 0.7), "beta": (0.8, 0.999)},
        "c",
    ),
    "correlations": (
        NOISY,
        {"a": (-1.2, 1.2), "b": (-1, 1), "corr e u": (-1.2, 1.2), "corr y z": (-1.2, 1.2)},
        "yz",
    ),
}


def observable_parts(system):
    paths = [np.linalg.matrix_power(system.transition, h) @ system.shock_loading for h in range(6)]
    return system.design @ np.array(paths), system.intercept, system.noise_covariance


def agree(model, compiled, values, observables):
    """Whether there is a solution, once both paths have given the same one."""
    fast = compiled(np.array(list(values.values())))
    try:
        plain = model.solve(values).state_space(observables)
    except SolutionError:
        assert fast is None, values
        return False
    assert fast is not None, values
    for ours, theirs in zip(observable_parts(fast), observable_parts(plain), strict=True):
        assert_allclose(ours, theirs, rtol=1e-6, atol=1e-8)
    return True


@pytest.mark.parametrize(("text", "ranges", "observables"), CASES.values(), ids=CASES)
def test_at_random_values(text, ranges, observables):
    model, random, observables = parse_mod(text), np.random.default_rng(0), list(observables)
    compiled = model.compile(list(ranges), observables)
    draws = [{name: random.uniform(*ends) for name, ends in ranges.items()} for _ in range(40)]
    assert sum(agree(model, compiled, values, observables) for values in draws) >= 10


@pytest.mark.parametrize("distance", [1e-2, 1e-4, 1e-6])
def test_on_both_sides_of_the_taylor_principle(distance):
    model = parse_mod(NEW_KEYNESIAN)
    compiled = model.compile(["phi"], ["p"])
    assert agree(model, compiled, {"phi": 1 + 2 * distance}, ["p"])
    assert not agree(model, compiled, {"phi": 1 - distance}, ["p"])
