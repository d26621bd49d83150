"""Events on joint paths, such as `cpi > 2 in all of 0..3`. They are parsed, and never run."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from fancast.base.arrays import Array, BoolArray
from fancast.base.errors import FancastError
from fancast.conditioning.expressions import Term, parse_sum

# The draws of a variable in some quarters: (draws, quarters).
Reader = Callable[[str, pd.PeriodIndex], Array]

MOST_CHARACTERS = 1000
_COMPARE = {">=": operator.ge, "<=": operator.le, ">": operator.gt, "<": operator.lt}
_DATE = r"(?:1[7-9]|2[01])\d\d(?:q[1-4])?|-?\d{1,2}"
_WHEN = re.compile(
    rf"""\sin\s(?:(?P<count>all|any|[1-9]\d?)(?P<run>\sconsecutive)?\sof\s)?
    (?P<first>{_DATE})(?:\s?\.\.\s?(?P<last>{_DATE}))?(?:$|\s(?P<joiner>and|or)\s)""",
    re.VERBOSE | re.IGNORECASE,
)
_NUMBER = re.compile(r"\s*[+-]?(?:\d+\.?\d*|\.\d+)\s*")
_FORM = "Write it as `cpi > 2 in 2026Q4` or `gdp.qoq < 0 in 2 consecutive of 0..3`."


@dataclass(frozen=True)
class _Comparison:
    """`a < b`, or a chain such as `1 < cpi < 3`."""

    sides: tuple[float | list[Term], ...]
    signs: tuple[str, ...]

    def holds(self, read: Reader, quarters: pd.PeriodIndex) -> BoolArray:
        values = [
            side
            if isinstance(side, float)
            else sum(term.weight * read(term.name, quarters + term.shift) for term in side)
            for side in self.sides
        ]
        pairs = zip(self.signs, pairwise(values), strict=True)
        return np.all([_COMPARE[sign](*pair) for sign, pair in pairs], axis=0)


@dataclass(frozen=True)
class _Clause:
    """Comparisons that hold in the same quarter, in enough quarters of a span."""

    alternatives: list[list[_Comparison]]
    first: str
    last: str
    count: int | None  # None for every quarter
    consecutive: bool

    def holds(self, read: Reader, origin: pd.Period) -> BoolArray:
        first, last = _quarter(self.first, origin, "start"), _quarter(self.last, origin, "end")
        quarters = pd.period_range(first, last)
        count = self.count or len(quarters)
        if not 1 <= count <= len(quarters):
            raise FancastError(f"{first} to {last} has too few quarters. Lengthen the span.")
        met = _either([[one.holds(read, quarters) for one in both] for both in self.alternatives])
        if self.consecutive:
            runs = sliding_window_view(met, count, axis=1)
            return np.count_nonzero(runs.all(axis=2), axis=1) > 0
        return met.sum(axis=1) >= count


@dataclass(frozen=True)
class Event:
    text: str
    alternatives: list[list[_Clause]]

    def occurs(self, read: Reader, origin: pd.Period) -> BoolArray:
        """For each draw."""
        try:
            return _either([[c.holds(read, origin) for c in both] for both in self.alternatives])
        except FancastError as error:
            raise FancastError(f'the event "{self.text}": {error}') from None


def parse_event(text: str) -> Event:
    """`and` binds more tightly than `or`, among comparisons and among clauses."""
    if len(text) > MOST_CHARACTERS:
        raise FancastError(f"an event is over the limit of {MOST_CHARACTERS:,} characters.")
    text = " ".join(text.split())
    alternatives: list[list[_Clause]] = [[]]
    position = 0
    try:
        while position < len(text) or not position:
            if not (when := _WHEN.search(text, position)):
                raise FancastError(f"it does not end by saying when. {_FORM}")
            alternatives[-1].append(_clause(text[position : when.start()], when))
            alternatives += [[]] * ((when["joiner"] or "").lower() == "or")
            position = when.end()
    except FancastError as error:
        raise FancastError(f'the event "{text}": {error}') from None
    return Event(text, alternatives)


def _clause(tests: str, when: re.Match[str]) -> _Clause:
    count = (when["count"] or "").lower()
    if not count and (when["last"] or (when["first"].isdigit() and len(when["first"]) == 4)):
        span = when["first"] + (f"..{when['last']}" if when["last"] else "")
        raise FancastError(f"{span} is several quarters. Write `in all of {span}`, or `any`.")
    alternatives = [
        [_comparison(one) for one in re.split(r"(?i) and ", both)]
        for both in re.split(r"(?i) or ", tests)
    ]
    number = int(count) if count.isdigit() else 1 if count == "any" else None
    last = when["last"] or when["first"]
    return _Clause(alternatives, when["first"], last, number, bool(when["run"]))


def _comparison(text: str) -> _Comparison:
    parts = re.split(r"([<>]=?)", text)
    numbers = [bool(_NUMBER.fullmatch(side)) for side in parts[::2]]
    if len(parts) == 1 or any(a and b for a, b in pairwise(numbers)):
        raise FancastError(f'"{text}" does not compare a variable, with < or >. {_FORM}')
    sides = (float(s) if _NUMBER.fullmatch(s) else parse_sum(s.strip()) for s in parts[::2])
    return _Comparison(tuple(sides), tuple(parts[1::2]))


def _quarter(date: str, origin: pd.Period, end: str) -> pd.Period:
    """From a horizon, a quarter, or one end of a year."""
    return origin + int(date) if len(date) < 4 else pd.Period(date.upper()).asfreq("Q", end)


def _either(alternatives: list[list[BoolArray]]) -> BoolArray:
    return np.any([np.all(both, axis=0) for both in alternatives], axis=0)
