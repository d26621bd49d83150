"""Standard normal draws with as little Monte Carlo error as comes cheaply."""

import numpy as np

from fancast.base.arrays import Array

_MOST_MATCHED = 256  # the cost rises with the square of the number of columns
_DRAWS_PER_COLUMN, _FEWEST_DRAWS = 8, 1000  # with fewer, matching would thin the tails


def antithetic(draws: int, size: int, rng: np.random.Generator) -> Array:
    """Standard normals in pairs of opposite sign, which leaves no Monte Carlo error in a mean."""
    half = rng.standard_normal((draws // 2, size))
    return np.vstack([half, -half, np.zeros((draws % 2, size))])


def forecast_normals(draws: int, unknowns: int, shocks: int, rng: np.random.Generator) -> Array:
    """(draws, unknowns + shocks). In a small model their covariance is exactly the identity.

    Shocks are drawn and matched first, and so are the same whatever is unknown about the start.
    """
    future = antithetic(draws, shocks, rng)
    start = antithetic(draws, unknowns, rng)
    if shocks > _MOST_MATCHED or draws < _FEWEST_DRAWS:
        return np.hstack([start, future])
    normals = np.hstack([future, start])
    matched = normals[:, : min(2 * _MOST_MATCHED, draws // _DRAWS_PER_COLUMN)]
    matched[:] = matched @ np.linalg.inv(np.linalg.cholesky(matched.T @ matched / draws)).T
    return np.roll(normals, unknowns, axis=1)
