"""What a reader of a round must be told: hindsight, missing data and dropped models."""

from collections.abc import Iterator

import pandas as pd

from fancast.base.errors import some
from fancast.data.dataset import Dataset
from fancast.data.snapshot import Snapshot
from fancast.registry import Registry
from fancast.structural.simulation import Exercise

_MOST_NAMED = 8
_USES = {"both": "fitting and scoring", "fitting": "fitting", "scoring": "scoring"}


def data_notes(registry: Registry, data: Dataset, snapshot: Snapshot) -> Iterator[str]:
    if revised := [name for name in snapshot.series if name in data and not data[name].real_time]:
        yield (
            f"Pseudo real time: there are no vintages of {some(revised, _MOST_NAMED)}. "
            "Their latest values are cut at each origin, so they include later revisions."
        )
    for exclusion in registry.schema.exclude:
        if exclusion.first < snapshot.origin:
            scope = f" of {some(list(exclusion.series), _MOST_NAMED)}" if exclusion.series else ""
            yield (
                f"Hindsight: {exclusion} is left out of the {_USES[exclusion.use]}{scope}. "
                "Those dates were chosen after the event."
            )
    knowing = {(m.ensemble, m.forecaster.hindsight()): None for m in registry.members}
    yield from (f'Hindsight in ensemble "{name}": {what}' for name, what in knowing if what)


def model_notes(exercise: Exercise, parameters: str) -> Iterator[str]:
    dsge, observations = exercise.dsge, exercise.observations
    if dsge.declaration.description:
        yield f"{dsge.name}: {dsge.declaration.description}"
    if parameters:
        yield parameters
    if not dsge.declaration.policy.is_the_models_own:
        yield f"The interest rate follows {dsge.declaration.policy}."
    if bound := exercise.judgement.lower_bound:
        yield f"The policy rate is at least {bound.value:g} in every draw."
    if observations.hindsight:
        choices = " and ".join(observations.hindsight)
        yield f"Hindsight: the observables of {dsge.name} use {choices}."
    if stale := observations.stale:
        ends = ", ".join(f"{name} in {last}" for name, last in stale.items())
        yield f"Some observables of {dsge.name} end early, and are then estimated: {ends}."
    if absent := observations.absent:
        yield (
            f"The data lack {len(absent)} of the {len(dsge.observables)} observables of "
            f"{dsge.name}, which are treated as missing values: {', '.join(absent)}."
        )


def failure_notes(failures: pd.DataFrame) -> Iterator[str]:
    """One line for each ensemble that lost a model at some origin."""
    for ensemble, rows in failures.groupby("ensemble", sort=False):
        first, last, example = rows.origin.min(), rows.origin.max(), rows.iloc[-1]
        count, when = rows.model.nunique(), first if first == last else f"origins {first} to {last}"
        yield (
            f'Ensemble "{ensemble}": {count} model{"s" * (count > 1)} failed in {when}, and the '
            f'weights there went to the rest. "{example.model}": {example.cause}'
        )
