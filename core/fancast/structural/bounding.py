"""A structural model's lower bound: where its anticipated shocks enter, and what they move."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from fancast.base.arrays import Array
from fancast.base.errors import FancastError, suggest
from fancast.base.projection import Projection
from fancast.conditioning.bound import Bound
from fancast.conditioning.conditions import LowerBound
from fancast.conditioning.outlook import Outlook
from fancast.dsge import Model, Solution
from fancast.dsge.mandate import RULE_TAG
from fancast.structural import outputs
from fancast.structural.model import Dsge
from fancast.structural.observations import Observations
from fancast.structural.projecting import PAST, as_measured, news_loadings


def lower_bound(
    asked: LowerBound,
    dsge: Dsge,
    observations: Observations,
    solution: Solution,
    project: Callable[[int], Projection],
    horizons: int,
    anticipation: Mapping[str, int],
) -> Bound:
    """`project` gives the forecast without the bound, over a number of quarters."""
    variable, ahead = bounded_variable(asked, dsge), asked.quarters
    short, long = project(horizons), project(horizons + ahead - 1)
    paths = _carried_on(solution, policy_news(dsge.model, solution, ahead), horizons + ahead - 1)
    paths = paths[:, _rows(solution, short, dsge.model)]

    def outlook(projection: Projection) -> Outlook:
        return outputs.outlook(dsge, observations, projection)

    news = replace(long, loading=np.pad(paths, ((PAST, 0), (0, 0), (0, 0))))
    response = outlook(news).path(variable).loading
    if not abs(impact := response[0, 0]) > 1e-10 * np.abs(paths[0, :, 0]).max():
        raise FancastError(
            f'the lower bound: monetary policy cannot move "{variable}" within the quarter. '
            "Name the policy rate as its `variable`."
        )
    loading = np.zeros((*short.mean.shape, horizons, ahead))
    for quarter in range(horizons):
        loading[PAST + quarter :, :, quarter] = paths[: horizons - quarter] / impact
    loading = np.dstack([loading.reshape(*short.mean.shape, -1), short.loading])
    wide = replace(short, loading=loading, bound=horizons * ahead)

    leads = np.array([anticipation.get(shock, 1) for shock in short.shocks])
    known = np.subtract.outer(np.arange(len(short.shock_dates)), leads - 1).clip(0)
    known = np.concatenate([np.zeros(short.unknowns, int), known.ravel()])
    rate = outlook(long).path(variable)
    rate = replace(rate, loading=rate.loading[:, : short.size])
    return Bound(variable, asked.value, outlook(wide), rate, known, response / impact, 1 / impact)


def bounded_variable(asked: LowerBound, dsge: Dsge) -> str:
    variable = asked.variable or dsge.declaration.policy.variables.published
    if variable is None:
        raise FancastError(
            f"{dsge.name} does not say which variable is its policy rate. Write "
            f"`lower_bound: {{variable: NAME, value: {asked.value:g}}}`."
        )
    known = [*dsge.outputs, *dsge.model.variables]
    if variable not in known:
        raise FancastError(f'the lower bound: no variable "{variable}". {suggest(variable, known)}')
    if variable in dsge.outputs and dsge.outputs[variable].measure != "level":
        raise FancastError(f'the lower bound: "{variable}" is no level. Name the policy rate.')
    return variable


def policy_news(model: Model, solution: Solution, ahead: int) -> Array:
    """(variables, ahead): today's response to news of a shock to the equation that sets policy.

    Under optimal policy that shock is the bound's own multiplier, so policy stays optimal.
    """
    today = solution.current + solution.lead @ solution.transition
    impact = np.linalg.solve(today, np.eye(len(today))[:, [_policy_row(model)]]).astype(float)
    return news_loadings(replace(solution, shock_loading=impact), ahead)[:, :, 0].T


def _carried_on(solution: Solution, news: Array, periods: int) -> Array:
    """(periods, variables, ahead), as each announced shock draws nearer and then recedes."""
    ahead = news.shape[1]
    paths, lagged = np.zeros((periods, *news.shape)), solution.predetermined
    for period in range(periods):
        if period:
            paths[period] = solution.transition[:, lagged] @ paths[period - 1, lagged]
        coming = max(ahead - period, 0)
        paths[period, :, ahead - coming :] += news[:, :coming]
    return paths


def _policy_row(model: Model) -> int:
    system = model.system
    if system.discretion:
        return int(system.discretion.planner.conditions[0])
    if system.instruments:
        return system.equations.index(f"the planner's condition for {system.instruments[0]}")
    for row, tags in enumerate(model.equation_tags):
        if tags.get("name") == RULE_TAG:
            return row
    raise FancastError(
        f"{model.name}: a lower bound needs to know how the interest rate is set. Write "
        f"[name='{RULE_TAG}'] before that equation, or give the planner its `instruments`."
    )


def _rows(solution: Solution, projection: Projection, model: Model) -> np.ndarray:
    behind = {as_measured(name): name for name in model.observables}
    return solution.positions([behind.get(name, name) for name in projection.variables])
