"""Any DSGE model as a member of an ensemble."""

import json
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from fancast import Draws, FancastError, Forecaster, Gaussian, History
from fancast.base.projection import Projection
from fancast.conditioning.quantity import Readout
from fancast.data.quarters import Quarter
from fancast.data.snapshot import Snapshot
from fancast.data.units import Units
from fancast.ensemble.target import Target, excluded
from fancast.structural.parameter_source import Parameters

# The DSGE machinery is imported where it is used, so that other forecasters do not wait for it.
if TYPE_CHECKING:
    from fancast.structural.model import Dsge
    from fancast.structural.observations import Observations

_PATHS = 2000
_OUTPUT = "target level"
_AS_FILED = "its parameters are the same at every origin, and may have been fitted to later data."


class DsgeMember(Forecaster):
    """A DSGE model's unconditional forecast of the series behind one of its observables."""

    name: str = Field(description="a DSGE plugin, or the path of a .mod file or a declaration")
    series: dict[str, str] = Field({}, description="for an observable, a series of your own")
    first: Quarter | None = Field(None, alias="from", description="the sample's first quarter")
    parameters: Parameters = Parameters()
    # The model as text, which workers can be sent and the cache can be keyed by.
    _source: str = PrivateAttr("")
    _hindsight: str = PrivateAttr("")

    @model_validator(mode="after")
    def _read(self, info: ValidationInfo) -> "DsgeMember":
        from fancast.plugins.loading import locate_dsge
        from fancast.round.parameters import stored_estimate
        from fancast.structural.model import Dsge

        try:
            path = locate_dsge(self.name, folder=(info.context or {}).get("folder", Path()))
            dsge = Dsge.read(path).adapted(self.series, {}, self.first)
            if not self.parameters.estimate:
                self._hindsight = dsge.declaration.hindsight or _AS_FILED
            if self.parameters.posterior:
                span = stored_estimate(self.parameters.posterior, dsge).span
                seen = f"data up to {span[1]}" if span else "undated data"
                self._hindsight = f"its stored posterior saw {seen}."
        except FancastError as error:
            raise ValueError(str(error)) from None
        declaration = dsge.declaration.options() | {"mod": dsge.declaration.mod.name}
        self._source = json.dumps([dsge.name, dsge.model.text, declaration])
        return self

    def inputs(self) -> tuple[str, ...]:
        return tuple(self.series.values())

    def cache_key(self) -> str:
        return self._source

    def hindsight(self) -> str:
        return self._hindsight

    def forecast(self, history: History) -> Gaussian | Draws:
        units, random = Units.of(history.data.transform(history.target)), history.rng()
        levels = self._levels(history)
        last = units.levels(history.quarterly(history.target))[-1]
        same = np.eye(history.steps)
        matrix = same - units.differenced * np.eye(history.steps, k=-1)
        offset = -last * units.differenced * same[0]
        if len(levels) == 1 and (level := levels[0]).link.kind == units.link.kind:
            loading = matrix @ level.loading / level.link.scale
            return Gaussian(matrix @ level.mean / level.link.scale + offset, loading @ loading.T)
        half = -(-_PATHS // (2 * len(levels)))
        normals = (random.standard_normal((half, one.loading.shape[1])) for one in levels)
        paths = [one.at(np.vstack([z, -z])) for one, z in zip(levels, normals, strict=True)]
        return Draws(units.link.linear(np.vstack(paths)) @ matrix.T + offset)

    def _projections(self, history: History) -> tuple["Observations", list[Projection]]:
        """One for each parameter vector. They serve every target."""
        from fancast.base.executor import Executor
        from fancast.round.parameters import parameter_draws
        from fancast.structural.simulation import Exercise

        dsge = _parsed(self._source)
        fitting = _without_exclusions(history) if self.parameters.estimate else history.data
        vectors = parameter_draws(self.parameters, dsge, fitting, history.seed, Executor(1), False)
        solutions = (
            dsge.model.solve(row.to_dict()) if len(row) else dsge.solution
            for _, row in vectors.iterrows()
        )
        exercise = Exercise(dsge, history.data)
        return exercise.observations, [exercise.outlook(one).projection for one in solutions]

    def _levels(self, history: History) -> list[Readout]:
        """The target's path in published units, for each parameter vector."""
        from fancast.conditioning.outlook import LOOK_BACK
        from fancast.structural.outputs import outlook

        target = Target(series=history.target, measure="level")
        dsge = _parsed(self._source).adapted({}, {_OUTPUT: target}, None)
        if _OUTPUT not in dsge.outputs:
            raise FancastError(
                f'"{history.target}" is behind no observable of {self.name}. '
                "Map it with `series: {OBSERVABLE: SERIES}`, or narrow the `targets`."
            )
        if (first := history.dates[0]) < history.origin - LOOK_BACK:
            raise FancastError(f'"{history.target}" ends in {first - 1}. Add newer data.')
        key = (DsgeMember, self._source, self.parameters.model_dump_json())
        observations, projections = history.remember(key, lambda: self._projections(history))
        outlooks = (outlook(dsge, observations, one) for one in projections)
        return [one.outputs[_OUTPUT]()[-history.steps :] for one in outlooks]


@lru_cache(8)
def _parsed(source: str) -> "Dsge":
    from fancast.dsge import parse_mod
    from fancast.structural.declaration import Declaration
    from fancast.structural.model import Dsge

    name, text, declaration = json.loads(source)
    model = parse_mod(text, declaration["mod"])
    return Dsge(name, model, Declaration.model_validate(declaration)).as_declared()


def _without_exclusions(history: History) -> Snapshot:
    def kept(name: str, values: pd.Series) -> pd.Series:
        return values.mask(excluded(history.exclusions, name, "fitting", values.index.asfreq("Q")))

    series = {name: kept(name, values) for name, values in history.data.series.items()}
    return replace(history.data, series=series)
