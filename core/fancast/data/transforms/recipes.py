"""Series made from others: spliced, divided, added, adjusted for seasons, or made quarterly.

A derived series then counts as published: conditions and forecasts are in its units.
"""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal

import numpy as np
import pandas as pd
from pydantic import AfterValidator, Field, field_validator, model_validator

from fancast.base.errors import FancastError
from fancast.base.options import Options
from fancast.data.snapshot import to_quarterly
from fancast.data.transforms.seasons import has_enough_years, seasonal_factors
from fancast.data.units import Link, Units

_KINDS = ("splice", "ratio", "sum", "quarterly", "seasonal")
_SETTINGS = {"link": "splice", "by": "quarterly"}


class Recipe(Options):
    """One of `splice`, `ratio`, `sum`, `quarterly` and `seasonal`. A bare name is a copy."""

    splice: tuple[str, ...] = Field((), description="the first, extended by each of the rest")
    link: Literal["ratio", "difference", "none"] = "ratio"
    ratio: tuple[str, str] | None = None
    sum: dict[str, float] = Field({}, description="names, or names with weights")
    quarterly: str | None = None
    by: Literal["mean", "sum", "middle", "last"] = "mean"
    seasonal: str | None = Field(None, description="a positive series, to adjust for seasons")
    times: float = 1.0

    @model_validator(mode="before")
    @classmethod
    def _name_alone(cls, entry: Any) -> Any:
        return {"splice": [entry]} if isinstance(entry, str) else entry

    @field_validator("sum", mode="before")
    @classmethod
    def _unit_weights(cls, entry: Any) -> Any:
        if isinstance(entry, list) and all(isinstance(name, str) for name in entry):
            return {name: entry.count(name) for name in entry}
        return entry

    @model_validator(mode="after")
    def _one_kind(self) -> "Recipe":
        if [bool(getattr(self, kind)) for kind in _KINDS].count(True) != 1:
            raise ValueError(f"a series is derived by just one of: {', '.join(_KINDS)}.")
        for setting, kind in _SETTINGS.items():
            changed = getattr(self, setting) != Recipe.model_fields[setting].default
            if changed and not getattr(self, kind):
                raise ValueError(f"`{setting}` belongs with `{kind}`. Remove it.")
        return self

    @property
    def parts(self) -> tuple[str, ...]:
        return (
            self.splice or self.ratio or tuple(self.sum) or (str(self.quarterly or self.seasonal),)
        )

    def make(self, name: str, known: Mapping[str, pd.Series]) -> pd.Series:
        """From those of its parts that are `known`. A splice needs one; the others need all."""
        parts = [known[part] for part in self.parts if part in known and len(known[part])]
        if len(parts) < (1 if self.splice else len(self.parts)):
            return pd.Series([], pd.PeriodIndex([], freq="Q"), float, name)
        try:
            made = self._combine(parts)
        except FancastError as error:
            raise FancastError(f'derived series "{name}": {error}') from None
        made = made.dropna()
        if len(made) and made.index.freqstr != "D":
            made = made.reindex(pd.period_range(made.index[0], made.index[-1]))
        return (self.times * made).rename(name)

    def _combine(self, parts: list[pd.Series]) -> pd.Series:
        if self.quarterly:
            return _by_quarter(parts[0], self.by)
        if self.seasonal:
            return _adjusted(parts[0])
        if len({part.index.freqstr for part in parts}) > 1:
            parts = [to_quarterly(part) for part in parts]
        if self.ratio:
            return _divided(*parts)
        if self.sum:
            return pd.concat(parts, axis=1, sort=True) @ list(self.sum.values())
        made = parts[0]
        for other in parts[1:]:
            made = _spliced(made.dropna(), other.dropna(), self.link).rename(parts[0].name)
        return made


def _in_order(recipes: dict[str, Recipe]) -> dict[str, Recipe]:
    later = {name.casefold() for name in recipes}
    for name, recipe in recipes.items():
        for part in recipe.parts:
            if part.casefold() == name.casefold():
                raise ValueError(f'"{name}" is derived from itself. Give the result a new name.')
            if part.casefold() in later:
                raise ValueError(f'"{name}" needs "{part}", which is derived later. Move that up.')
        later.discard(name.casefold())
    return recipes


Recipes = Annotated[dict[str, Recipe], AfterValidator(_in_order)]


def ingredients(name: str, recipes: Mapping[str, Recipe]) -> Iterator[str]:
    """The published series from which `name` is made, or `name` itself if it is not derived."""
    if name not in recipes:
        yield name
        return
    for part in recipes[name].parts:
        yield from ingredients(part, recipes)


def _adjusted(values: pd.Series) -> pd.Series:
    """Nothing, until there are enough years to tell the seasons."""
    values = values if values.index.freqstr == "M" else to_quarterly(values)
    if not has_enough_years(values):
        return values.iloc[:0]
    logs = pd.Series(Units(Link("log")).levels(values), values.index)
    return values * np.exp(-seasonal_factors(logs) / 100)


def _divided(above: pd.Series, below: pd.Series) -> pd.Series:
    if (below == 0).any():
        date = below.index[below == 0][0]
        raise FancastError(f'"{below.name}" is 0 in {date}, so nothing can be divided by it.')
    return above / below


def _spliced(main: pd.Series, other: pd.Series, link: str) -> pd.Series:
    """`main`, with `other` before and after it, joined at the nearest date that they share."""
    if main.empty:
        return other
    before, after = other[other.index < main.index[0]], other[other.index > main.index[-1]]
    shared = main.index.intersection(other.index)
    if link != "none" and (len(before) or len(after)):
        if shared.empty:
            raise FancastError(
                f'"{main.name}" and "{other.name}" share no date, so their levels cannot be '
                "linked. Extend one, or use `link: none`."
            )
        ends = shared[[0, -1]].unique()
        if link == "ratio":
            factors = _divided(main[ends], other[ends]).to_numpy()
            before, after = before * factors[0], after * factors[-1]
        else:
            shifts = main[ends].to_numpy() - other[ends].to_numpy()
            before, after = before + shifts[0], after + shifts[-1]
    return pd.concat([before, main, after])


def _by_quarter(values: pd.Series, by: str) -> pd.Series:
    if by == "mean":
        return to_quarterly(values)
    if values.index.freqstr != "M":
        raise FancastError(f'"{values.name}" is not monthly, which `by: {by}` needs. Use `mean`.')
    if by == "sum":
        return 3 * to_quarterly(values)
    chosen = values[values.index.month % 3 == (2 if by == "middle" else 0)]
    return chosen.set_axis(chosen.index.asfreq("Q"))
