"""Lists of names for messages."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray


def listing(names: Sequence[str], most: int = 6) -> str:
    shown = list(names[:most]) + ([f"{len(names) - most} more"] if len(names) > most else [])
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def heaviest(weights: NDArray, names: Sequence[str], most: int = 4, share: float = 0.05) -> str:
    """The names whose weights matter, the largest first."""
    size = np.round(np.abs(weights) / (np.abs(weights).max() or 1), 8)
    return listing([names[i] for i in np.argsort(-size, kind="stable")[:most] if size[i] >= share])


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("" if count == 1 else "s")
