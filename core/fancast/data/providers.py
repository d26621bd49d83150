"""The two kinds of plugin that bring data in."""

from abc import abstractmethod
from pathlib import Path
from typing import ClassVar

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


class Source(Options):
    """Supplies series that are in no file of the user's. Its fields are its options."""

    @abstractmethod
    def load(self) -> Dataset:
        """Every series, with all its vintages. Never uses the network."""
