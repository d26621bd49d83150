"""Policies compared in a model, and from the origin of a stored round."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from fancast.analysis.policies import (
    Alternative,
    Comparison,
    PoliciesInput,
    as_alternatives,
    compare_in_model,
    gathered,
)
from fancast.base.arrays import Array
from fancast.base.errors import FancastError, suggest, warn
from fancast.dsge import Solution
from fancast.dsge.mandate import TERMS, variable_of
from fancast.plugins.loading import load_dsge
from fancast.structural.bounding import policy_news
from fancast.structural.model import Dsge
from fancast.structural.projecting import news_loadings, starting_point
from fancast.structural.simulation import Exercise

_DRAWS = 2000  # for the mean of the shocks behind a round's conditions
_FOREVER = 2000  # quarters over which a loss is summed
_AFRESH = {"fresh commitment": Alternative(regime="commitment", promises=False)}


def compare_policies(
    model: Dsge | str | os.PathLike[str],
    policies: PoliciesInput = None,
    *,
    shocks: Sequence[str] = (),
    variables: Sequence[str] = (),
    periods: int = 20,
    parameters: Mapping[str, float] | None = None,
) -> Comparison:
    """`paths` has the impulse responses under each policy, and `losses` the expected loss.

    `policies` is a YAML file or its keys; by default the rule, commitment and discretion.
    """
    dsge = model if isinstance(model, Dsge) else load_dsge(model)
    asked = as_alternatives(policies)
    return compare_in_model(dsge, asked, parameters or {}, shocks, variables, periods)


def compare_from_origin(
    exercise: Exercise, policies: PoliciesInput, variables: Sequence[str]
) -> Comparison:
    """Each policy takes over at the origin, from the round's state and with its mean shocks."""
    past, parameters = exercise.solution, exercise.parameters.mean()
    central = replace(exercise, parameters=parameters.to_frame().T, draws=_DRAWS)
    draws = [one.conditional[:, one.outlook.projection.bound :] for one in central.batches()]
    normals = np.vstack(draws).mean(axis=0)
    asked = as_alternatives(policies)
    if "policies" not in asked.model_fields_set:
        asked = asked.model_copy(update={"policies": asked.policies | _AFRESH})
    asked = asked.starting_from(past.parameters)

    def work(dsge: Dsge, solution: Solution) -> tuple[pd.DataFrame, Array]:
        switched = replace(exercise, dsge=dsge, past=past)
        paths, terms = _central_path(switched, solution, normals, variables)
        return paths, asked.discount ** np.arange(_FOREVER) @ terms**2

    return gathered(asked, dict(asked.each(exercise.dsge, parameters.to_dict(), work)))


def _central_path(
    exercise: Exercise, solution: Solution, normals: Array, variables: Sequence[str]
) -> tuple[pd.DataFrame, Array]:
    """The outputs over the forecast, and the loss's terms long beyond it: (quarters, terms)."""
    outlook, bound = exercise.outlook(solution), exercise.bound(solution)
    projection, pushes = outlook.projection, np.zeros((_FOREVER, len(solution.variables)))
    shocks = projection.by_shock(normals)[:, : len(solution.shocks)]
    leads = np.array([exercise.anticipation().get(shock, 1) for shock in solution.shocks])
    for ahead, loading in enumerate(news_loadings(solution, leads.max())):
        pushes[: len(shocks) - ahead] += (shocks[ahead:] * (ahead < leads)) @ loading.T
    start = starting_point(solution, exercise.observations.frame, exercise.past)
    state = start @ np.append(1, normals[: projection.unknowns])

    if bound:
        outlook, ([normals], [unforeseen]) = bound.outlook, bound.hold(normals[None])
        if unforeseen:
            warn(
                f"under {exercise.dsge.declaration.policy}, the spell at the lower bound has no "
                "solution. It comes as a surprise each quarter, which understates the loss."
            )
        announced = normals[: outlook.projection.bound].reshape(exercise.horizons, -1)
        loadings = bound.unit * policy_news(exercise.dsge.model, solution, announced.shape[1])
        for quarter, news in enumerate(announced):
            for later in range(len(news)):
                pushes[quarter + later] += loadings[:, : len(news) - later] @ news[later:]

    rows, terms = solution.positions([variable_of(term) for term in TERMS]), []
    for push in pushes:
        state = solution.transition @ state + push
        terms.append(state[rows])
    for name in variables:
        if name not in outlook.outputs:
            raise FancastError(f'no variable "{name}". {suggest(name, outlook.outputs)}')
    paths = pd.DataFrame(
        {name: outlook.path(name).at(normals) for name in variables}, exercise.dates
    )
    return paths.melt(ignore_index=False).reset_index()[["variable", "date", "value"]], np.array(
        terms
    )
