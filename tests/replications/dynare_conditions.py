"""Compare hard conditions with Dynare's: python tests/replications/dynare_conditions.py

Each model starts from its steady state. Two shocks hold two variables on a path for four quarters.
"""

import sys

import numpy as np
import pandas as pd
from dynare_runner import run_dynare

import fancast

PATHS = np.array([[0.25, 0.5, 0.5, 0.25], [0.1, -0.2, 0.0, 0.3]])
QUARTERS = 12
CASES = {
    "sw2007": {"robs": "em", "pinfobs": "epinf"},
    "uk2025": {"robs": "eta_r", "dlncpisa": "eta_muz"},
}


def ours(dsge, conditions, shocks):
    steady = dsge.solution.steady_state[dsge.solution.positions(list(dsge.observables))]
    dates = pd.period_range(end="2019Q4", periods=40, freq="Q")
    data = pd.DataFrame(dict(zip(dsge.observables, steady, strict=True)), dates)
    impose = [{"variable": v, "date": "2020Q1", "value": path} for v, path in conditions.items()]
    forecast = dsge.forecast(data, {"impose": impose, "shocks": shocks}, horizon=QUARTERS, draws=2)
    return {name: forecast.draws(name).mean(axis=0) for name in forecast.variables}


def dynares(dsge, conditions, shocks):
    paths = "".join(
        f"var {name}; periods 1 2 3 4; values {' '.join(f'({value!r})' for value in path)};\n"
        for name, path in conditions.items()
    )
    # Dynare's mean is one of draws. With next to no noise, it has no Monte Carlo error.
    text = f"""{dsge.model.text}
        M_.Sigma_e = 1e-24*M_.Sigma_e;
        stoch_simul(order=1, irf=0, nomoments, noprint);
        conditional_forecast_paths; {paths} end;
        conditional_forecast(parameter_set=calibration, controlled_varexo=({", ".join(shocks)}),
                             periods={QUARTERS}, replic=20);"""
    return run_dynare(text, {"means": "oo_.conditional_forecast.cond.Mean"})["means"]


def largest_gap(name, held):
    dsge = fancast.load_dsge(fancast.load_dsge(name).declaration.mod)
    steady = dsge.solution.steady_state[dsge.solution.positions(list(held))]
    conditions = dict(zip(held, (steady[:, None] + PATHS).tolist(), strict=True))
    here, there = (side(dsge, conditions, list(held.values())) for side in (ours, dynares))
    return max(np.abs(path - there[variable][1:]).max() for variable, path in here.items())


if __name__ == "__main__":
    gaps = pd.Series({name: largest_gap(name, held) for name, held in CASES.items()})
    print(gaps.rename("largest difference in any variable's mean").to_frame())
    sys.exit(bool(gaps.max() > 1e-6))
