"""A model's standard deviations against the data's (Albuquerque et al. 2025, Table 2)."""

import numpy as np
import pandas as pd

from fancast.analysis.fit.spectra import TAILS
from fancast.analysis.moments import has_unit_root
from fancast.analysis.responses import active_shocks
from fancast.base.arrays import Array, random_stream
from fancast.dsge import Solution
from fancast.statespace.start import covariance_root, initial_state
from fancast.statespace.system import StateSpace

_SAMPLES = 1000


def volatility_table(solution: Solution, frame: pd.DataFrame, seed: int) -> pd.DataFrame:
    """A persistent variable varies less in a sample than in the long run, so the data belong
    between `lower` and `upper`, which come from samples with the data's own dates."""
    active_shocks(solution)
    names = list(frame)
    system = solution.state_space(names)
    covariance = initial_state(system).covariance
    model = np.sqrt(np.diag(system.design @ covariance @ system.design.T + system.noise_covariance))
    model[has_unit_root(solution)[solution.positions(names)]] = np.nan
    simulated = _sample_std(system, covariance, frame, random_stream(seed, "volatility"))
    lower, upper = np.quantile(simulated, TAILS, axis=0)
    data = frame.std().to_numpy()
    columns = {"data": data, "model": model, "ratio": model / data, "lower": lower, "upper": upper}
    table = pd.DataFrame({"variable": names, **columns, "quarters": frame.count().to_numpy()})
    table.attrs["note"] = (
        f"Data from {frame.index[0]} to {frame.index[-1]}; the bands hold 95% of {_SAMPLES:,} such "
        "samples from the model."
    )
    return table


def _sample_std(
    system: StateSpace, covariance: Array, frame: pd.DataFrame, rng: np.random.Generator
) -> Array:
    """(sample, variable)."""

    def draw(loading: Array) -> Array:
        return rng.standard_normal((_SAMPLES, loading.shape[1])) @ loading.T

    states, noise = draw(covariance_root(covariance)), covariance_root(system.noise_covariance)
    sums, squares = np.zeros((2, _SAMPLES, frame.shape[1]))
    for seen in frame.notna().to_numpy():
        states = states @ system.transition.T + draw(system.shock_loading)
        values = seen * (states @ system.design.T + draw(noise))
        sums, squares = sums + values, squares + values**2
    counts = frame.count().to_numpy()
    return np.sqrt((squares - sums**2 / counts).clip(0) / (counts - 1))
