"""What the samplers of a path are given, and how they keep their finished parts."""

import shutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from fancast.base.arrays import Array
from fancast.base.executor import Executor
from fancast.base.progress import progress
from fancast.estimation.checkpoint import Checkpoint
from fancast.estimation.posterior import Posterior

Key = TypeVar("Key")
Part = dict[str, Any]  # named arrays


@dataclass(frozen=True)
class Parts:
    """A file for each finished part, in a folder named by all that decides the run."""

    executor: Executor
    folder: Path | None = None

    @classmethod
    def within(cls, out: Path | None, executor: Executor, *identity: object) -> "Parts":
        path = Checkpoint.within(out, *identity).path
        return cls(executor, path.with_suffix("") if path else None)

    def checkpoint(self, *name: object) -> Checkpoint:
        return Checkpoint.within(self.folder, *name)

    def map(
        self, work: Callable[[Any], Part], tasks: Mapping[Key, Any], description: str
    ) -> dict[Key, Part]:
        """Each task's result, under its key. Only those not already on disk are computed."""
        parts = {key: self.checkpoint(description, key).load() for key in tasks}
        new = [key for key, part in parts.items() if not part]
        with progress(description, len(new), logged=bool(description)) as advance:
            for position, part in self.executor.as_finished(work, map(tasks.get, new)):
                self.checkpoint(description, new[position]).save(**part)
                parts[new[position]] = part
                advance(1)
        return parts

    def clear(self) -> None:
        if self.folder:
            shutil.rmtree(self.folder, ignore_errors=True)


@dataclass(frozen=True)
class Job:
    posterior: Posterior
    weights: Array  # (dates, dates), from the kernel
    drifting: tuple[str, ...]
    draws: int
    chains: int
    seed: int
    parts: Parts

    @property
    def kept(self) -> int:
        """Draws of each chain to store for each date: fewer, the larger the model."""
        return min(self.draws, int(np.clip(10_000 // len(self.posterior.names), 200, 1000)))

    def thinned(self, draws: Array) -> Array:
        """`kept` of the draws (chains, draws, ...), evenly spaced."""
        return draws[:, np.linspace(0, draws.shape[1] - 1, self.kept).round().astype(int)]


@dataclass(frozen=True)
class Sample:
    values: Array  # (dates, chains, draws, parameters)
    modes: Array  # (dates, parameters); NaN where no joint density has a mode
    details: Mapping[str, float | int]
    normal: Array | None = None  # (dates, parameters, 3): without draws, the std, p05 and p95
