"""A scenario as a difference from a stored round."""

import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from fancast.analysis.decomposition import at_mean_parameters
from fancast.analysis.scenarios import hindsight
from fancast.analysis.scenarios.hindsight import Hindsight
from fancast.analysis.scenarios.schema import Scenario
from fancast.analysis.scenarios.world import World
from fancast.base.arrays import Array, random_stream
from fancast.base.document import validated
from fancast.base.errors import FancastError
from fancast.data.snapshot import Snapshot
from fancast.ensemble.fans import fan_table
from fancast.plugins.scenarios import ScenarioInput, load_scenario
from fancast.round.decomposing import Data, gather
from fancast.round.result import Round
from fancast.round.scenario_result import ScenarioResult
from fancast.structural.bounding import bounded_variable
from fancast.structural.outputs import find_output
from fancast.structural.simulation import Exercise

# Enough for the bands. The means are the round's own, whatever the number.
_MOST_DRAWS = 4000


def find_and_run(
    result: Round, given: ScenarioInput, variables: Sequence[str], outturns: Round | Data | None
) -> ScenarioResult:
    """A scenario that the round stored comes before an example of the same name."""
    stored = result.scenarios().get(given) if isinstance(given, str) else None
    if stored and outturns is None and set(variables) <= set(stored.rows.variable):
        rows = stored.rows[stored.rows.variable.isin(variables)] if variables else stored.rows
        return replace(stored, rows=rows)
    if stored:
        declared = validated(Scenario, json.loads(stored.declared))
        return run_scenario(result, stored.name, declared, variables, outturns)
    return run_scenario(result, *load_scenario(given), variables, outturns)


def run_scenario(
    result: Round,
    name: str,
    scenario: Scenario,
    variables: Sequence[str] = (),
    outturns: Round | Data | None = None,
) -> ScenarioResult:
    try:
        return _run(result, name, scenario, variables, outturns)
    except FancastError as error:
        raise FancastError(f'the scenario "{name}": {error}') from None


def _run(
    result: Round,
    name: str,
    scenario: Scenario,
    variables: Sequence[str],
    outturns: Round | Data | None,
) -> ScenarioResult:
    stored, stages = result.exercise(), scenario.titled_stages()
    exercise = replace(at_mean_parameters(stored), draws=min(stored.draws, _MOST_DRAWS))
    later = _later_data(exercise, outturns)
    if from_past := scenario.origin not in (None, result.origin):
        exercise, later = _from_past(exercise, scenario.origin, later)
    needs_later = later or any(stage.realised for stage in stages.values())
    seen = Hindsight.of(exercise, later or result.data) if needs_later else None

    world = World.of(exercise)
    if not from_past:
        world = world.anchored(_stored_means(result, exercise, scenario))
    names = [_spelling(world, one) for one in variables or map(str, result.paths())]
    baseline = before = _fans(world, names)["mean"]
    notes, tables = list(_notes(result, scenario, stored, from_past)), {}
    for number, (title, stage) in enumerate(stages.items()):
        try:
            realised = seen.paths(stage.realised) if seen and stage.realised else {}
            rng = random_stream(exercise.seed, "scenario", number)
            earlier, world = world, world.after(stage, hindsight.as_conditions(realised), rng)
        except FancastError as error:
            raise FancastError(f'"{title}": {error}' if scenario.stages else error) from None
        fans = _fans(world, names).rename(columns={"mean": "scenario"})
        changes = {"difference": fans.scenario - baseline, "effect": fans.scenario - before}
        tables[title], before = fans.assign(baseline=baseline, **changes), fans.scenario
        notes += [hindsight.describe(realised)] if realised else []
        if stage.moves_shocks:
            subject, size = f'"{title}"' if scenario.stages else "It", world.distance_from(earlier)
            notes.append(f"{subject} needs shocks of {size:.1f} standard deviations in all.")

    rows = pd.concat(tables, names=["stage"]).reset_index()
    outturn = {(n, d): v for n in names if seen for d, v in seen.outturn(n).items()}
    published = {(one.variable, one.date): one.value for one in scenario.published}
    for column, values in (("outturn", outturn), ("published", published)):
        rows[column] = [
            values.get(key, float("nan")) for key in zip(rows.variable, rows.date, strict=True)
        ]
    notes += _comparisons(scenario, before)
    declared = scenario.model_dump_json(exclude_unset=True)
    return ScenarioResult(name, scenario.title or name, notes, rows, declared)


def _later_data(exercise: Exercise, outturns: Round | Data | None) -> Snapshot | None:
    if isinstance(outturns, str | os.PathLike) and Path(outturns).is_dir():
        from fancast.round.store import open_round

        outturns = open_round(outturns)
    if isinstance(outturns, Round):
        return outturns.data
    return None if outturns is None else exercise.dsge.snapshot(gather(outturns))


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


def _spelling(world: World, name: str) -> str:
    find_output(world.exercise.dsge, name)
    known = world.outlook.outputs
    return name if name in known else next(n for n in known if n.casefold() == name.casefold())


def _fans(world: World, names: Sequence[str]) -> pd.DataFrame:
    fans = {name: fan_table(world.paths(name), world.exercise.dates) for name in names}
    return pd.concat(fans, names=["variable"])


def _notes(result: Round, scenario: Scenario, stored: Exercise, from_past: bool) -> Iterator[str]:
    if scenario.description:
        yield scenario.description.strip()
    if from_past:
        yield (
            f"Hindsight: the baseline is the model's forecast from {scenario.origin}, without "
            f"conditions. It has the parameters of the {result.origin} round, and data as revised "
            "since."
        )
    if len(stored.parameters) > 1:
        yield "It is computed at the mean parameters, so its bands leave out their uncertainty."


def _comparisons(scenario: Scenario, means: pd.Series) -> Iterator[str]:
    for one in scenario.published:
        if (one.variable, one.date) in means.index:
            ours = means[one.variable]
            yield (
                f"{one.source}: {one.variable} of {one.value:g} in {one.date}. Here it is "
                f"{ours[one.date]:.1f}, and it peaks at {ours.max():.1f} in {ours.idxmax()}."
            )
