"""A model's observables, made from the data known at an origin."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fancast.base.errors import FancastError, warn
from fancast.data.dataset import Dataset
from fancast.data.snapshot import Snapshot
from fancast.data.transforms import Transformed, transform
from fancast.data.transforms.derived import derive_snapshot
from fancast.structural.declaration import Observable
from fancast.structural.model import Dsge

_RAGGED = 2  # quarters


@dataclass(frozen=True, eq=False)
class Observations:
    frame: pd.DataFrame  # a column for each observable, up to the quarter before the origin
    stages: dict[str, list[Transformed]]  # of those made from a published series, step by step
    trends: pd.DataFrame  # add these to the observables to get back the series' modelling units

    @property
    def transformed(self) -> dict[str, Transformed]:
        return {name: stages[-1] for name, stages in self.stages.items()}

    @property
    def absent(self) -> list[str]:
        return [str(name) for name in self.frame.columns[self.frame.isna().all()]]

    @property
    def stale(self) -> dict[str, pd.Period]:
        """The last quarter of each published series that ends too early for a ragged edge."""
        ends = {name: one.published.index[-1] for name, one in self.transformed.items()}
        return {name: end for name, end in ends.items() if end < self.frame.index[-1] - _RAGGED}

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
    data = derive_snapshot(data, dsge.declaration.derive)
    columns: dict[str, pd.Series] = {}
    stages, trends = {}, {}
    anchors_first = sorted(dsge.observables.items(), key=lambda one: bool(one[1].relative_to))
    for name, observable in anchors_first:
        if _has(data, observable.series, first):
            other = observable.relative_to
            anchor = columns[other] - _steady_state(dsge, other) if other in columns else None
            stages[name] = _transform(name, observable, data, first, until, anchor)
            made = stages[name][-1]
            # A trend is measured from the model's own mean, so that the two together fit the data.
            mean = _steady_state(dsge, name) if made.centred else 0.0
            columns[name], trends[name] = made.values + mean, made.removed - mean
        elif _has(data, name, first):
            columns[name] = data.quarterly(name)
    known = pd.DataFrame(columns).dropna(how="all")
    if known.empty:
        wanted = ", ".join(dsge.published_series(dsge.observables))
        if first and first >= data.origin:
            raise FancastError(
                f"{dsge.name}: its sample starts in {first}, and the data end before that. "
                "Give it an earlier `from`."
            )
        raise FancastError(
            f"{dsge.name}: the data before {data.origin} have none of its series. "
            f"Give at least one of: {wanted}."
        )
    dates = pd.period_range(max(first or known.index.min(), known.index.min()), data.origin - 1)
    frame = known.reindex(index=dates, columns=list(dsge.observables))
    return Observations(frame, stages, pd.DataFrame(trends))


def sampled(dsge: Dsge, data: Snapshot, first: pd.Period | None = None) -> Dsge:
    """With its sample starting in `first`, or else where the declaration says.

    That date is for the declared series, and not for ready-made observables in their place.
    """
    data = derive_snapshot(data, dsge.declaration.derive)
    declared = [one.series for name, one in dsge.observables.items() if one.series != name]
    if first is None and (not declared or any(series in data for series in declared)):
        return dsge
    return replace(dsge, declaration=dsge.declaration.model_copy(update={"first": first}))


def require_quarters(dsge: Dsge, data: Dataset) -> None:
    """An estimation may have taken a year or a month as the period of these same observables."""
    given = {name: data[name].values.index.freqstr[0] for name in dsge.observables if name in data}
    if annual := [name for name in given if given[name] == "Y"]:
        raise FancastError(
            f'{dsge.name}: "{annual[0]}" is annual. Give it by quarter, month or day. Only '
            "`dsge loglik` and `dsge estimate` take years, if every observable is annual."
        )
    if finer := [name for name in given if given[name] != "Q"]:
        warn(f"{', '.join(finer)}: averaged by quarter, which is taken to be the model's period.")


def require_enough_shocks(dsge: Dsge, observations: Observations) -> None:
    """Refuse a model whose observables must satisfy an identity, since real data never do."""
    solution = dsge.solution
    observed = [name for name in dsge.observables if name not in observations.absent]
    shocks = int(solution.shock_factor.any(axis=0).sum())
    errors = int((np.diag(solution.noise_covariance)[solution.positions(observed)] > 0).sum())
    if shocks + errors < len(observed):
        counted = f"{shocks} shock{'s' * (shocks != 1)}"
        counted += " of nonzero size" if shocks < len(solution.shocks) else ""
        counted += f" and {errors} measurement error{'s' * (errors > 1)}" if errors else ""
        raise FancastError(
            f"{dsge.name} has fewer shocks than observables: {counted} for {len(observed)} "
            f"observables ({', '.join(observed)}). It is stochastically singular, and cannot "
            "explain the data. Add shocks or measurement errors, or observe fewer series."
        )


def _has(data: Snapshot, series: str, first: pd.Period | None) -> bool:
    return series in data and data.quarterly(series).loc[first:].notna().any()


def _transform(
    name: str,
    observable: Observable,
    data: Snapshot,
    first: pd.Period | None,
    until: pd.Period,
    anchor: pd.Series | None,
) -> list[Transformed]:
    try:
        published = data.quarterly(observable.series)
        return transform(published, observable.steps, data, until, first, anchor)
    except FancastError as error:
        raise FancastError(f'observable "{name}": {error}') from None


def _steady_state(dsge: Dsge, name: str) -> float:
    return float(dsge.solution.steady_state[dsge.solution.positions([name])[0]])
