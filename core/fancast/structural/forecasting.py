"""A structural forecast from the end of a dataset."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd

from fancast.base.errors import warn
from fancast.conditioning.conditions import Judgement
from fancast.data.dataset import Dataset
from fancast.structural.model import Dsge
from fancast.structural.observations import sampled
from fancast.structural.outputs import find_output
from fancast.structural.simulation import Exercise


def exercise_on(
    dsge: Dsge,
    data: Dataset,
    judgement: Judgement,
    parameters: Mapping[str, float],
    horizons: int,
    draws: int,
    seed: int,
    variables: Sequence[str] = (),
) -> Exercise:
    """It also reports `variables`, and any observables that the data give ready-made."""
    vector = pd.DataFrame(dict(parameters), index=[0])
    known = dsge.snapshot(data)
    ready_made = [
        name
        for name, one in dsge.observables.items()
        if name in known and not (one.steps and one.series in known)
    ]
    exercise = Exercise(
        _reporting(sampled(dsge, known), [*ready_made, *variables]),
        known,
        judgement,
        {},
        vector,
        horizons=horizons,
        draws=draws,
        seed=seed,
    )
    if absent := exercise.observations.absent:
        warn(
            f"{dsge.name}: the data lack {', '.join(absent)}, which are treated as missing values."
        )
    return exercise


def _reporting(dsge: Dsge, names: Sequence[str]) -> Dsge:
    """A variable of the file has the file's units, as it has in a condition."""
    outputs = dict(dsge.outputs)
    for name in names:
        if name not in outputs:
            found = find_output(dsge, name)
            own_units = found.variable.casefold() == name.casefold() and found.measure == "level"
            outputs[name] = found.model_copy(update={"published": not own_units})
    return replace(dsge, declaration=dsge.declaration.model_copy(update={"outputs": outputs}))
