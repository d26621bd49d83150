"""Any text gives a solution or a message, and soon."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.dsge.small_models import FIXTURES, autoregression
from fancast import FancastError
from fancast.base.text import decode
from fancast.dsge import parse_mod

pytestmark = pytest.mark.filterwarnings("error", "ignore::fancast.FancastWarning")

NAMES = ("loglinear", "macros", "matlab", "timing", "trends")
FILES = [re.findall(r"\w+|\s+|.", (FIXTURES / f"{name}.mod").read_text()) for name in NAMES]
PIECES = sorted({piece for file in FILES for piece in file} | {"1e999", "nan", "\0", "é", "@{"})
EDITS = st.tuples(st.floats(0, 1), st.integers(0, 3), st.lists(st.sampled_from(PIECES), max_size=2))


def check(text):
    try:
        solution = parse_mod(text, folder=FIXTURES).solve()
    except FancastError as error:
        assert str(error).startswith(("model.mod:", "macros.inc:"))
    else:
        assert np.isfinite(solution.transition).all() and np.isfinite(solution.shock_loading).all()


@settings(max_examples=200)
@given(st.sampled_from(FILES), st.lists(EDITS, min_size=1, max_size=3))
def test_damaged_files(file, edits):
    pieces = list(file)
    for where, removed, added in edits:
        start = int(where * len(pieces))
        pieces[start : start + removed] = added
    check("".join(pieces))


@settings(max_examples=100)
@given(st.lists(st.sampled_from(PIECES), max_size=12), st.sampled_from(["", "@#define a =", "x ="]))
def test_jumbled_statements(pieces, opening):
    check(autoregression(" ".join([opening, *pieces])))


@given(st.binary(max_size=200))
def test_any_bytes(content):
    check(decode(content))


@pytest.mark.parametrize(
    ("lines", "limit"),
    [
        pytest.param(" " * 5_000_000, "4 MB", id="size"),
        pytest.param("\n" * 300_000, "200,000 lines", id="lines"),
        pytest.param(f"rho = {'(' * 500}1{')' * 500};", "120 levels", id="brackets"),
        pytest.param(f"rho = 2{'^-2' * 500};", "120 levels", id="powers"),
        pytest.param("if 1\n" * 500, "120 blocks", id="MATLAB blocks"),
        pytest.param("@#if 1\n" * 99 + "@#endif\n" * 99, "50 levels", id="directives"),
        pytest.param("@#define f(x) = f(x)\n@{f(1)}", "200 levels", id="recursion"),
        pytest.param("@#for i in 1:1e12\n@#endfor", "1,000,000 steps", id="loop"),
        pytest.param("@#define a = (1:99)^9", "1,000,000 steps", id="product"),
        pytest.param('@#define s = "ab"\n' + "@#define s = s + s\n" * 99, "1,000,000", id="text"),
        pytest.param(f"@#for i in 1:9999\n//{'x' * 999}\n@#endfor", "4 MB", id="expansion"),
        pytest.param("model; y(-501); end;", "500 periods", id="lag"),
        pytest.param(f"var {' '.join(f'v{i}' for i in range(2001))};", "2,000 var", id="variables"),
    ],
)
def test_limits_are_named(lines, limit):
    with pytest.raises(FancastError, match=f"limit of {limit}"):
        parse_mod(autoregression(lines))


def test_a_file_cannot_include_itself(tmp_path):
    (tmp_path / "loop.inc").write_text('@#include "loop.inc"')
    with pytest.raises(FancastError, match="include itself"):
        parse_mod('@#include "loop.inc"', folder=tmp_path)


def test_a_long_equation_is_no_deep_one():
    text = autoregression().replace("+ e", "+ e/3000" * 3000)
    assert parse_mod(text).solve().shock_loading[0, 0] == pytest.approx(1)
