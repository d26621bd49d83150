"""Every variable of a model, past and future, as a sum of what each shock did."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fancast.base.arrays import Array
from fancast.base.projection import Projection
from fancast.dsge import Solution
from fancast.statespace import smooth
from fancast.structural.projecting import as_measured, deterministic_part, without_trends

TREND = "trend"
INITIAL_STATE = "initial state"
MEASUREMENT_ERROR = "measurement error"
REVISED_START = "revised start"
LOWER_BOUND = "lower bound"
SPREAD = "spread"


@dataclass(frozen=True, eq=False)
class Contributions:
    """In the model's units. An observable is as measured, so its sources add up to the data."""

    dates: pd.PeriodIndex
    variables: tuple[str, ...]
    sources: Mapping[str, Array]  # each (dates, variables)

    def of(self, variable: str) -> pd.DataFrame:
        column = self.variables.index(variable)
        return pd.DataFrame({s: part[:, column] for s, part in self.sources.items()}, self.dates)

    def grouped(self, groups: Mapping[str, Sequence[str]]) -> "Contributions":
        """The groups, and then each source that is in none."""
        groups = {group: [_source(name) for name in names] for group, names in groups.items()}
        taken = {name for names in groups.values() for name in names}
        nothing = np.zeros_like(self.sources[TREND])
        sums = {g: sum((self.sources[n] for n in names), nothing) for g, names in groups.items()}
        for name, part in self.sources.items():
            if name not in taken:
                sums[name] = sums.get(name, nothing) + part
        return replace(self, sources=sums)


def contributions(
    solution: Solution, frame: pd.DataFrame, projection: Projection, normals: Array
) -> Contributions:
    """The smoothed history of `frame`, carried on by the projection at one value of its z.

    Correlated shocks are not made orthogonal: each has its own value and effect, as in Dynare.
    """
    observables, declared = list(frame.columns), solution.declared
    smoothed = smooth(solution.state_space(observables), without_trends(solution, frame))
    dates = pd.period_range(frame.index[0], projection.dates[-1], name="date")
    shocks = np.zeros((len(dates), len(solution.shocks)))
    shocks[: len(frame)] = smoothed.shocks @ solution.shock_factor.T
    effects = _propagate(solution, smoothed.initial, shocks)[:, :declared]
    names = [*map(_source, solution.shocks), INITIAL_STATE]
    sources = dict(zip(names, effects.transpose(2, 0, 1), strict=True))
    sources[TREND] = deterministic_part(solution, dates, dates[0])[:, :declared]
    observed = solution.positions(observables)
    noisy = np.diag(solution.noise_covariance)[observed] > 0
    sources[MEASUREMENT_ERROR] = np.zeros((len(dates), declared))
    sources[MEASUREMENT_ERROR][: len(frame), observed] = np.nan_to_num(smoothed.noise) * noisy
    sources |= {name: np.zeros((len(dates), declared)) for name in (REVISED_START, LOWER_BOUND)}

    variables = solution.variables[:declared]
    read = [as_measured(name) if name in observables else name for name in variables]
    for name, part in _coming(projection, normals, read).items():
        part = part[-len(dates) :]
        sources[name if name in sources else MEASUREMENT_ERROR][-len(part) :] += part
    return Contributions(dates, variables, sources)


def _source(shock: str) -> str:
    return f"{shock} shock" if shock in (TREND, SPREAD) else shock


def _propagate(solution: Solution, initial: Array, shocks: Array) -> Array:
    """(dates, variables, shocks + 1): each shock's effect, and last the initial state's."""
    lagged = solution.predetermined
    transition = solution.transition[:, lagged]
    response = solution.shock_loading @ np.linalg.pinv(solution.shock_factor)
    effects = np.empty((len(shocks), len(transition), shocks.shape[1] + 1))
    state = np.zeros((len(lagged), shocks.shape[1] + 1))
    state[:, -1] = initial[: len(lagged)]
    for now, shock in zip(effects, shocks, strict=True):
        now[:] = transition @ state
        now[:, :-1] += response * shock
        state = now[lagged]
    return effects


def _coming(projection: Projection, normals: Array, variables: list[str]) -> dict[str, Array]:
    """What z adds to the projection's mean, by shock: each (dates, variables)."""
    loading = projection.loading[:, [projection.variables.index(name) for name in variables]]
    factor = projection.shock_factor
    responses = projection.by_shock(loading) @ np.linalg.pinv(factor)
    effects = np.einsum("dvtk,tk->kdv", responses, projection.by_shock(normals) @ factor.T)
    parts = dict(zip(map(_source, projection.shocks), effects, strict=True))
    bound, start = slice(projection.bound), slice(projection.bound, projection.unknowns)
    parts[LOWER_BOUND] = loading[..., bound] @ normals[bound]
    return parts | {REVISED_START: loading[..., start] @ normals[start]}
