"""The forecasts of every source from one origin. This is the task that a worker gets."""

import warnings
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fancast.analysis.evaluation.densities import Fan
from fancast.base.errors import FancastError, FancastWarning
from fancast.conditioning.conditions import Condition
from fancast.data.measures import measure_link
from fancast.data.snapshot import Snapshot
from fancast.data.units import Link, Units
from fancast.ensemble.mixture import Mixture
from fancast.ensemble.target import Target, horizon_dates
from fancast.structural.bounding import bounded_variable
from fancast.structural.simulation import Exercise


@dataclass(frozen=True, eq=False)
class Origin:
    data: Snapshot
    targets: dict[str, Target]
    outturns: dict[str, pd.Series]
    pools: dict[tuple[str, str], Mixture]  # by source and variable
    exercise: Exercise | None

    def grand(self) -> dict[str, Mixture]:
        return {name: one for (source, name), one in self.pools.items() if source == "ensemble"}


@dataclass(frozen=True, eq=False)
class Outcome:
    forecasts: pd.DataFrame
    levels: pd.DataFrame
    cautions: list[str]


def forecast_origin(task: Origin) -> Outcome:
    origin = task.data.origin
    dates, fans = horizon_dates(origin), {}
    for (source, variable), density in task.pools.items():
        target = task.targets[variable]
        published = task.data.quarterly(target.series)
        fans[source, variable] = Fan.of_density(density, dates, target.measure, published)
    # A worker's warnings would not reach the user.
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", FancastWarning)
        try:
            fans |= _structural_fans(task, task.exercise) if task.exercise else {}
        except FancastError as error:
            raise FancastError(f"at the origin {origin}: {error}") from None
    scored = {key: fan.scored(task.outturns[key[1]]) for key, fan in fans.items()}
    levels = {key: fan.levels.reset_index() for key, fan in fans.items()}
    cautions = [str(one.message) for one in caught if one.category is FancastWarning]
    return Outcome(_labelled(scored, origin), _labelled(levels, origin), cautions)


def _structural_fans(task: Origin, exercise: Exercise) -> dict[tuple[str, str], Fan]:
    soft = exercise.simulate()
    paths = dict(soft.paths)
    if conditions := exercise.judgement.impose:
        hard = tuple(_at_mean(condition, exercise) for condition in conditions)
        judgement = exercise.judgement.model_copy(update={"impose": hard})
        paths["hard"] = replace(exercise, judgement=judgement).simulate().paths["conditional"]

    fans = {}
    for source, outputs in paths.items():
        for name, draws in zip(soft.variables, outputs, strict=True):
            if (target := task.targets.get(name)) and target.series in task.data:
                published, link = task.data.quarterly(target.series), _link(task, name, target)
                fans[source, name] = Fan.of_draws(
                    draws, soft.dates, target.measure, published, link
                )
    if exercise.judgement.lower_bound:  # conditions give way to it
        return fans
    for name in {condition.variable for condition in conditions}:
        quarters = sum(condition.variable == name for condition in conditions)
        fan = fans["conditional", name]
        fans["conditional", name] = _exactly(fan, exercise.ensemble[name], quarters)
    return fans


def _at_mean(condition: Condition, exercise: Exercise) -> Condition:
    horizon = condition.quarters[0].ordinal - exercise.data.origin.ordinal
    mean = float(exercise.ensemble[condition.variable][horizon].mean())
    bound = exercise.judgement.lower_bound
    if bound and bounded_variable(bound, exercise.dsge).casefold() == condition.variable.casefold():
        mean = max(mean, bound.value)
    return condition.model_copy(update={"source": None, "value": mean})


def _link(task: Origin, name: str, target: Target) -> Link:
    if ("ensemble", name) in task.pools:
        return task.pools["ensemble", name].link
    return Link() if target.measure == "level" else measure_link(target.measure, Units.of("growth"))


def _exactly(fan: Fan, ensemble: Mixture, quarters: int) -> Fan:
    """Conditioned quarters have the ensemble's density, so it need not be estimated from draws."""
    conditioned = np.arange(len(fan.table)) < quarters
    shares = np.column_stack([conditioned, ~conditioned]).astype(float)
    return replace(fan, density=Mixture.join([ensemble, fan.density], shares))


def _labelled(tables: dict[tuple[str, str], pd.DataFrame], origin: pd.Period) -> pd.DataFrame:
    table = pd.concat(tables, names=["source", "variable", None]).reset_index([0, 1])
    table.insert(2, "origin", origin)
    return table
