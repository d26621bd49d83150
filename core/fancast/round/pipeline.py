"""A round, from the registry to the result."""

import os
from importlib import metadata
from typing import Any

import numpy as np
import pandas as pd

from fancast.base.errors import FancastError, warn
from fancast.base.executor import Executor
from fancast.data.dataset import Dataset
from fancast.data.measures import UNIT_LABELS, observe
from fancast.data.quarters import to_quarter
from fancast.data.snapshot import Snapshot
from fancast.ensemble.cache import digest
from fancast.ensemble.pool import known_outturns
from fancast.ensemble.target import HORIZONS
from fancast.plugins.loading import Data, datasets
from fancast.registry import Registry, load_registry
from fancast.round import cautions, notes, origins
from fancast.round.listed import Listed
from fancast.round.manifest import Manifest, SeriesUsed, Variable
from fancast.round.parameters import describe_parameters
from fancast.round.result import Round
from fancast.round.stages import Ensembles, conditioned_targets, prepare_exercise, run_ensembles
from fancast.round.structure import record_exercise
from fancast.structural.observations import observe as observe_model
from fancast.structural.observations import require_enough_shocks
from fancast.structural.simulation import Exercise


def run_round(
    registry: str | os.PathLike[str],
    origin: str | pd.Period | None = None,
    *,
    data: Data = (),
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    cache: bool = True,
) -> Round:
    """Run the round that a registry declares, from what was published by `origin`.

    The origin is by default the latest that the data allow. Series in `data`, as files,
    datasets or a frame, replace the registry's of the same name.
    """
    if seed < 0:
        raise FancastError(f"the seed is {seed}. Give zero or more.")
    executor, declared = Executor(jobs, scheduler), load_registry(registry)
    listed = Listed.read(declared)
    given = list(datasets(data, declared.catalogue))
    dataset = declared.load_data(given)
    quarter = origins.latest_origin(declared, dataset) if origin is None else to_quarter(origin)
    snapshots = origins.snapshots(declared, dataset, quarter)
    if dsge := declared.load_dsge():
        # Faults in the model show now, not after the ensembles have run.
        conditioned_targets(declared, dsge)
        require_enough_shocks(dsge, observe_model(dsge, snapshots[-1]))
    for caution in cautions.unnamed_data(declared, dsge, given):
        warn(caution)
    for caution in cautions.outliers(declared, snapshots[-1]):
        warn(caution)

    ensembles = run_ensembles(declared, snapshots, seed, executor, cache)
    for note in notes.failure_notes(ensembles.forecasts.failures):
        warn(note)
    result = _ensemble_round(declared, dataset, ensembles, seed)
    if dsge is None:
        return result
    grand = ensembles.grand()
    exercise = prepare_exercise(declared, dsge, snapshots[-1], grand, seed, executor, cache)
    result = _with_structure(result, exercise, describe_parameters(declared, exercise))
    return listed.added_to(result)


def _ensemble_round(registry: Registry, data: Dataset, ensembles: Ensembles, seed: int) -> Round:
    schema, forecasts = registry.schema, ensembles.forecasts
    now = forecasts.snapshots[-1]
    manifest = Manifest(
        fancast_version=metadata.version("fancast"),
        title=schema.title or "",
        origin=now.origin,
        seed=seed,
        variables={
            name: Variable(title=one.title or name, unit=one.unit or UNIT_LABELS[one.measure])
            for name, one in schema.targets.items()
        },
        data=_series_used(data, now),
        vintages_sha256=digest([snapshot.hashes() for snapshot in forecasts.snapshots]),
        first_origin=forecasts.snapshots[0].origin,
        combiners={"within": schema.combine.within.name, "across": schema.combine.across.name},
        notes=(*notes.data_notes(registry, data, now), *notes.failure_notes(forecasts.failures)),
    )
    past = {name: observe(t.measure, now.quarterly(t.series)) for name, t in schema.targets.items()}
    tables = {
        "history": _long(pd.DataFrame(past), "variable"),
        "weights": _by_variable({name: pool.weights() for name, pool in ensembles.pools.items()}),
        "failures": forecasts.failures,
        "record": _by_variable({name: _record(ensembles, name) for name in schema.targets}),
    }
    densities: dict[str, Any] = {"ensemble": ensembles.grand()}
    return Round(manifest, registry.document.text, now, densities, tables)


def _with_structure(result: Round, exercise: Exercise, parameters: str) -> Round:
    simulation, (past, estimated) = exercise.simulate(), exercise.history()
    structure, vectors = record_exercise(exercise)
    outputs, variables = exercise.dsge.outputs, dict(result.manifest.variables)
    for name in simulation.variables:
        title, unit = outputs[name].title or name, outputs[name].label
        variables[name] = Variable(title=title, unit=unit, estimated=name in estimated)
    manifest = result.manifest.model_copy(
        update={
            "variables": variables,
            "structure": structure,
            "notes": (*notes.model_notes(exercise, parameters), *result.manifest.notes),
        }
    )
    densities = result.densities | {
        stage: dict(zip(simulation.variables, paths, strict=True))
        for stage, paths in simulation.paths.items()
    }
    added = [name for name in simulation.variables if name not in result.variables]
    history = pd.concat(
        [result.tables["history"], _long(past[added], "variable")], ignore_index=True
    )
    shocks = _long(simulation.shocks, "shock")
    tables = result.tables | {"history": history, "parameters": vectors, "shocks": shocks}
    tables |= {"effects": simulation.effects, "plausibility": simulation.plausibility}
    return Round(manifest, result.registry, result.data, densities, tables, exercise)


def _record(ensembles: Ensembles, variable: str) -> pd.DataFrame:
    """The grand ensemble's past forecasts, for each quarter whose outturn is scored."""
    outturns, grand = (
        known_outturns(ensembles.forecasts, variable)[-1],
        ensembles.pools[variable].grand,
    )
    ahead = np.concatenate([outturns, np.full(HORIZONS, np.nan)])
    ahead = ahead[np.add.outer(np.arange(len(outturns)), np.arange(HORIZONS))]
    made, horizon = np.nonzero(~np.isnan(ahead) & grand.present)
    densities, outturn = grand[made, horizon], ahead[made, horizon]
    quarters = np.array([str(snapshot.origin) for snapshot in ensembles.forecasts.snapshots])
    return pd.DataFrame(
        {
            "origin": quarters[made],
            "horizon": horizon,
            "mean": densities.mean(),
            "outturn": outturn,
            "pit": densities.cdf(outturn),
            "log_score": densities.logpdf(outturn),
        }
    )


def _series_used(data: Dataset, now: Snapshot) -> dict[str, SeriesUsed]:
    hashes = now.hashes()
    return {
        name: SeriesUsed(
            source=data[name].source,
            first=str(values.index[0]),
            last=str(values.index[-1]),
            frequency=values.index.freqstr,
            transform=now.transforms[name],
            real_time=data[name].real_time,
            sha256=hashes[name],
        )
        for name, values in now.series.items()
    }


def _by_variable(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(tables, names=["variable"]).reset_index(0).reset_index(drop=True)


def _long(frame: pd.DataFrame, name: str) -> pd.DataFrame:
    values = frame.to_numpy(float).T
    columns, rows = np.nonzero(~np.isnan(values))
    labels = {name: frame.columns[columns].astype(str), "date": frame.index[rows].astype(str)}
    return pd.DataFrame(labels | {"value": values[columns, rows]})
