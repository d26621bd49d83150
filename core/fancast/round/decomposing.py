"""Shock decompositions of a model's history, and of a stored round."""

import os
from collections.abc import Mapping, Sequence

import pandas as pd

from fancast.analysis.contributions import SPREAD, Contributions
from fancast.analysis.decomposition import Split, long_table, published_parts, split
from fancast.analysis.groups import Groups
from fancast.base.errors import FancastError
from fancast.conditioning.files import Conditions, as_judgement
from fancast.plugins.loading import Data, load_dsge, read_files
from fancast.round.result import Round
from fancast.structural.forecasting import exercise_on
from fancast.structural.model import Dsge
from fancast.structural.observations import require_enough_shocks
from fancast.structural.simulation import Exercise

_DRAWS = 10_000


def decompose(
    model: Dsge | str | os.PathLike[str],
    data: Data,
    variables: str | Sequence[str] = (),
    *,
    by: Split = "group",
    groups: Groups | None = None,
    rate: str | None = None,
    shock: str | None = None,
    horizon: int = 0,
    conditions: Conditions = None,
    parameters: Mapping[str, float] | None = None,
) -> pd.DataFrame:
    """`variable, date, source, value` over the sample and `horizon` quarters beyond it.

    The sources add up to the variable in published units: to the data, where there are any.
    """
    if horizon < 0 or (conditions is not None and not horizon):
        raise FancastError(f"the horizon is {horizon}. Give the number of quarters to forecast.")
    dsge = model if isinstance(model, Dsge) else load_dsge(model)
    judgement = as_judgement(conditions)
    draws = 1 if conditions is None else _DRAWS
    exercise = exercise_on(
        dsge, read_files(data), judgement, parameters or {}, horizon or 1, draws, 0
    )
    require_enough_shocks(dsge, exercise.observations)
    tables = published_parts(exercise, split(exercise, by, groups, rate, shock), listed(variables))
    last = exercise.data.origin + horizon - 1
    return long_table({name: parts.loc[:last] for name, parts in tables.items()})


def round_parts(
    result: Round, exercise: Exercise, parts: Contributions, variables: Sequence[str]
) -> dict[str, pd.DataFrame]:
    """With the gap to the round's own mean, which for a growth rate rises with the spread."""
    means = result.paths().mean("draw")
    tables = published_parts(exercise, parts, variables or [str(name) for name in means])
    stored = {str(name).casefold(): means[name].to_numpy() for name in means}
    for name, table in tables.items():
        if name.casefold() in stored:
            gap = stored[name.casefold()] - table.loc[result.origin :].sum(axis=1)
            gap = gap.reindex(table.index, fill_value=0.0)
            tables[name] = table.assign(**{SPREAD: gap + table.get(SPREAD, 0.0)})
    return tables


def listed(variables: str | Sequence[str]) -> list[str]:
    return [variables] if isinstance(variables, str) else list(variables)
