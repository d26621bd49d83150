"""Theoretical moments, and each shock's part in them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fancast.analysis.responses import active_shocks, response_paths
from fancast.base.arrays import Array
from fancast.base.errors import FancastError, warn
from fancast.dsge import Solution
from fancast.dsge.wording import listing
from fancast.statespace.start import initial_state

_FREQUENCIES = 1024
_ROUNDING = 1e-9


def moments(solution: Solution, hp_filter: float | None = None) -> pd.DataFrame:
    """`mean` and `std` of each variable, without measurement error; NaN if it has a unit root.

    `hp_filter` is the smoothing parameter of a Hodrick-Prescott filter to apply first.
    """
    std = np.sqrt(_variances(solution, hp_filter).sum(axis=1))
    mean = np.where(np.isnan(std), np.nan, solution.steady_state[: solution.declared] + 0.0)
    names = pd.Index(solution.variables[: solution.declared], name="variable")
    return pd.DataFrame({"mean": mean, "std": std}, names)


def variance_decomposition(
    solution: Solution, horizons: Sequence[int] = (), hp_filter: float | None = None
) -> pd.DataFrame:
    """`variable, horizon, shock, share`: each shock's share of the variance of forecast errors.

    Horizon 1 is the impact, as in Dynare. With no horizons, this is the unconditional variance,
    at horizon infinity. A variable with no variance, or no finite one, has shares of NaN.
    """
    shocks = active_shocks(solution)
    if horizons and hp_filter:
        raise FancastError("Forecast errors cannot be filtered. Give horizons or a filter.")
    if horizons:
        response_paths(solution, min(horizons))
        squares = response_paths(solution, max(horizons))[:, : solution.declared] ** 2
        variances = squares.cumsum(axis=0)[np.array(horizons) - 1].swapaxes(0, 1)
    else:
        variances = _variances(solution, hp_filter)[:, None]
    total = variances.sum(axis=2, keepdims=True)
    moves = total > 1e-26 * np.nanmax(total, initial=0)  # anything less is rounding error
    shares = np.divide(variances, total, out=np.full_like(variances, np.nan), where=moves)
    index = pd.MultiIndex.from_product(
        [solution.variables[: solution.declared], list[float](horizons) or [np.inf], shocks],
        names=["variable", "horizon", "shock"],
    )
    columns = [solution.shocks.index(shock) for shock in shocks]
    return pd.DataFrame({"share": shares[:, :, columns].ravel()}, index).reset_index()


def _variances(solution: Solution, hp_filter: float | None) -> Array:
    """(declared variable, shock)."""
    if hp_filter:
        return _filtered_variances(solution, hp_filter)
    states, slopes = solution.state_space(()), _slopes(solution)
    variances = solution.shock_loading[: solution.declared] ** 2
    if slopes.size:
        for shock, loading in enumerate(states.shock_loading.T):
            start = initial_state(replace(states, shock_loading=loading[:, None]))
            variances[:, shock] += ((slopes @ start.covariance) * slopes).sum(axis=1).clip(0)
    if (wandering := has_unit_root(solution)).any():
        names = listing([solution.variables[i] for i in np.flatnonzero(wandering)])
        warn(f"{solution.name}: a unit root leaves {names} with no mean or variance.")
        variances[wandering] = np.nan
    return variances


def has_unit_root(solution: Solution) -> NDArray[np.bool_]:
    slopes = _slopes(solution)
    if not slopes.size:
        return np.zeros(solution.declared, dtype=bool)
    diffuse = initial_state(solution.state_space(())).diffuse
    loading = np.abs(slopes @ diffuse).max(axis=1, initial=0)
    return loading > _ROUNDING * np.maximum(1, np.abs(slopes).max(axis=1))


def _filtered_variances(solution: Solution, smoothing: float) -> Array:
    """The integral of the spectrum times the squared gain of the filter (King and Rebelo 1993)."""
    if not 0 < smoothing < np.inf:
        raise FancastError(f"The filter's smoothing is {smoothing}. Give a number such as 1600.")
    states, slopes = solution.state_space(()), _slopes(solution)
    impact = solution.shock_loading[: solution.declared]
    variances = np.zeros_like(impact)
    for frequency in (np.arange(_FREQUENCIES) + 0.5) * np.pi / _FREQUENCIES:
        resolvent = np.exp(1j * frequency) * np.eye(slopes.shape[1]) - states.transition
        response = impact + slopes @ np.linalg.solve(resolvent, states.shock_loading)
        penalty = 4 * smoothing * (1 - np.cos(frequency)) ** 2
        variances += np.abs(response * penalty / (1 + penalty)) ** 2
    return variances / _FREQUENCIES


def _slopes(solution: Solution) -> Array:
    """Of the declared variables on last period's states."""
    return solution.transition[: solution.declared, solution.predetermined]
