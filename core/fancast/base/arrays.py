"""Array aliases and seeded random streams."""

import hashlib

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
ComplexArray = NDArray[np.complex128]
IntArray = NDArray[np.int64]
BoolArray = NDArray[np.bool_]


def random_stream(seed: int, *labels: object) -> np.random.Generator:
    """A generator fixed by the seed and the labels alone.

    Each piece of work names its own stream, so results depend neither on the order of the work
    nor on the number of workers.
    """
    digest = hashlib.sha256("\0".join(map(str, labels)).encode()).digest()
    return np.random.default_rng([seed, int.from_bytes(digest[:16], "little")])
