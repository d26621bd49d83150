"""Every model's forecast at every origin, each from the data published by then."""

import warnings
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fancast.base.errors import FancastError, describe
from fancast.base.executor import Executor
from fancast.data.measures import measure_link
from fancast.data.snapshot import Snapshot
from fancast.data.units import Link, Units
from fancast.ensemble import cache
from fancast.ensemble.history import History
from fancast.ensemble.member import Member, marginal_densities, measure_of
from fancast.ensemble.mixture import Mixture
from fancast.ensemble.target import HORIZONS, Exclusion, Target

# Members go to the workers in batches, which keeps them all busy when few origins are new.
_BATCH = 250


@dataclass(frozen=True, eq=False)
class Suite:
    """The models of a round, and what they forecast."""

    targets: Mapping[str, Target]
    members: Sequence[Member]
    exclusions: tuple[Exclusion, ...] = ()

    def ensembles(self, variable: str) -> dict[str, list[Member]]:
        grouped: dict[str, list[Member]] = {}
        for member in self.members:
            if variable in member.targets:
                grouped.setdefault(member.ensemble, []).append(member)
        return grouped


@dataclass(frozen=True, eq=False)
class Forecasts:
    suite: Suite
    snapshots: Sequence[Snapshot]  # one for each origin, in consecutive quarters
    densities: dict[str, dict[str, Mixture]]  # by variable and ensemble: (origin, horizon, model)
    failures: pd.DataFrame  # origin, variable, ensemble, model, cause


@dataclass(frozen=True, eq=False)
class _Task:
    data: Snapshot
    exclusions: tuple[Exclusion, ...]
    seed: int
    work: list[tuple[str, Target, Member]]  # each under its key in the cache


def forecast_recursively(
    suite: Suite, snapshots: Sequence[Snapshot], seed: int, executor: Executor, cached: bool = True
) -> Forecasts:
    """A model that fails at an origin has no density there, and is listed with the cause."""
    snapshots = _in_common_units(snapshots, suite.targets.values())
    prints = {member: cache.fingerprint(member) for member in suite.members}
    keys = {
        (variable, member): cache.digest(prints[member], target.series, target.measure)
        for variable, target in suite.targets.items()
        for member in suite.members
        if variable in member.targets
    }
    work = {key: (key, suite.targets[variable], member) for (variable, member), key in keys.items()}
    # A model's targets stay together, so that it can share one fit between them.
    ordered = sorted(work.values(), key=lambda item: prints[item[2]])
    tasks = [_Task(data, suite.exclusions, seed, ordered) for data in snapshots]
    outcomes = _outcomes(tasks, executor, cached)

    densities: dict[str, dict[str, Mixture]] = {}
    for variable, target in suite.targets.items():
        link = measure_link(target.measure, Units.of(snapshots[-1].transform(target.series)))
        densities[variable] = {
            name: _gather([[at[keys[variable, m]] for m in members] for at in outcomes], link)
            for name, members in suite.ensembles(variable).items()
        }
    failures = [
        (str(data.origin), variable, member.ensemble, member.name, at[key])
        for data, at in zip(snapshots, outcomes, strict=True)
        for (variable, member), key in keys.items()
        if isinstance(at[key], str)
    ]
    columns = ["origin", "variable", "ensemble", "model", "cause"]
    return Forecasts(suite, snapshots, densities, pd.DataFrame(failures, columns=columns))


def _in_common_units(snapshots: Sequence[Snapshot], targets: Iterable[Target]) -> list[Snapshot]:
    """A guessed transform can change as data arrive, but a target's record needs one scale."""
    last = snapshots[-1]
    kept = {target.series.casefold(): last.transform(target.series) for target in targets}
    return [
        replace(data, transforms={n: kept.get(n.casefold(), t) for n, t in data.transforms.items()})
        for data in snapshots
    ]


def _outcomes(
    tasks: list[_Task], executor: Executor, cached: bool
) -> list[dict[str, cache.Outcome]]:
    """Each origin's outcomes, from the cache where it has them."""
    files = [cache.file_key(task.data, task.exclusions, task.seed) for task in tasks if cached]
    known = [cache.load(file) for file in files] if cached else [{} for _ in tasks]
    batches = []
    for position, task in enumerate(tasks):
        new = [item for item in task.work if item[0] not in known[position]]
        for start in range(0, len(new), _BATCH):
            batches.append((position, replace(task, work=new[start : start + _BATCH])))

    # An origin is stored as soon as it is whole, so that a run that was stopped resumes.
    waiting = Counter(position for position, _ in batches)
    accidents: set[tuple[int, str]] = set()
    finished = executor.as_finished(_forecast, [batch for _, batch in batches], "Forecasting")
    for number, (outcomes, crashed) in finished:
        at = batches[number][0]
        known[at] |= outcomes
        accidents.update((at, key) for key in crashed)
        waiting[at] -= 1
        if cached and not waiting[at]:
            cache.store(files[at], {k: v for k, v in known[at].items() if (at, k) not in accidents})
    if cached and batches:
        cache.forget_unused()
    return known


def _forecast(task: _Task) -> tuple[dict[str, cache.Outcome], list[str]]:
    """The outcomes, and the keys of those that crashed, which another try may not repeat."""
    shared = History("", task.data, task.exclusions, task.seed)
    histories = {name: replace(shared, target=name) for name in {t.series for _, t, _ in task.work}}
    measures = {}
    outcomes: dict[str, cache.Outcome] = {}
    crashed = []
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        for key, target, member in task.work:
            history = histories[target.series]
            try:
                if (asked := (target.series, target.measure)) not in measures:
                    measures[asked] = measure_of(history, target.measure)
                outcomes[key] = marginal_densities(member.forecaster, history, measures[asked])
            except (Exception, SystemExit) as error:
                outcomes[key] = describe(error)
                crashed += [] if isinstance(error, FancastError) else [key]
    return outcomes, crashed


def _gather(outcomes: list[list[cache.Outcome]], link: Link) -> Mixture:
    """From lists by origin and model to one array of densities."""
    size = max((o.shape[2] for at in outcomes for o in at if not isinstance(o, str)), default=1)
    components = np.zeros((3, len(outcomes), HORIZONS, len(outcomes[0]), size))
    components[2] = 1.0
    for origin, at in enumerate(outcomes):
        for model, outcome in enumerate(at):
            if not isinstance(outcome, str):
                components[:, origin, :, model, : outcome.shape[2]] = outcome
    return Mixture(components[0], components[1], components[2], link)
