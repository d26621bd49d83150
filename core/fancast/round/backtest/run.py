"""A backtest, from the registry to the result."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import pandas as pd

from fancast.analysis.evaluation.scores import comparison_table, ratio_table, score_table
from fancast.base.errors import FancastError, warn
from fancast.base.executor import Executor
from fancast.data.quarters import to_quarter
from fancast.plugins.loading import Data
from fancast.registry import Registry, load_registry
from fancast.round import notes
from fancast.round.backtest import remarks, tables
from fancast.round.backtest.alternatives import alternative_pools
from fancast.round.backtest.origin import Origin
from fancast.round.backtest.result import STAGES, Backtest
from fancast.round.backtest.resuming import forecast_origins
from fancast.round.backtest.rivals import rival_forecasts
from fancast.round.backtest.sample import Sample
from fancast.round.backtest.variables import Scored, scored_variables
from fancast.round.manifest import Variable
from fancast.round.origins import latest_origin, snapshots
from fancast.round.stages import (
    Ensembles,
    conditioned_targets,
    prepare_exercise,
    require_forecasts,
    run_ensembles,
)


def run_backtest(
    registry: str | os.PathLike[str],
    first: str | pd.Period,
    last: str | pd.Period,
    *,
    data: Data = (),
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    cache: bool = True,
) -> Backtest:
    """Run a registry's round at every origin from `first` to `last`, and score the forecasts.

    The other arguments are those of `run_round`.
    """
    if seed < 0:
        raise FancastError(f"the seed is {seed}. Give zero or more.")
    executor, declared = Executor(jobs, scheduler), _without_judgement(load_registry(registry))
    dataset = declared.load_data(data)
    origins = _origins(to_quarter(first), to_quarter(last), latest_origin(declared, dataset))
    known = snapshots(declared, dataset, origins[-1], including=origins[0])
    if dsge := declared.load_dsge():
        conditioned_targets(declared, dsge)
    variables = scored_variables(declared, dataset, dsge, origins)
    rivals = rival_forecasts(declared, variables, origins)

    ensembles = run_ensembles(declared, known, seed, executor, cache)
    prepare = partial(prepare_exercise, declared, seed=seed, executor=executor, cache=cache)
    tasks = list(_tasks(declared, ensembles, variables, len(origins)))
    if dsge:
        tasks = [replace(task, exercise=prepare(dsge, task.data, task.grand())) for task in tasks]
    outcomes = forecast_origins(tasks, executor, cache)

    asked = declared.schema.backtest
    sample = Sample.of([*(one.forecasts for one in outcomes), *rivals], variables, asked)
    cautions = [*notes.failure_notes(ensembles.forecasts.failures), *sample.cautions()]
    cautions += remarks.recurring(
        dict(zip(origins, (one.cautions for one in outcomes), strict=True))
    )
    for caution in cautions:
        warn(caution)
    said = [*notes.data_notes(declared, dataset, known[-1]), *remarks.model_notes(declared, tasks)]
    said += remarks.transform_notes(declared, known[-len(origins) :])
    staged = sample.forecasts.source.isin(STAGES)
    scores = score_table(sample.scored, [*asked.rivals, "unconditional", "equal"])
    levels = pd.concat([one.levels for one in outcomes], ignore_index=True)
    return Backtest(
        title=declared.schema.title or "",
        origins=origins,
        seed=seed,
        registry=declared.document.text,
        variables={
            name: Variable(title=one.target.title or name, unit=one.target.unit or "")
            for name, one in variables.items()
        },
        notes=(*said, *sample.notes(), *cautions),
        forecasts=sample.forecasts[staged].reset_index(drop=True),
        benchmarks=sample.forecasts[~staged].reset_index(drop=True),
        scores=scores,
        comparisons=comparison_table(sample.scored),
        ratios=ratio_table(scores),
        weights=tables.weight_table(ensembles.pools, origins),
        densities=tables.density_table(ensembles.pools),
        exchange=tables.exchange_tables(levels, variables, origins),
    )


def _origins(first: pd.Period, last: pd.Period, latest: pd.Period) -> pd.PeriodIndex:
    if last < first:
        raise FancastError(f"the first origin, {first}, is after the last, {last}. Swap them.")
    if last > latest:
        raise FancastError(f"the data allow origins up to {latest}, not {last}. End it earlier.")
    return pd.period_range(first, last, name="origin")


def _without_judgement(registry: Registry) -> Registry:
    """The staff's own conditions belong to one round, and to earlier ones would be hindsight."""
    entry = registry.schema.dsge
    if entry is None or not (entry.conditions.impose or entry.conditions.file):
        return registry
    warn("the backtest leaves out the registry's own conditions, which were made for one round.")
    conditions = entry.conditions.model_copy(update={"impose": (), "file": None})
    entry = entry.model_copy(update={"conditions": conditions})
    return replace(registry, schema=registry.schema.model_copy(update={"dsge": entry}))


def _tasks(
    registry: Registry, ensembles: Ensembles, variables: Mapping[str, Scored], count: int
) -> Iterator[Origin]:
    forecasts = ensembles.forecasts
    start = len(forecasts.snapshots) - count
    alternatives = {name: alternative_pools(forecasts, name, start) for name in ensembles.pools}
    targets = {name: one.target for name, one in variables.items()}
    outturns = {name: one.outturns for name, one in variables.items()}
    for at, data in enumerate(forecasts.snapshots[start:], start):
        require_forecasts(registry, forecasts, at)
        pools = {
            (source, name): density.trimmed()
            for name, grand in ensembles.grand(at).items()
            for source, density in ({"ensemble": grand} | next(alternatives[name])).items()
        }
        yield Origin(data, targets, outturns, pools, None)
