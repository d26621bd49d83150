import pytest
from numpy.testing import assert_allclose

from fancast import FancastError, impulse_responses
from fancast.dsge import parse_mod

EQUATIONS = "var a b; varexo e u off; model; a = 0.5*a(-1) + e; b = u + off; end;"
SOLUTION = parse_mod(f"{EQUATIONS} shocks; var u = 9; var e = 4; corr u, e = 0.6; end;").solve()


def test_a_shock_moves_those_correlated_with_it_and_declared_later():
    table = impulse_responses(SOLUTION, 2)
    assert list(table.columns) == ["shock", "variable", "period", "value"]
    assert list(table["shock"].unique()) == ["e", "u"]
    assert_allclose(table["value"], [2, 1, 1.8, 0, 0, 0, 2.4, 0], atol=1e-14)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"shocks": ["of"]}, 'Did you mean "off"'),
        ({"variables": ["c"]}, 'no variable "c"'),
        ({"periods": 10**9}, "limit, 10,000"),
    ],
)
def test_bad_requests_are_named(options, message):
    with pytest.raises(FancastError, match=message):
        impulse_responses(SOLUTION, **options)


def test_a_file_with_no_shocks_block_has_no_responses():
    with pytest.raises(FancastError, match="no shock has a size"):
        impulse_responses(parse_mod(EQUATIONS).solve())
