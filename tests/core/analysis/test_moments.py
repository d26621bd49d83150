import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from statsmodels.tsa.filters.hp_filter import hpfilter

from fancast import FancastError, FancastWarning, moments, variance_decomposition
from fancast.dsge import parse_mod

MODEL = parse_mod("""
var a y; varexo e u; parameters rho; rho = 0.8;
model; a = rho*a(-1) + e; y = 3 + a + u; end;
shocks; var e = 1; var u = 4; end;
""")


@given(st.floats(-0.999, 0.999))
def test_moments_of_an_autoregression_with_noise(rho):
    table, variance = moments(MODEL.solve({"rho": rho})), 1 / (1 - rho**2)
    assert_allclose(table, [[0, np.sqrt(variance)], [3, np.sqrt(variance + 4)]], atol=1e-12)


def test_a_unit_root_spares_the_variables_that_do_not_share_it():
    solution = parse_mod(
        "var p g; varexo e; model; p = p(-1) + e; g = p - p(-1); end; shocks; var e = 4; end;"
    ).solve()
    with pytest.warns(FancastWarning, match="leaves p with no mean"):
        assert_allclose(moments(solution), [[np.nan, np.nan], [0, 2]])


@pytest.mark.parametrize("rho", [0.8, 1])
def test_filtered_variance_is_that_of_the_filtered_response(rho):
    response = np.concatenate([np.zeros(400), rho ** np.arange(400.0)])
    cycle = hpfilter(response, 1600)[0]
    std = moments(MODEL.solve({"rho": rho}), hp_filter=1600).loc["a", "std"]
    assert std == pytest.approx(np.linalg.norm(cycle))


@pytest.mark.parametrize(
    ("horizons", "variances"), [((), [1 / 0.36]), ((1, 3), [1, 1 + 0.64 + 0.64**2])]
)
def test_variance_shares(horizons, variances):
    table = variance_decomposition(MODEL.solve(), horizons)
    shares = table.query("variable == 'y' and shock == 'e'")["share"]
    assert_allclose(shares, np.divide(variances, np.add(variances, 4)))
    assert_allclose(table.groupby(["variable", "horizon"])["share"].sum(), 1)


@pytest.mark.parametrize("options", [{"horizons": [0]}, {"hp_filter": -1}])
def test_bad_options_are_refused(options):
    with pytest.raises(FancastError):
        variance_decomposition(MODEL.solve(), **options)
