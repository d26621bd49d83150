"""Data with their derived series. Each is made afresh from what was published at an origin.

A series that the data already hold is not derived, so that users can supply their own.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import pandas as pd

from fancast.data.dataset import Dataset
from fancast.data.series import Series
from fancast.data.snapshot import SeriesOptions, Snapshot, usual_transform
from fancast.data.transforms.recipes import Recipe


def derive_snapshot(data: Snapshot, recipes: Mapping[str, Recipe]) -> Snapshot:
    for name, recipe in recipes.items():
        known = {part: data.published(part) for part in recipe.parts if part in data}
        if name not in data and len(made := recipe.make(name, known)):
            transforms = data.transforms | {name: usual_transform(made)}
            data = replace(data, series=data.series | {name: made}, transforms=transforms)
    return data


def derive_dataset(
    data: Dataset, recipes: Mapping[str, Recipe], options: Mapping[str, SeriesOptions] | None = None
) -> Dataset:
    """`options` give the publication lags of the parts."""
    lags = {name.casefold(): one.lag for name, one in (options or {}).items()}
    for name, recipe in recipes.items():
        parts = {part: data[part] for part in recipe.parts if part in data}
        if name in data:
            continue
        if len(made := recipe.make(name, {part: one.latest() for part, one in parts.items()})):
            own = {part: lags.get(part.casefold()) for part in parts}
            values = made.to_frame("value")
            data |= Dataset(
                [_Derived(name, values, "derive", recipe=recipe, parts=parts, lags=own)]
            )
    return data


@dataclass(frozen=True, eq=False, kw_only=True)
class _Derived(Series):
    recipe: Recipe
    parts: dict[str, Series]
    lags: dict[str, int | None] = field(default_factory=dict)

    @property
    def real_time(self) -> bool:
        return all(part.real_time for part in self.parts.values())

    def as_of(self, origin: pd.Period, lag: int | None = None) -> pd.Series:
        """A `lag` of its own counts in its own periods, and can only hold it back further."""
        known = {name: part.as_of(origin, self.lags[name]) for name, part in self.parts.items()}
        made = self.recipe.make(self.name, known)
        return made if lag is None or made.empty else Series.of(self.name, made).as_of(origin, lag)
