import numpy as np
import pandas as pd
import pytest

import fancast


@pytest.fixture
def linear_model(tmp_path):
    """Make a model from its equations. Shocks are named e, u or v, and have a size of 1."""

    def make(variables, equations, observed=None, more=""):
        shocks = [name for name in "euv" if f" {name}" in equations.replace("*", " ")]
        sizes = "".join(f"var {name}; stderr 1;" for name in shocks)
        path = tmp_path / "model.mod"
        path.write_text(
            f"var {variables}; varexo {' '.join(shocks)};\nmodel(linear); {equations} end;\n"
            f"varobs {observed or variables};\nshocks; {sizes} {more} end;\n"
        )
        return fancast.load_dsge(path)

    return make


@pytest.fixture(scope="session")
def simulate():
    """A model's variables and its standard shocks, from 1700Q1."""

    def run(dsge, periods, seed=0):
        solution = dsge.solution
        shocks = np.random.default_rng(seed).standard_normal((periods, len(solution.shocks)))
        paths = shocks @ solution.shock_loading.T
        for date in range(1, periods):
            paths[date] += solution.transition @ paths[date - 1]
        dates = pd.period_range("1700Q1", periods=periods, freq="Q")
        return pd.DataFrame(np.c_[paths, shocks], dates, [*solution.variables, *solution.shocks])

    return run
