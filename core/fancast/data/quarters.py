"""Quarters as users type them."""

import re
from typing import Annotated

import pandas as pd
from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from fancast.base.arrays import BoolArray
from fancast.base.errors import FancastError
from fancast.base.options import Options

_QUARTER = re.compile(r"\s*(1[7-9]\d\d|2[01]\d\d)[ \-:]?[Qq]([1-4])\s*")


def to_quarter(value: object) -> pd.Period:
    """`2025Q4` as a period. Anything else is refused, since a year or a day could mean several."""
    if not (match := _QUARTER.fullmatch(str(value))):
        raise FancastError(f'"{value}" is not a quarter. Write it as 2025Q4.')
    return pd.Period(year=int(match[1]), quarter=int(match[2]), freq="Q")


def _validate(value: object) -> pd.Period:
    try:
        return to_quarter(value)
    except FancastError as error:
        raise ValueError(str(error)) from None


Quarter = Annotated[pd.Period, PlainValidator(_validate), PlainSerializer(str)]


class Span(Options):
    """The quarters `from` one `to` another, both included."""

    first: Quarter = Field(alias="from")
    last: Quarter = Field(alias="to")

    @model_validator(mode="after")
    def _in_order(self) -> "Span":
        if self.last < self.first:
            raise ValueError(f"{self.first} is after {self.last}. Swap them.")
        return self

    def covers(self, quarters: pd.PeriodIndex) -> BoolArray:
        return (quarters.asi8 >= self.first.ordinal) & (quarters.asi8 <= self.last.ordinal)

    def __str__(self) -> str:
        return f"{self.first} to {self.last}"
