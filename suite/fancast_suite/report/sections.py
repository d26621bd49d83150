"""The parts of a report, before they are HTML."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from fancast import Round
from fancast_suite.report.page import Exhibit, number

TABLE_HORIZONS = [0, 1, 2, 3, 4, 8, 12]


@dataclass(frozen=True, eq=False)
class Table:
    """A frame of text. Its index gives the row headings; `words` are set flush left."""

    frame: pd.DataFrame
    caption: str = ""
    words: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Gallery:
    exhibits: Sequence[Exhibit]
    columns: int = 2
    heading: str = ""


@dataclass(frozen=True, eq=False)
class Points:
    lines: Sequence[str]


Block = Table | Gallery | Points | str


@dataclass(frozen=True, eq=False)
class Section:
    """One with no blocks is left out."""

    name: str
    title: str
    blocks: Sequence[Block]


def title_of(result: Round, variable: str) -> str:
    return result.manifest.variables[variable].title


def unit_of(result: Round, variable: str) -> str:
    return result.manifest.variables[variable].caption


def targets_of(result: Round) -> list[str]:
    return [name for name in result.variables if "ensemble" in result.stages(name)]


def decimals_for(fan: pd.DataFrame) -> int:
    """Enough to tell the edges of the fan apart, whatever the units."""
    width = (fan["p95"] - fan["p05"]).max()
    return next((places for places in range(1, 6) if width >= 10.0 ** (1 - places)), 1)


def as_text(values: pd.DataFrame, decimals: int = 1, signed: bool = False) -> pd.DataFrame:
    return values.map(number, decimals=decimals, signed=signed).rename(columns=str)
