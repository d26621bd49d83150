"""The origins of a round's track record, and the data known at each."""

import pandas as pd

from fancast.base.errors import FancastError, warn
from fancast.data.dataset import Dataset
from fancast.data.snapshot import SeriesOptions, Snapshot
from fancast.registry import Registry

# The track record starts once every target has this many quarters.
_FIRST_SAMPLE = 32
_MOST_STALE_QUARTERS = 8
_EARLIEST = pd.Period("1700Q1")


def latest_origin(registry: Registry, data: Dataset) -> pd.Period:
    """The quarter of the targets' last vintage, or else the one after their last value."""
    origins = []
    for target in registry.schema.targets.values():
        series = data[target.series]
        if series.latest().empty:
            raise FancastError(f'"{series.name}" has no values. Check {series.source}.')
        if series.has_vintages:
            origins.append(series.values.columns[-1].asfreq("Q", "end"))
        else:
            origins.append((series.latest().index[-1] + 1).asfreq("Q", "start"))
    return max(origins)


def snapshots(
    registry: Registry, data: Dataset, origin: pd.Period, including: pd.Period | None = None
) -> list[Snapshot]:
    """The data at each origin up to `origin`, from the record's first or `including` if earlier."""
    options = series_options(registry)
    taken = [Snapshot.take(data, origin, options)]
    _require_targets(registry, data, taken[0])
    declared = registry.schema.combine.first
    while (earlier := taken[-1].origin - 1) >= min(declared or _EARLIEST, including or origin):
        snapshot = Snapshot.take(data, earlier, options)
        if including is not None and earlier >= including:
            _require_targets(registry, data, snapshot, quiet=True)
        elif _shortest_target(registry, snapshot) < (1 if declared else _FIRST_SAMPLE):
            break
        taken.append(snapshot)
    return taken[::-1]


def series_options(registry: Registry) -> dict[str, SeriesOptions]:
    """A target whose measure is a growth rate is modelled as growth."""
    options = {name.casefold(): one for name, one in registry.schema.series.items()}
    for name, target in registry.schema.targets.items():
        said = options.get(target.series.casefold(), SeriesOptions())
        if target.measure != "level":
            if said.transform not in (None, "growth"):
                raise registry.document.error(
                    ("targets", name),
                    f'target "{name}": the measure "{target.measure}" is a growth rate, but the '
                    f"series has `transform: {said.transform}`. Use `measure: level`.",
                )
            options[target.series.casefold()] = said.model_copy(update={"transform": "growth"})
    return options


def _shortest_target(registry: Registry, data: Snapshot) -> int:
    names = [target.series for target in registry.schema.targets.values()]
    return min(data.quarterly(name).count() if name in data else 0 for name in names)


def _require_targets(
    registry: Registry, data: Dataset, snapshot: Snapshot, quiet: bool = False
) -> None:
    origin = snapshot.origin
    for name, target in registry.schema.targets.items():
        series, place = data[target.series], ("targets", name)
        if series.name not in snapshot or snapshot.quarterly(series.name).empty:
            what, dates = (
                ("vintage", series.values.columns)
                if series.has_vintages
                else ("value", series.values.index)
            )
            raise registry.document.error(
                place,
                f'target "{name}": "{series.name}" has no data published by {origin}; '
                f"its first {what} is {dates[0]}. Choose a later origin.",
            )
        last = snapshot.quarterly(series.name).index[-1]
        stale = f'target "{name}": "{series.name}" ends in {last}, and the origin is {origin}.'
        if origin.ordinal - last.ordinal > _MOST_STALE_QUARTERS:
            raise registry.document.error(place, f"{stale} Add newer data or move the origin.")
        if origin.ordinal - last.ordinal > 2 and not quiet:
            warn(f"{stale} The quarters between are forecast too.")
