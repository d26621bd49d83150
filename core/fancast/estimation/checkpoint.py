"""A long run's state on disk, so that the same command carries on where it stopped."""

import hashlib
import zipfile
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from typing import Any

import numpy as np

from fancast.base.errors import warn
from fancast.base.files import replacing

FORMAT = 1


@dataclass(frozen=True)
class Checkpoint:
    """Named arrays in one file. With no path, nothing is kept."""

    path: Path | None = None

    @classmethod
    def within(cls, folder: Path | None, *identity: object) -> "Checkpoint":
        """The file is named by all that decides the run, so no other run reads or replaces it."""
        digest = hashlib.sha256(repr((metadata.version("fancast"), identity)).encode()).hexdigest()[
            :16
        ]
        return cls(folder / f"checkpoint-{digest}.npz" if folder else None)

    def load(self) -> dict[str, Any]:
        """What was last saved, or nothing."""
        if self.path is None or not self.path.exists():
            return {}
        try:
            with self.path.open("rb") as file, np.load(file, allow_pickle=False) as stored:
                return {name: stored[name][()] for name in stored.files if name != "format"}
        except (OSError, ValueError, EOFError, zipfile.BadZipFile):
            warn(f"{self.path}: the checkpoint is damaged, so the run starts again.")
            self.clear()
            return {}

    def save(self, **arrays: Any) -> None:
        if self.path is not None:
            with replacing(self.path) as partial:
                np.savez(partial, format=FORMAT, **arrays)

    def clear(self) -> None:
        if self.path is not None:
            self.path.unlink(missing_ok=True)
            for left in self.path.parent.glob(f".{self.path.stem}.partial-*"):  # by a killed run
                left.unlink(missing_ok=True)
