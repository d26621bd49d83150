"""The change of parameters, policy or anticipation that a stage makes at the origin."""

from dataclasses import replace

import pandas as pd

from fancast.analysis.scenarios.schema import Stage
from fancast.conditioning.outlook import expand_shocks
from fancast.structural.simulation import Exercise


def restructured(exercise: Exercise, stage: Stage) -> Exercise:
    """The history stays as the baseline read it."""
    if not stage.changes_structure:
        return exercise
    dsge, values = exercise.dsge, exercise.parameters.iloc[0].to_dict()
    if stage.policy:
        # The weights of the baseline's loss give way to those of the stage's.
        dsge = dsge.under(stage.policy)
        values = {name: value for name, value in values.items() if not name.startswith("loss_")}
    model = dsge.model
    before = model.values(values)
    values |= {model.parameter_name(name): value for name, value in stage.parameters.items()}
    for given, factor in stage.multiply.items():
        name = model.parameter_name(given)
        values[name] = factor * before.get(name, 0.0)
    settings = {
        "anticipate": exercise.anticipation() | _anticipation(exercise, stage),
        "lower_bound": stage.lower_bound or exercise.judgement.lower_bound,
    }
    return replace(
        exercise,
        dsge=dsge,
        parameters=pd.DataFrame(values, index=[0]),
        judgement=exercise.judgement.model_copy(update=settings),
        past=exercise.past or exercise.solution,
    )


def _anticipation(exercise: Exercise, stage: Stage) -> dict[str, int]:
    """A single number applies to the shocks that the stage may move."""
    if "anticipate" not in stage.model_fields_set:
        return {}
    shocks, groups = exercise.dsge.model.shocks, exercise.dsge.declaration.shock_groups
    asked = stage.anticipate
    if isinstance(asked, int):
        asked = dict.fromkeys(stage.shocks or shocks, asked)
    return {one: n for name, n in asked.items() for one in expand_shocks([name], shocks, groups)}
