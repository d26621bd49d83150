"""Conditions as users declare them, in published units."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

import numpy as np
import pandas as pd
from pydantic import BeforeValidator, Field, PositiveFloat, field_validator, model_validator

from fancast.base.errors import FancastError, suggest
from fancast.base.options import Options
from fancast.conditioning.densities import Density, Normal, Tabulated
from fancast.data.quarters import to_quarter
from fancast.ensemble.mixture import Mixture

MOST_ANTICIPATION = 80
MOST_CONDITIONS = 1000

Anticipation = Annotated[int, Field(ge=1, le=MOST_ANTICIPATION)]


@dataclass(frozen=True)
class _Provenance:
    place: str = field(default="", compare=False)  # a condition is the same wherever it was read


class Condition(Options):
    """`value` alone is hard, and with `std` a normal density. `from: ensemble` is that density.

    Bounds truncate the density or, on their own, the model's.
    """

    variable: str = Field(description="an output, variable or shock, or a sum such as `a - b(-1)`")
    date: Annotated[str, BeforeValidator(str)] = Field(description="a quarter, or a year's average")
    value: float | None = None
    std: float | None = Field(None, ge=0)
    lower: float | None = None
    upper: float | None = None
    source: Literal["ensemble"] | None = Field(None, alias="from")
    shift: float = 0.0
    widen: PositiveFloat = 1.0
    skew: float = Field(0.0, gt=-1, lt=1)
    label: str | None = Field(None, description="conditions with one label are one judgement")
    _provenance: _Provenance = _Provenance()

    @field_validator("date")
    @classmethod
    def _quarter_or_year(cls, date: str) -> str:
        if re.fullmatch(r"(1[7-9]|2[01])\d\d", date.strip()):
            return date.strip()
        try:
            return str(to_quarter(date))
        except FancastError:
            raise ValueError(
                f'"{date}" is not a quarter or a year. Write 2026Q1 or 2026.'
            ) from None

    @model_validator(mode="after")
    def _coherent(self) -> "Condition":
        lower, upper = self.bounds
        faults = {
            "it sets nothing. Give it a value, bounds or `from: ensemble`": (
                self.value is self.lower is self.upper is self.source is None
            ),
            "it has a std but no value. Add the mean as its value": (
                self.std is not None and self.value is None
            ),
            "it has both a value and the ensemble's density. Keep one": (
                self.value is not None and self.source is not None
            ),
            "shift, widen and skew change the ensemble's density. Add `from: ensemble`": (
                (self.shift, self.widen, self.skew) != (0, 1, 0) and self.source is None
            ),
            "its lower bound is above its upper. Swap them": lower > upper,
            "its value is outside its bounds. Change one, or give it a std": (
                self.value is not None and not self.std and not lower <= self.value <= upper
            ),
        }
        for fault, found in faults.items():
            if found:
                raise ValueError(f"{self}: {fault}.")
        return self

    def __str__(self) -> str:
        place = self._provenance.place
        return f"{self.variable} in {self.date}{f' ({place})' * bool(place)}"

    def read_at(self, place: str) -> "Condition":
        """The same condition, whose errors name the file that it came from."""
        copy = self.model_copy()
        copy._provenance = _Provenance(place)
        return copy

    @property
    def quarters(self) -> pd.PeriodIndex:
        if "Q" in self.date:
            return pd.period_range(self.date, periods=1, freq="Q")
        return pd.period_range(f"{self.date}Q1", periods=4, freq="Q")

    @property
    def bounds(self) -> tuple[float, float]:
        return (
            -np.inf if self.lower is None else self.lower,
            np.inf if self.upper is None else self.upper,
        )

    @property
    def hard_value(self) -> float | None:
        if self.lower is not None and self.lower == self.upper:
            return self.lower
        return None if self.std else self.value

    def density(self, ensemble: Mapping[str, Mixture], origin: pd.Period) -> Density | None:
        """`ensemble` has each target's densities by horizon."""
        if self.value is not None and self.std:
            return Normal(self.value, self.std, *self.bounds)
        if self.source is None:
            return None
        if self.variable not in ensemble:
            cure = suggest(self.variable, ensemble)
            raise FancastError(f"{self}: the ensemble does not forecast it. {cure}")
        horizon, horizons = self.quarters[0].ordinal - origin.ordinal, ensemble[self.variable]
        if len(self.quarters) > 1 or not 0 <= horizon < len(horizons.weights):
            last = origin + len(horizons.weights) - 1
            raise FancastError(f"{self}: the ensemble covers single quarters, {origin} to {last}.")
        density = Tabulated.of(horizons[horizon]).judged(self.shift, self.widen, self.skew)
        try:
            return density.truncated(*self.bounds) if np.isfinite(self.bounds).any() else density
        except FancastError as error:
            raise FancastError(f"{self}: {error}") from None


