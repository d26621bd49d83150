"""The two kinds of plugin that bring data in."""

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

import pandas as pd

from fancast.base.options import Options
from fancast.data.dataset import Dataset


class Reader(Options):
    """Reads one file format. Its fields are its options."""

    # A fallback is asked only about files that no reader of a particular format recognises.
    fallback: ClassVar[bool] = False

    @classmethod
    @abstractmethod
    def recognises(cls, path: Path) -> bool:
        """Whether the file is in this reader's format."""

    @abstractmethod
    def read(self, path: Path) -> Dataset:
        """Every series in the file."""


@dataclass(frozen=True)
class Fetched:
    """How the download of one series ended."""

    series: str
    last: str = ""  # the date of its last value
    file: Path | None = None  # where it was stored
    problem: str | None = None  # why it was not


class Source(Options):
    """Supplies series that are in no file of the user's. Its fields are its options."""

    @abstractmethod
    def load(self) -> Dataset:
        """Every series, with all its vintages. Never uses the network."""

    def fetch(self, *, force: bool = False) -> Iterable[Fetched]:
        """Download what `load` will read, if anything. `force` accepts less than is stored."""
        return ()

    def forecasts(self) -> pd.DataFrame | None:
        """Past forecasts of its series, for a backtest to score beside its own.

        The columns are `source, variable, origin, date, value`, with quarters and levels.
        """
        return None
