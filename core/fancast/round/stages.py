"""A registry's two stages of work: the ensembles, and then the structural model."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from fancast.base.errors import suggest, warn
from fancast.base.executor import Executor
from fancast.conditioning.conditions import Condition, Judgement
from fancast.conditioning.files import read_judgement
from fancast.data.snapshot import Snapshot
from fancast.data.transforms import units_after
from fancast.ensemble.mixture import Mixture
from fancast.ensemble.pool import Pool, pool
from fancast.ensemble.recursive import Forecasts, forecast_recursively
from fancast.registry import Registry
from fancast.registry.schema import Conditions
from fancast.round.parameters import parameter_draws
from fancast.structural.model import Dsge
from fancast.structural.simulation import Exercise


@dataclass(frozen=True, eq=False)
class Ensembles:
    forecasts: Forecasts
    pools: dict[str, Pool]

    def grand(self, origin: int = -1) -> dict[str, Mixture]:
        """Each target's densities by horizon, at one position among the origins."""
        return {variable: one.grand[origin] for variable, one in self.pools.items()}


def run_ensembles(
    registry: Registry, snapshots: list[Snapshot], seed: int, executor: Executor, cache: bool
) -> Ensembles:
    forecasts = forecast_recursively(registry.suite, snapshots, seed, executor, cache)
    require_forecasts(registry, forecasts)
    pools = {
        variable: pool(forecasts, variable, registry.within, registry.across)
        for variable in registry.schema.targets
    }
    return Ensembles(forecasts, pools)


def prepare_exercise(
    registry: Registry,
    dsge: Dsge,
    data: Snapshot,
    ensemble: Mapping[str, Mixture],
    seed: int,
    executor: Executor,
    cache: bool = True,
) -> Exercise:
    entry = registry.schema.dsge
    assert entry is not None
    judgement = _judgement(registry, entry.conditions, dsge, data.origin)
    parameters = parameter_draws(entry.parameters, dsge, data, seed, executor, cache)
    return Exercise(dsge, data, judgement, ensemble, parameters, draws=entry.draws, seed=seed)


def conditioned_targets(registry: Registry, dsge: Dsge) -> list[str]:
    """The targets whose ensemble densities condition the model."""
    entry, targets = registry.schema.dsge, registry.schema.targets
    if entry is None or entry.conditions.source is None:
        return []
    observed = [name for name in targets if name in dsge.declaration.outputs]
    place = ("dsge", "conditions", "targets")
    for name in entry.conditions.targets or ():
        if name not in targets:
            raise registry.document.error(place, f'no target "{name}". {suggest(name, targets)}')
    for name in entry.conditions.targets or targets:
        if name not in observed:
            cause = (
                f'"{targets[name].series}", the series of the target "{name}", is behind no '
                f"observable of {dsge.name}, so it cannot be a condition. Map it under "
                "`dsge: {series: {OBSERVABLE: SERIES}}`."
            )
            if entry.conditions.targets or not observed:
                raise registry.document.error(place, cause)
            warn(cause)
        else:
            _require_logs(registry, dsge, name)
    return list(entry.conditions.targets or observed)


def _require_logs(registry: Registry, dsge: Dsge, target: str) -> None:
    """A bare `.mod` file cannot say that an observable is the growth of a published series."""
    output = dsge.outputs[target]
    observable = dsge.observables[output.variable]
    if output.measure != "level" and units_after(observable.steps).link.kind != "log":
        raise registry.document.error(
            ("targets", target),
            f'target "{target}" is a growth rate, but {dsge.name} takes no logarithm of '
            f'"{observable.series}". If that is already a rate, use `measure: level`. If not, name '
            f"a YAML declaration as the model, with `observables: {{{output.variable}: "
            f"{{series: {observable.series}, steps: [log-difference]}}}}`.",
        )


def _judgement(registry: Registry, said: Conditions, dsge: Dsge, origin: pd.Period) -> Judgement:
    """The staff's own conditions take the place of the ensemble's for the same quarter."""
    filed = read_judgement(said.file) if said.file else Judgement()
    own = (*(one.read_at(registry.document.path.name) for one in said.impose), *filed.impose)
    taken = {(one.variable.casefold(), one.date) for one in own}
    pooled = [
        Condition(variable=name, date=str(date), source="ensemble", label=f"ensemble {name}")
        for name in conditioned_targets(registry, dsge)
        for date in pd.period_range(origin, periods=said.quarters)
        if (name.casefold(), str(date)) not in taken
    ]
    given = said.model_fields_set
    settings = {name: getattr(said if name in given else filed, name) for name, _ in filed}
    return Judgement(**settings | {"impose": (*pooled, *own)})


def require_forecasts(registry: Registry, forecasts: Forecasts, at: int = -1) -> None:
    origin, failures = forecasts.snapshots[at].origin, forecasts.failures
    for variable, ensembles in forecasts.densities.items():
        if not any(models[at].present.any() for models in ensembles.values()):
            last = failures[(failures.origin == str(origin)) & (failures.variable == variable)]
            first = last.iloc[0]
            raise registry.document.error(
                ("targets", variable),
                f'no model can forecast "{variable}" in {origin}. "{first.model}": {first.cause}',
            )
