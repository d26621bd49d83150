"""The paths that later came true, for a counterfactual from a past origin."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import pandas as pd

from fancast.base.errors import FancastError, suggest
from fancast.conditioning.conditions import Condition
from fancast.data import measures
from fancast.data.snapshot import Snapshot
from fancast.structural.observations import Observations, observe
from fancast.structural.outputs import find_output, is_published
from fancast.structural.projecting import as_measured
from fancast.structural.simulation import Exercise


@dataclass(frozen=True, eq=False)
class Hindsight:
    exercise: Exercise
    later: Observations

    @classmethod
    def of(cls, exercise: Exercise, data: Snapshot) -> "Hindsight":
        if data.origin <= exercise.data.origin:
            raise FancastError(
                f"there are no data from {exercise.data.origin} on. Give a later round or later "
                "data with --outturns, or give the scenario an earlier `origin`."
            )
        return cls(exercise, observe(exercise.dsge, data))

    def paths(self, names: Sequence[str]) -> dict[str, pd.Series]:
        """Each observable's later values, from the trends that were known at the origin."""
        dsge, then, paths = self.exercise.dsge, self.exercise.observations, {}
        for name in names:
            variable = dsge.outputs[name].variable if name in dsge.outputs else name
            if variable not in dsge.observables:
                cure = suggest(name, dsge.observables)
                raise FancastError(f'"{name}" is not observed, so it has no realised path. {cure}')
            values = self.later.frame[variable]
            if variable in then.trends and variable in self.later.trends:
                values = values + self.later.trends[variable] - then.trends[variable]
            paths[variable] = values.reindex(self.exercise.dates).dropna()
        if not any(map(len, paths.values())):
            series = ", ".join(dsge.published_series(paths))
            raise FancastError(f"the later data have no realised path. Add any of: {series}.")
        return paths

    def outturn(self, name: str) -> pd.Series:
        """In published units, over the forecast. NaN where there are no data."""
        dsge, dates = self.exercise.dsge, self.exercise.dates
        output = find_output(dsge, name)
        if not is_published(dsge, output):
            return self.later.frame.reindex(dates, columns=[output.variable])[output.variable]
        if (made := self.later.transformed.get(output.variable)) is None:
            return pd.Series(float("nan"), dates)
        return measures.observe(output.measure, made.published).reindex(dates)


def as_conditions(paths: dict[str, pd.Series]) -> list[Condition]:
    return [
        Condition(variable=as_measured(name), date=str(date), value=value)
        for name, path in paths.items()
        for date, value in path.items()
    ]


def describe(paths: dict[str, pd.Series]) -> str:
    known = ", ".join(f"{name} (to {path.index[-1]})" for name, path in paths.items() if len(path))
    note = f"Hindsight: this is no forecast. It is given what later came true for {known}."
    if absent := [name for name, path in paths.items() if path.empty]:
        note += f" The data lack {', '.join(absent)}, which are left to the model."
    return note


def cut(data: Snapshot, origin: pd.Period) -> Snapshot:
    """A later vintage, up to the quarter before `origin`."""
    series = {n: v[v.index.end_time < origin.start_time] for n, v in data.series.items()}
    return replace(data, origin=origin, series={n: v for n, v in series.items() if v.count()})
