"""Conditional forecasts from a VAR, through the same routine as a DSGE model's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import pandas as pd

from fancast.base.document import validated
from fancast.base.errors import FancastError
from fancast.base.projection import Projection
from fancast.conditioning.batches import draw_batches
from fancast.conditioning.conditions import Judgement
from fancast.conditioning.forecast import Forecast, summarise
from fancast.conditioning.outlook import LOOK_BACK, Outlook
from fancast.conditioning.quantity import Readout
from fancast.data import measures
from fancast.data.quarters import to_quarter
from fancast.data.snapshot import Snapshot
from fancast.data.units import Units
from fancast.ensemble.history import History
from fancast.ensemble.target import Target
from fancast.plugins.loading import Data
from fancast.registry import Registry
from fancast.round import notes, origins


@dataclass(frozen=True, eq=False)
class VarExercise:
    projection: Projection  # of each series, in modelling units
    data: Snapshot
    outputs: dict[str, Target]
    notes: list[str]

    def simulate(self, judgement: Judgement, draws: int, seed: int) -> Forecast:
        if judgement.lower_bound:
            raise FancastError(
                "a VAR has no expectations for a `lower_bound` to work through. Give the rate a "
                "condition with `lower`, or use a DSGE model."
            )
        if judgement.anticipate != 1:
            raise FancastError("a VAR has no expectations, so no shock can be anticipated in it.")
        readers = {name: partial(self._read, output) for name, output in self.outputs.items()}
        for name, output in self.outputs.items():
            for measure in measures.SPANS:
                other = partial(self._read, Target(series=output.series, measure=measure))
                readers[f"{name}.{measure}"] = readers[f"{output.series}.{measure}"] = other
        outlook = Outlook(self.projection, readers)
        densities = [one.density({}, self.data.origin) for one in judgement.impose]
        conditioner = outlook.conditioner(judgement, densities) if densities else None
        batches = draw_batches(outlook, conditioner, draws, seed)
        return summarise(batches, list(self.outputs), judgement.impose, draws, bool(densities))

    def history(self) -> pd.DataFrame:
        return pd.DataFrame(
            {
                name: measures.observe(output.measure, self.data.quarterly(output.series))
                for name, output in self.outputs.items()
            }
        )

    def _read(self, output: Target) -> Readout:
        projection, published = self.projection, self.data.quarterly(output.series)
        dates = pd.period_range(projection.origin - LOOK_BACK, projection.dates[-1])
        units = Units.of(self.data.transform(output.series))
        measure = measures.map_measure(output.measure, units, published, dates)
        cells = projection.dates > published.index[-1], projection.variables.index(output.series)
        mean = measure.matrix @ projection.mean[cells] + measure.offset
        return Readout(mean, measure.matrix @ projection.loading[cells], measure.link)


def var_exercise(
    registry: Registry,
    model: str,
    series: Sequence[str],
    options: Mapping[str, Any],
    extra: Data,
    origin: str | None,
) -> VarExercise:
    """A series that is a target is reported as that target, and any other at its level."""
    dataset, targets = registry.load_data(extra), registry.schema.targets
    names = list(dict.fromkeys(series or [target.series for target in targets.values()]))
    quarter = to_quarter(origin) if origin else Snapshot.latest(dataset, names).origin
    data = Snapshot.take(dataset, quarter, origins.series_options(registry))
    names = [str(data.published(name).name) for name in names]
    data = replace(data, series={name: data.series[name] for name in names})

    plugin = registry.catalogue.find("forecaster", model).plugin
    listed = {"series": names} if "series" in plugin.model_fields else {}
    forecaster = validated(plugin, listed | dict(options), f'model "{model}"')
    try:
        projection = forecaster.projection(History(names[0], data, registry.schema.exclude))
    except FancastError as error:
        raise FancastError(f'model "{model}": {error}') from None
    outputs = {}
    for name in projection.variables:
        named = {k: t for k, t in targets.items() if t.series.casefold() == name.casefold()}
        for key, target in (named or {name: Target(series=name, measure="level")}).items():
            outputs[key] = Target(series=name, measure=target.measure)
    return VarExercise(projection, data, outputs, list(notes.data_notes(registry, dataset, data)))
