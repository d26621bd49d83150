"""Draws of a forecast, before and after its conditions."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fancast.base.arrays import Array, random_stream
from fancast.base.errors import FancastError
from fancast.conditioning.normals import forecast_normals
from fancast.conditioning.outlook import Outlook
from fancast.conditioning.routine import Conditioner

MOST_DRAWS = 200_000
_NORMALS_AT_ONCE = 10_000_000


@dataclass(frozen=True, eq=False)
class Batch:
    """Draws of the standard normals behind a forecast, at one parameter vector."""

    outlook: Outlook
    conditioner: Conditioner | None
    unconditional: Array  # (draws, z)
    conditional: Array  # the same draws, moved to meet the conditions


def draw_batches(
    outlook: Outlook, conditioner: Conditioner | None, draws: int, seed: int, row: int = 0
) -> Iterator[Batch]:
    """As many batches as keep memory in bounds. `row` tells parameter vectors apart."""
    projection = outlook.projection
    size, unknowns = projection.size, projection.unknowns
    for part, count in enumerate(shares(draws, 1 + draws * size // _NORMALS_AT_ONCE)):
        rng = random_stream(seed, projection.origin, "simulation", row, part)
        normals = forecast_normals(count, unknowns, size - unknowns, rng)
        moved = conditioner.impose(normals, unknowns, rng) if conditioner else normals
        yield Batch(outlook, conditioner, normals, moved)


def shares(draws: int, parts: int) -> list[int]:
    """As equal as whole antithetic pairs allow."""
    if not 1 <= draws <= MOST_DRAWS:
        raise FancastError(f"{draws:,} draws are outside the limits of 1 to {MOST_DRAWS:,}.")
    counts = 2 * np.diff(np.linspace(0, draws // 2, parts + 1).round().astype(int))
    counts[0] += draws % 2
    return [int(count) for count in counts if count]
