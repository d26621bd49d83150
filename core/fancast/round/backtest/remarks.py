"""What a reader of a backtest must be told, besides what a reader of its rounds would be."""

import re
from collections.abc import Iterator, Mapping, Sequence

import pandas as pd

from fancast.data.snapshot import Snapshot
from fancast.registry import Registry
from fancast.round import notes
from fancast.round.backtest.origin import Origin
from fancast.round.parameters import describe_parameters

_AS_FILED = (
    "Hindsight is possible: the model has the same parameters at every origin, which may have been "
    "fitted to the quarters that are scored. `parameters: estimate` fits them at each origin."
)


def model_notes(registry: Registry, tasks: Sequence[Origin]) -> Iterator[str]:
    """A posterior knows most about the first origin's future, and Covid is in the last's past."""
    first, last = tasks[0].exercise, tasks[-1].exercise
    if first and last:
        yield from notes.model_notes(last, describe_parameters(registry, first) or _AS_FILED)


def transform_notes(registry: Registry, snapshots: Sequence[Snapshot]) -> Iterator[str]:
    """Where a round at some origin would have guessed another transform for a target."""
    for series in dict.fromkeys(target.series for target in registry.schema.targets.values()):
        used = snapshots[-1].transform(series)
        if any(data.transform(series) != used for data in snapshots):
            yield (
                f'Hindsight: "{series}" is modelled as {used} at every origin, a guess from the '
                "last origin's data. Give it a `transform` under `series`."
            )


def recurring(cautions: Mapping[pd.Period, Sequence[str]]) -> Iterator[str]:
    """One line for the cautions of many origins that differ only in their numbers."""
    kinds: dict[str, dict[pd.Period, str]] = {}
    for origin, texts in cautions.items():
        for text in texts:
            kinds.setdefault(re.sub(r"\d[\d,.]*", "", text), {}).setdefault(origin, text)
    for found in kinds.values():
        last = max(found)
        others = f" (and likewise at {len(found) - 1} more)" if len(found) > 1 else ""
        yield f"At the origin {last}{others}: {found[last]}"
