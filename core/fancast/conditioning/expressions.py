"""Sums of variables, as in `bank_rate - cpi` or `0.5*a + 0.5*a(-1)`. Parsed, and never run."""

import re
from dataclasses import dataclass

from fancast.base.errors import FancastError

_TERM = re.compile(
    r"""\s*(?P<sign>[+-])?\s*
    (?:(?P<weight>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?)\s*\*\s*)?
    (?P<name>[^\W\d][\w.]*)\s*
    (?:\(\s*(?P<shift>[+-]?\d{1,3})\s*\))?\s*""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Term:
    weight: float
    name: str
    shift: int = 0  # in quarters; negative for a lag


def parse_sum(text: str) -> list[Term]:
    terms: list[Term] = []
    position = 0
    while position < len(text) or not terms:
        match = _TERM.match(text, position)
        if not match or (terms and not match["sign"]):
            raise FancastError(
                f'"{text}" is not a variable or a sum of them. Write it as `a - 0.5*b(-1)`.'
            )
        weight = float(match["weight"] or 1) * (-1 if match["sign"] == "-" else 1)
        terms.append(Term(weight, match["name"], int(match["shift"] or 0)))
        position = match.end()
    return terms
