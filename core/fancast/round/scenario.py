"""A scenario as a difference from a stored round."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import nan

import pandas as pd

from fancast.analysis.scenarios import hindsight
from fancast.analysis.scenarios.schema import Scenario
from fancast.analysis.scenarios.world import World
from fancast.base.arrays import random_stream
from fancast.base.document import validated
from fancast.base.errors import FancastError
from fancast.ensemble.fans import fan_table
from fancast.plugins.loading import Data
from fancast.plugins.scenarios import ScenarioInput, load_scenario
from fancast.round.baseline import Baseline, baseline_of
from fancast.round.result import Round
from fancast.round.scenario_result import ScenarioResult
from fancast.structural.outputs import find_output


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
        baseline = baseline_of(result, scenario, outturns)
        names = [
            _spelling(baseline.world, one)
            for one in dict.fromkeys(variables) or map(str, result.paths())
        ]
        rows, notes = _run_stages(baseline, scenario, names)
    except FancastError as error:
        raise FancastError(f'the scenario "{name}": {error}') from None
    described = [scenario.description.strip()] if scenario.description else []
    notes = [*described, *baseline.notes, *notes, *_comparisons(scenario, rows)]
    rows = _with_references(rows, baseline, scenario)
    declared = scenario.model_dump_json(exclude_unset=True)
    return ScenarioResult(name, scenario.title or name, notes, rows, declared)


def _run_stages(
    baseline: Baseline, scenario: Scenario, names: Sequence[str]
) -> tuple[pd.DataFrame, list[str]]:
    world, notes, tables = baseline.world, [], {}
    start = before = _fans(world, names)["mean"]
    for number, (title, stage) in enumerate(scenario.titled_stages().items()):
        rng = random_stream(world.exercise.seed, "scenario", number)
        try:
            paths = (
                baseline.later.paths(stage.realised) if baseline.later and stage.realised else {}
            )
            earlier, world = world, world.after(stage, hindsight.as_conditions(paths), rng)
        except FancastError as error:
            raise FancastError(f'"{title}": {error}' if scenario.stages else error) from None
        fans = _fans(world, names).rename(columns={"mean": "scenario"})
        changes = {"difference": fans.scenario - start, "effect": fans.scenario - before}
        tables[title], before = fans.assign(baseline=start, **changes), fans.scenario
        notes += [hindsight.describe(paths)] if paths else []
        if stage.moves_shocks:
            subject, size = f'"{title}"' if scenario.stages else "It", world.distance_from(earlier)
            notes.append(f"{subject} needs shocks of {size:.1f} standard deviations in all.")
    return pd.concat(tables, names=["stage"]).reset_index(), notes


def _with_references(rows: pd.DataFrame, baseline: Baseline, scenario: Scenario) -> pd.DataFrame:
    later, keys = baseline.later, list(zip(rows.variable, rows.date, strict=True))
    outturns = {name: later.outturn(name) for name in set(rows.variable)} if later else {}
    published = {(one.variable, one.date): one.value for one in scenario.published}
    return rows.assign(
        outturn=[outturns[name][date] if outturns else nan for name, date in keys],
        published=[published.get(key, nan) for key in keys],
    )


def _spelling(world: World, name: str) -> str:
    find_output(world.exercise.dsge, name)
    known = world.outlook.outputs
    return name if name in known else next(n for n in known if n.casefold() == name.casefold())


def _fans(world: World, names: Sequence[str]) -> pd.DataFrame:
    fans = {name: fan_table(world.paths(name), world.exercise.dates) for name in names}
    return pd.concat(fans, names=["variable"])


def _comparisons(scenario: Scenario, rows: pd.DataFrame) -> Iterator[str]:
    means = rows.groupby(["variable", "date"]).scenario.last()
    for one in scenario.published:
        if (one.variable, one.date) in means.index:
            ours = means[one.variable]
            yield (
                f"{one.source}: {one.variable} of {one.value:g} in {one.date}. Here it is "
                f"{ours[one.date]:.1f}, and it peaks at {ours.max():.1f} in {ours.idxmax()}."
            )