class LowerBound(Options):
    """The least that the policy rate can be, in any draw."""

    value: float = Field(gt=-100)
    variable: str | None = Field(None, description="by default, the model's published policy rate")
    quarters: int = Field(20, ge=2, le=40, description="within which a foreseen spell must end")

    @model_validator(mode="before")
    @classmethod
    def _value_alone(cls, entry: Any) -> Any:
        return {"value": entry} if type(entry) in (int, float, str) else entry


class Judgement(Options):
    """Conditions, and how the model may meet them."""

    impose: tuple[Condition, ...] = Field((), max_length=MOST_CONDITIONS)
    shocks: tuple[str, ...] | None = Field(None, description="shocks or groups that may adjust")
    anticipate: Anticipation | dict[str, Anticipation] = 1
    revise_state: bool = False
    lower_bound: LowerBound | None = None

    @field_validator("impose", mode="before")
    @classmethod
    def _expand_paths(cls, entries: Any) -> Any:
        if not isinstance(entries, list):
            return entries
        return [one for entry in entries for one in _by_quarter(entry)]

    @field_validator("impose")
    @classmethod
    def _join_bounds(cls, conditions: tuple[Condition, ...]) -> tuple[Condition, ...]:
        """Bounds in a row of their own truncate an earlier or later row on the same quantity."""
        joined: list[Condition] = []
        seen: dict[tuple[str, str], int] = {}
        for one in conditions:
            at = seen.setdefault((one.variable.strip(), one.date), len(joined))
            if at < len(joined) and (both := _truncated(joined[at], one)):
                joined[at] = both
            else:
                joined.append(one)
        return tuple(joined)


def _truncated(one: Condition, other: Condition) -> Condition | None:
    if one.value is one.source is None:
        one, other = other, one
    lower, upper = max(one.bounds[0], other.bounds[0]), min(one.bounds[1], other.bounds[1])
    if not (other.value is other.source is one.hard_value is None and lower < upper):
        return None
    bounds = {"lower": lower, "upper": upper}
    return one.model_copy(update={key: x for key, x in bounds.items() if np.isfinite(x)})


def _by_quarter(entry: Any) -> Iterator[Any]:
    """Lists of numbers make a path from `date` on, and `quarters: n` repeats single numbers."""
    if not isinstance(entry, dict):
        yield entry
        return
    entry = dict(entry)
    paths = {key: values for key, values in entry.items() if isinstance(values, list)}
    lengths = {len(values) for values in paths.values()}
    if "quarters" in entry:
        count = entry.pop("quarters")
        lengths.add(count if isinstance(count, int) else 0)
    if not lengths:
        yield entry
        return
    if len(lengths) > 1 or not 0 < (length := lengths.pop()) <= MOST_CONDITIONS:
        raise ValueError(
            f"{entry.get('variable')}: its lists and `quarters` need one length, "
            f"from 1 to {MOST_CONDITIONS}."
        )
    try:
        first = to_quarter(entry.get("date"))
    except FancastError as error:
        raise ValueError(f"{entry.get('variable')}: a path starts in a quarter: {error}") from None
    for step in range(length):
        yield entry | {"date": first + step} | {key: path[step] for key, path in paths.items()}
