"""A structural forecast from the end of a dataset."""

from collections.abc import Mapping

import pandas as pd

from fancast.base.errors import warn
from fancast.conditioning.conditions import Judgement
from fancast.data.dataset import Dataset
from fancast.structural.model import Dsge
from fancast.structural.observations import sampled
from fancast.structural.simulation import Exercise


def exercise_on(
    dsge: Dsge,
    data: Dataset,
    judgement: Judgement,
    parameters: Mapping[str, float],
    horizons: int,
    draws: int,
    seed: int,
) -> Exercise:
    vector = pd.DataFrame(dict(parameters), index=[0])
    known = dsge.snapshot(data)
    exercise = Exercise(
        sampled(dsge, known),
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
