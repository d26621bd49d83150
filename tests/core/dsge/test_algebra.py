import subprocess
import sys
from unittest.mock import patch

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from core.dsge.small_models import GROWTH
from fancast.dsge import parse_mod
from fancast.dsge.algebra import kernel, machine

SYSTEM = parse_mod(GROWTH.replace("c + k", "c + log(k)*sqrt(c) + k")).system
POINTS = st.lists(st.floats(0.1, 0.9), min_size=6, max_size=6).map(np.array)


@given(POINTS)
def test_derivatives_match_differences(point):
    steps = 1e-6 * np.eye(6)[:3]
    slopes = [(SYSTEM.residuals(point + h) - SYSTEM.residuals(point - h)) / 2e-6 for h in steps]
    assert np.allclose(SYSTEM.static_jacobian(point)[1], np.transpose(slopes), atol=1e-6)


@given(POINTS)
def test_python_and_the_kernel_agree_to_the_last_bit(point):
    tape = SYSTEM.dynamic
    slow, fast = (np.concatenate([point, tape.memory[6:]]) for _ in range(2))
    with patch.object(machine, "_patience", 1000):
        assert machine.interpret(tape.code, slow)
    kernel.run(tape.code, fast)
    assert np.array_equal(slow, fast)


def test_one_solution_does_not_wait_for_numba():
    script = (
        "import sys; from fancast.dsge import parse_mod;"
        "parse_mod(sys.argv[1]).solve(); print('numba' in sys.modules)"
    )
    text = f"{GROWTH} initval; c = 0.4; k = 0.2; end;"
    assert subprocess.check_output([sys.executable, "-c", script, text]).strip() == b"False"
