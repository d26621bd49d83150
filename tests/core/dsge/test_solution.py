import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from core.dsge.small_models import GROWTH, NEW_KEYNESIAN
from fancast import FancastError, FancastWarning
from fancast.dsge import SolutionError, parse_mod


def solve(variables, equations, rest=""):
    return parse_mod(f"var {variables}; varexo e;\nmodel;\n{equations}\nend;\n{rest}").solve()


@given(st.floats(0.01, 1), st.floats(1.05, 4), st.floats(0, 0.95))
def test_the_new_keynesian_model_has_its_closed_form(kappa, phi, rho):
    solution = parse_mod(NEW_KEYNESIAN).solve({"kappa": kappa, "phi": phi, "rho": rho})
    scale = -0.25 / ((1 - 0.99 * rho) * (1 - rho) + kappa * (phi - rho))
    assert_allclose(solution.shock_loading[:2, 0], [(1 - 0.99 * rho) * scale, kappa * scale])


@pytest.mark.parametrize("guesses", ["", "c = 0.4; k = 0.2;", "c = 500; k = 0.001;", "c = -1;"])
def test_growth_has_brock_and_mirmans_rule_from_any_guess(guesses):
    solution = parse_mod(f"{GROWTH} initval; {guesses} end;").solve()
    capital = (0.3 * 0.95) ** (1 / 0.7)
    assert_allclose(solution.steady_state[:2], [capital**0.3 - capital, capital])
    assert_allclose(solution.transition[1, 1:], [0.3, 0.9 * capital])


def test_news_moves_prices_before_it_arrives():
    solution = solve("p d", "p = 0.9*p(+1) + d; d = e(-3);", "shocks; var e = 1; end;")
    assert_allclose(solution.shock_loading[:2, 0], [0.9**3, 0], atol=1e-14)


def test_a_unit_root_keeps_its_initial_value():
    solution = solve("y", "y = y(-1) + e;", "initval; y = 7; end;")
    assert (solution.steady_state[0], solution.transition[0, 0]) == (7, pytest.approx(1))


def test_a_parameter_that_the_steady_state_sets_cannot_be_overridden_silently():
    model = parse_mod(
        "var y; varexo e; parameters a; a = 1; model; y = a + e; end;"
        "steady_state_model; a = 2; y = 2; end;"
    )
    with pytest.warns(FancastWarning, match='sets "a"'):
        assert model.solve({"a": 3}).parameters["a"] == 2


def test_a_model_can_go_to_a_worker():
    model = parse_mod(GROWTH)
    assert np.array_equal(pickle.loads(pickle.dumps(model)).solve().lag, model.solve().lag)


def test_many_solutions_name_the_variables_and_equations():
    message = r"no unique solution.*1 unstable root for 2 forward.*loads on .*\bp\b.*\"prices\""
    with pytest.raises(SolutionError, match=message) as failure:
        parse_mod(NEW_KEYNESIAN).solve({"phi": 0.5})
    assert "equation 4" not in str(failure.value)


def test_no_solution_names_the_explosive_variable():
    with pytest.raises(SolutionError, match=r"no stable solution.*root 1.2 loads on debt.*line 4"):
        solve("y debt", "y = 0.5*y(-1) + e;\ndebt = 1.2*debt(-1) + y;")


def test_a_root_of_any_size_is_explained():
    with pytest.raises(SolutionError, match="no stable solution"):
        parse_mod(NEW_KEYNESIAN).solve({"rho": 1e300})


def test_a_rank_failure_names_both_sides():
    with pytest.raises(SolutionError, match=r"rank condition fails.*\(p\).*path of debt"):
        solve("p debt", "p = 2*p(+1) + e; debt = 1.2*debt(-1) + e;")


def test_repeated_equations_are_named():
    with pytest.raises(SolutionError, match=r"singular.*equation 1.*equation 2.*a and b"):
        solve("a b y", "a + b = y;\n2*a + 2*b = 2*y;\ny = 0.5*y(-1) + e;")


@pytest.mark.parametrize(
    ("equation", "rest", "message"),
    [
        ("y = y(-1) + 1 + e;", "", r"no steady state found.*equation 2 \(line 4\)"),
        ("y^2 + 1 = e;", "", r"no steady state found.*equation 2 \(line 4\)"),
        ("y = 1 + e;", "steady_state_model; y = 2; end;", r"residual of 1 in equation 2"),
        ("y = 1 + e;", "steady_state_model; y = log(-1); end;", "no real value for y"),
        ("sqrt(y) = e;", "", r"no finite derivative of equation 2"),
        ("y = e;", "stoch_simul(order=1, loglinear);", "positive steady state, which x and y"),
    ],
)
def test_a_missing_steady_state_names_the_equation(equation, rest, message):
    with pytest.raises(SolutionError, match=message):
        solve("x y", f"x = e;\n{equation}", rest)


def test_wrong_deflators_are_found():
    with pytest.raises(SolutionError, match=r"no balanced growth path.*trend A"):
        parse_mod(
            "varexo e; trend_var(growth_factor=1.01) A; var(deflator=A) y;"
            "model; y = A^2*exp(e); end; initval; y = 1; end;"
        ).solve()


@pytest.mark.parametrize(
    ("values", "message"),
    [({"kapa": 1}, 'Did you mean "kappa"'), ({"phi": np.nan}, "finite value")],
)
def test_bad_parameters_are_named(values, message):
    with pytest.raises(FancastError, match=message):
        parse_mod(NEW_KEYNESIAN).solve(values)


@pytest.mark.parametrize(
    ("process", "message"),
    [("v = 1.3*v(-1) + e", "explosive root 1.3 "), ("v(+1) = 0.3*v + e", "stable root 0.3 ")],
)
def test_a_faulty_shock_process_is_blamed_and_not_the_sound_rule(process, message):
    text = NEW_KEYNESIAN.replace("v = rho*v(-1) + e", f"[name='process'] {process}")
    text = text.replace("i = phi*p", "i = 0.7*i(-1) + 0.3*phi*p")
    with pytest.raises(FancastError, match=f'{message}.*through equation 4 ."process"'):
        parse_mod(text).solve()
