"""How users declare an SVAR or local projections."""

from collections.abc import Iterator
from typing import Annotated, Any, Generic, Literal, TypeVar

import numpy as np
import pandas as pd
from pydantic import Field, field_validator, model_validator

from fancast.base.arrays import Array
from fancast.base.document import Place
from fancast.base.options import Options
from fancast.data.quarters import Quarter
from fancast.data.transforms import Steps

MOST_PERIODS = 200
SIGNS = {"positive": 1, "negative": -1}

Sign = Literal["positive", "negative"]
Period = Annotated[int, Field(ge=1, le=MOST_PERIODS, strict=True)]
Mentions = Iterator[tuple[Place, str, int]]  # a variable, and the last period that is needed


class Variable(Options):
    model: str | None = Field(None, description="the model's variable; by default, the key")
    series: str | None = Field(None, description="in the data; by default, the observable")
    steps: Steps = ()
    sum: Literal["none", "year", "all"] = Field("none", description="over which past quarters")
    times: float = Field(1.0, gt=0)
    title: str | None = None

    @model_validator(mode="after")
    def _steps_have_a_series(self) -> "Variable":
        if self.steps and self.series is None:
            raise ValueError("`steps` need a `series`. Name one, or leave them out.")
        return self

    def reading(self, periods: int) -> Array:
        """The matrix that takes a response to the one reported."""
        span = {"none": 1, "year": 4, "all": periods}[self.sum]
        return self.times * (np.tri(periods) - np.tri(periods, k=-span))


class Scale(Options):
    variable: str
    size: float
    period: Period | None = Field(None, description="by default, the impact")
    peak: bool = Field(False, description="in place of a period: each response's largest value")
    match: str | None = Field(None, description="scale the model to this variable's estimate")

    @model_validator(mode="after")
    def _is_clear(self) -> "Scale":
        if self.size == 0:
            raise ValueError("a `size` of 0 leaves nothing to compare. Give another.")
        if self.peak and self.period:
            raise ValueError("give `period` or `peak`, not both.")
        return self


class Shock(Options):
    scale: Scale | None = None

    def mentions(self) -> Mentions:
        if scale := self.scale:
            yield ("scale", "variable"), scale.variable, scale.period or 1
            if scale.match:
                yield ("scale", "match"), scale.match, 1


class SignRestriction(Options):
    variable: str
    sign: Sign
    first: Period = Field(1, alias="from")
    last: Period | None = Field(None, alias="to")

    @model_validator(mode="after")
    def _in_order(self) -> "SignRestriction":
        if not self.periods:
            raise ValueError(f"period {self.first} is after {self.last}. Swap them.")
        return self

    @property
    def periods(self) -> range:
        """As positions: the impact is 0."""
        return range(self.first - 1, self.last or self.first)


class Narrative(Options):
    """What is known of the shock in an episode (Antolín-Díaz and Rubio-Ramírez 2018)."""

    date: Quarter
    last: Quarter | None = Field(None, alias="to")
    sign: Sign | None = None
    variable: str | None = None
    contribution: Literal["largest", "overwhelming"] | None = None

    @model_validator(mode="after")
    def _says_something(self) -> "Narrative":
        if self.dates.empty:
            raise ValueError(f"{self.date} is after {self.last}. Swap them.")
        if (self.variable is None) != (self.contribution is None):
            raise ValueError("`variable` and `contribution` go together. Give both.")
        if not (self.sign or self.contribution):
            raise ValueError("give the shock's `sign`, or its `contribution` to a `variable`.")
        return self

    @property
    def dates(self) -> pd.PeriodIndex:
        return pd.period_range(self.date, self.last or self.date)


class RestrictedShock(Shock):
    signs: tuple[SignRestriction, ...] = Field(min_length=1)
    narrative: tuple[Narrative, ...] = ()

    def mentions(self) -> Mentions:
        yield from super().mentions()
        for position, sign in enumerate(self.signs):
            yield ("signs", position), sign.variable, sign.periods.stop
        for position, episode in enumerate(self.narrative):
            if episode.variable:
                yield ("narrative", position), episode.variable, len(episode.dates)


class MeasuredShock(Shock):
    series: str


AnyShock = TypeVar("AnyShock", bound=Shock)


class CrossCheck(Options, Generic[AnyShock]):
    variables: dict[str, Variable] = Field(min_length=1)
    shocks: dict[str, AnyShock] = Field(min_length=1)
    lags: int = Field(4, ge=1, le=40, strict=True)
    periods: Period = 20

    @field_validator("variables", mode="before")
    @classmethod
    def _names_alone(cls, given: Any) -> Any:
        if isinstance(given, list) and all(isinstance(name, str) for name in given):
            given = dict.fromkeys(given)
        if isinstance(given, dict):
            return {name: {} if one is None else one for name, one in given.items()}
        return given

    @property
    def readings(self) -> Array:
        """(variable, period, period)."""
        return np.array([one.reading(self.periods) for one in self.variables.values()])

    def position(self, variable: str) -> int:
        return list(self.variables).index(variable)
