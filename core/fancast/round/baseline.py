"""What a scenario starts from: a stored round, or its model's forecast from a past origin."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from fancast.analysis.decomposition import at_mean_parameters
from fancast.analysis.scenarios import hindsight
from fancast.analysis.scenarios.hindsight import Hindsight
from fancast.analysis.scenarios.schema import Scenario
from fancast.analysis.scenarios.world import World
from fancast.base.arrays import Array
from fancast.base.errors import FancastError
from fancast.data.snapshot import Snapshot
from fancast.plugins.loading import Data, read_files
from fancast.round.result import Round
from fancast.round.store import open_round
from fancast.structural.bounding import bounded_variable
from fancast.structural.simulation import Exercise

# Enough for the bands. The means are the round's own, whatever the number.
_MOST_DRAWS = 4000


@dataclass(frozen=True, eq=False)
class Baseline:
    world: World
    later: Hindsight | None
    notes: list[str]


def baseline_of(result: Round, scenario: Scenario, outturns: Round | Data | None) -> Baseline:
    stored, notes = result.exercise(), []
    exercise = replace(at_mean_parameters(stored), draws=min(stored.draws, _MOST_DRAWS))
    later = _later_data(exercise, outturns)
    if scenario.origin is None or scenario.origin == result.origin:
        world = World.of(exercise).anchored(_stored_means(result, exercise, scenario))
    else:
        exercise, later = _from_past(exercise, scenario.origin, later)
        world = World.of(exercise)
        notes.append(
            f"Hindsight: the baseline is the model's forecast from {scenario.origin}, without "
            f"conditions. It has the parameters of the {result.origin} round, and data as revised "
            "since."
        )
    if len(stored.parameters) > 1:
        notes.append("It is at the mean parameters, so its bands leave out their uncertainty.")
    looks_ahead = later or any(stage.realised for stage in scenario.titled_stages().values())
    seen = Hindsight.of(exercise, later or result.data) if looks_ahead else None
    return Baseline(world, seen, notes)


def _later_data(exercise: Exercise, outturns: Round | Data | None) -> Snapshot | None:
    if isinstance(outturns, str | os.PathLike) and Path(outturns).is_dir():
        outturns = open_round(outturns)
    if isinstance(outturns, Round):
        return outturns.data
    return None if outturns is None else exercise.dsge.snapshot(read_files(outturns))


def _from_past(
    exercise: Exercise, origin: pd.Period, later: Snapshot | None
) -> tuple[Exercise, Snapshot]:
    """The model's own forecast from the round's data, and any later data, cut at `origin`."""
    data = exercise.data
    if origin > data.origin:
        raise FancastError(f"its origin is {origin}, after the round's. Use a later round.")
    if later:
        kept = {name: values for name, values in data.series.items() if name not in later}
        transforms = data.transforms | later.transforms
        data = Snapshot(max(data.origin, later.origin), kept | later.series, transforms)
    judgement = exercise.judgement.model_copy(update={"impose": ()})
    return replace(
        exercise, data=hindsight.cut(data, origin), judgement=judgement, ensemble={}
    ), data


def _stored_means(result: Round, exercise: Exercise, scenario: Scenario) -> dict[str, Array]:
    """But for a rate with a lower bound, which a shift could take below it."""
    said = [exercise.judgement, *scenario.titled_stages().values()]
    bounded = [bounded_variable(one.lower_bound, exercise.dsge) for one in said if one.lower_bound]
    means = result.paths().mean("draw")
    return {str(name): means[name].to_numpy() for name in means if name not in bounded}
