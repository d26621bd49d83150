"""A model's observables, made from the data known at an origin."""

from dataclasses import dataclass

import pandas as pd

from fancast.base.errors import FancastError
from fancast.data.snapshot import Snapshot
from fancast.data.transforms import Transformed, transform
from fancast.structural.declaration import Observable
from fancast.structural.model import Dsge


@dataclass(frozen=True, eq=False)
class Observations:
    frame: pd.DataFrame  # a column for each observable, up to the quarter before the origin
    transformed: dict[str, Transformed]  # of those made from a published series
    trends: pd.DataFrame  # add these to the observables to get back the series' modelling units

    @property
    def absent(self) -> list[str]:
        return [str(name) for name in self.frame.columns[self.frame.isna().all()]]

    @property
    def hindsight(self) -> list[str]:
        return list(dict.fromkeys(h for one in self.transformed.values() for h in one.hindsight))


def observe(dsge: Dsge, data: Snapshot, until: pd.Period | None = None) -> Observations:
    """Observables that the data lack are missing values. Trends are carried on to `until`.

    A series with an observable's own name stands in for its declared one, and is taken as it is.
    """
    if not dsge.observables:
        raise FancastError(f"{dsge.name} has no observables. List them in a `varobs` statement.")
    until, first = until or data.origin, dsge.declaration.first
    columns, transformed, trends = {}, {}, {}
    for name, observable in dsge.observables.items():
        if _has(data, observable.series, first):
            transformed[name] = made = _transform(name, observable, data, first, until)
            # A trend is measured from the model's own mean, so that the two together fit the data.
            mean = _steady_state(dsge, name) if made.centred else 0.0
            columns[name], trends[name] = made.values + mean, made.removed - mean
        elif _has(data, name, first):
            columns[name] = data.quarterly(name)
    known = pd.DataFrame(columns).dropna(how="all")
    if known.empty:
        wanted = ", ".join(observable.series for observable in dsge.observables.values())
        raise FancastError(
            f"{dsge.name}: the data before {data.origin} have none of its series. "
            f"Give at least one of: {wanted}."
        )
    dates = pd.period_range(max(first or known.index.min(), known.index.min()), data.origin - 1)
    frame = known.reindex(index=dates, columns=list(dsge.observables))
    return Observations(frame, transformed, pd.DataFrame(trends))


def _has(data: Snapshot, series: str, first: pd.Period | None) -> bool:
    return series in data and data.quarterly(series).loc[first:].notna().any()


def _transform(
    name: str, observable: Observable, data: Snapshot, first: pd.Period | None, until: pd.Period
) -> Transformed:
    try:
        return transform(data.quarterly(observable.series), observable.steps, data, until, first)
    except FancastError as error:
        raise FancastError(f'observable "{name}": {error}') from None


def _steady_state(dsge: Dsge, name: str) -> float:
    return float(dsge.solution.steady_state[dsge.solution.positions([name])[0]])
