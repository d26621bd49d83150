"""Likely slips in a round's data, which would otherwise pass in silence."""

from collections.abc import Iterable, Iterator

from fancast.data.dataset import Dataset
from fancast.data.snapshot import Snapshot
from fancast.data.units import Units
from fancast.ensemble.target import excluded
from fancast.registry import Registry
from fancast.registry.needs import named_series
from fancast.structural.model import Dsge

_OUTLYING = 15  # standard deviations: UK growth was within 7 in 2008, and beyond 40 in 2020
_STD_PER_MAD = 1.4826
_FEWEST_QUARTERS = 20


def unnamed_data(registry: Registry, dsge: Dsge | None, given: Iterable[Dataset]) -> Iterator[str]:
    """Data that were given for the round, but under names that it does not know."""
    named = named_series(registry.schema, registry.members)
    if dsge:
        named |= {*dsge.observables, *dsge.published_series(dsge.observables)}
        named |= set(dsge.declaration.derive)
    targets = ", ".join(target.series for target in registry.schema.targets.values())
    for data in given:
        if data and not any(name in data for name in named):
            first = next(iter(data.values()))
            yield (
                f"{first.source or 'data'}: the registry names none of its series, such as "
                f'"{first.name}". To replace a series, use its name: the targets are {targets}.'
            )


def outliers(registry: Registry, data: Snapshot) -> Iterator[str]:
    """A growth rate far enough out to decide a target's coefficients or weights."""
    exclusions = registry.schema.exclude
    for name in dict.fromkeys(target.series for target in registry.schema.targets.values()):
        if data.transform(name) != "growth" or not data.quarterly(name).min() > 0:
            continue
        growth = Units.of("growth").apply(data.quarterly(name)).dropna()
        distance = (growth - growth.median()).abs()
        if len(growth) < _FEWEST_QUARTERS or (spread := _STD_PER_MAD * distance.median()) < 1e-6:
            continue
        aside = [excluded(exclusions, name, use, growth.index) for use in ("fitting", "scoring")]
        if (distance := distance[~(aside[0] | aside[1])] / spread).max() > _OUTLYING:
            date = distance.idxmax()
            yield (
                f'The growth of "{name}" in {date} is {distance.max():.0f} standard deviations '
                "from its median, enough to decide the coefficients and the weights. To leave it "
                f"out, add a span to the registry, such as `exclude: [{{from: {date}, to: "
                f"{date + 6}}}]`."
            )
