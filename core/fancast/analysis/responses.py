"""Impulse responses."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fancast.base.arrays import Array
from fancast.base.errors import FancastError, suggest
from fancast.dsge import Solution

MOST_PERIODS = 10_000
_MOST_VALUES = 20_000_000


def impulse_responses(
    solution: Solution,
    periods: int = 40,
    shocks: Sequence[str] = (),
    variables: Sequence[str] = (),
) -> pd.DataFrame:
    """`shock, variable, period, value`: deviations from the steady state after one standard
    deviation of each shock, from its impact in period 1.

    As in Dynare, a shock moves those correlated with it that are declared later, and shocks of
    size zero are left out unless asked for.
    """
    shocks = list(dict.fromkeys(shocks)) or active_shocks(solution)
    variables = list(dict.fromkeys(variables or solution.variables[: solution.declared]))
    for shock in shocks:
        if shock not in solution.shocks:
            cure = suggest(shock, solution.shocks)
            raise FancastError(f'{solution.name}: no shock "{shock}". {cure}')
    columns = [solution.shocks.index(shock) for shock in shocks]
    paths = response_paths(solution, periods)[:, solution.positions(variables)][:, :, columns]
    index = pd.MultiIndex.from_product(
        [shocks, variables, range(1, periods + 1)], names=["shock", "variable", "period"]
    )
    return pd.DataFrame({"value": paths.T.ravel() + 0.0}, index).reset_index()


def response_paths(solution: Solution, periods: int) -> Array:
    """(period, variable, shock)."""
    most = min(MOST_PERIODS, _MOST_VALUES // max(1, solution.shock_loading.size))
    if not 1 <= periods <= most:
        raise FancastError(f"{solution.name}: {periods} periods. Ask for 1 to the limit, {most:,}.")
    paths = np.empty((periods, *solution.shock_loading.shape))
    paths[0] = solution.shock_loading
    for period in range(1, periods):
        paths[period] = solution.transition @ paths[period - 1]
    return paths


def active_shocks(solution: Solution) -> list[str]:
    """The shocks that have a size."""
    sized = solution.shock_factor.any(axis=1)
    if not sized.any():
        raise FancastError(
            f"{solution.name}: no shock has a size at the first simulating command. Add a block "
            "such as: shocks; var NAME; stderr 0.01; end;"
        )
    return [solution.shocks[i] for i in np.flatnonzero(sized)]
