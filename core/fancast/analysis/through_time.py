"""Responses and variance decompositions at each date of a time-varying estimate."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from fancast.analysis.moments import variance_decomposition
from fancast.analysis.responses import impulse_responses, response_paths
from fancast.base.arrays import Array
from fancast.base.errors import FancastError, warn
from fancast.dsge import Solution, SolutionError
from fancast.estimation.drift.result import Drift
from fancast.structural.model import Dsge

_MULTIPLE = re.compile(r"\s*(?:(?P<factor>\d+\.?\d*)\s*\*\s*)?(?P<variable>\w+)\s*")
_HORIZONS = (1, 8, 16)
_NEGLIGIBLE = 1e-10


def responses_through_time(
    dsge: Dsge,
    drift: Drift,
    shock: str,
    variables: Sequence[str] = (),
    periods: int = 20,
    *,
    basis_points: float | None = None,
    rate: str | None = None,
    draws: int = 0,
) -> pd.DataFrame:
    """`date, shock, variable, period, value`, by default for the observables.

    The shock is one of that date's standard deviations, or else moves the policy `rate` by
    `basis_points` on impact. The rate is in per cent a year, such as "4*r"; by default it is the
    one that the model declares. Values are at the quasi-posterior's mean. With `draws`, they are
    the median over that many draws at each date, and p05 and p95 follow.
    """
    if rate and basis_points is None:
        raise FancastError("a rate is named, but not how far it moves. Give basis points too.")
    if basis_points is not None and not np.isfinite(basis_points):
        raise FancastError(f"basis points are {basis_points}. Give a number, such as 25.")
    variables = variables or dsge.model.observables
    tables = {}
    for date, solutions in _solutions(dsge, drift, draws):
        table = impulse_responses(solutions[0], periods, [shock], variables)
        rows, column = (
            solutions[0].positions(table.variable.unique()),
            dsge.model.shocks.index(shock),
        )
        paths = np.array([response_paths(s, periods)[:, rows, column].T.ravel() for s in solutions])
        if basis_points is not None:
            impacts = np.array([_impact(dsge, solution, shock, rate) for solution in solutions])
            paths *= basis_points / 100 / impacts[:, None]
        table["value"] = np.median(paths, axis=0)
        if draws:
            table["p05"], table["p95"] = np.quantile(paths, [0.05, 0.95], axis=0)
        tables[date] = table
    return _dated(tables)


def variances_through_time(
    dsge: Dsge,
    drift: Drift,
    variables: Sequence[str] = (),
    horizons: Sequence[int] = (),
    grouped: bool = True,
) -> pd.DataFrame:
    """`date, variable, horizon, shock, share` of the variance of forecast errors, at the
    quasi-posterior's mean. Shocks are `grouped` as the model declares."""
    variables, horizons = (
        list(variables or dsge.model.observables),
        list(dict.fromkeys(horizons or _HORIZONS)),
    )
    groups = dsge.declaration.shock_groups if grouped else {}
    group_of = {shock: group for group, shocks in groups.items() for shock in shocks}
    tables = {}
    for date, [solution] in _solutions(dsge, drift, 0):
        solution.positions(variables)
        table = variance_decomposition(solution, horizons)
        table = table[table.variable.isin(variables)].replace({"shock": group_of})
        shares = table.groupby(["variable", "horizon", "shock"], sort=False).share
        tables[date] = shares.sum(min_count=1).reset_index()
    return _dated(tables)


def _solutions(dsge: Dsge, drift: Drift, draws: int) -> Iterator[tuple[str, list[Solution]]]:
    """Each date's solution at the mean, or at some draws."""
    try:
        names = [dsge.model.parameter_name(name) for name in drift.names]
    except FancastError as error:
        raise FancastError(f"the estimate is of {drift.model}. Name that model. {error}") from None

    def solve(values: Array) -> Solution:
        return dsge.model.solve(dict(zip(names, values, strict=True)))

    replaced = []
    for date, chains in zip(drift.dates, drift.draws.to_numpy(), strict=True):
        values = chains.reshape(-1, len(names))
        if draws:
            yield date, [solve(x) for x in values[:: max(1, len(values) // draws)][:draws]]
            continue
        gaps = values - values.mean(axis=0)
        try:
            solution = solve(values.mean(axis=0))
        except SolutionError:  # the determinate region need not be convex
            solution = solve(values[(gaps**2 / gaps.var(axis=0).clip(1e-300)).sum(axis=1).argmin()])
            replaced.append(date)
        yield date, [solution]
    if replaced:
        warn(f"the mean has no solution in {', '.join(replaced)}: the nearest draw stands in.")


def _impact(dsge: Dsge, solution: Solution, shock: str, rate: str | None) -> float:
    """How far one standard deviation moves the rate at once, in percentage points a year."""
    rate = rate or dsge.declaration.policy.variables.rate
    if not (match := _MULTIPLE.fullmatch(rate or "")):
        raise FancastError(
            f"{dsge.name}: basis points need the policy rate in per cent a year. Give the rate as "
            'a variable or a multiple of one, such as "4*r".'
        )
    [row] = solution.positions([match["variable"]])
    impact = float(match["factor"] or 1) * solution.shock_loading[row, solution.shocks.index(shock)]
    if abs(impact) < _NEGLIGIBLE:
        raise FancastError(
            f'{dsge.name}: "{shock}" does not move {rate} on impact. Name the policy shock.'
        )
    return impact


def _dated(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(tables, names=["date"]).reset_index("date").reset_index(drop=True)
