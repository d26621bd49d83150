"""Simulated paths of an autoregression, for densities that are not normal."""

from typing import Literal

import numpy as np

from fancast.base.arrays import Array
from fancast.ensemble.target import HORIZONS
from fancast_plugins.forecasters.algebra import solve_positive
from fancast_plugins.forecasters.autoregression import Autoregression, Regression, starting_row

Density = Literal["normal", "bootstrap", "wild-bootstrap"]

_PATHS = 2000
_REFITS = 100  # each is used again with its errors' signs reversed


def periods_to_simulate(values: Array, lags: int, steps: int) -> int:
    """From the last complete lags before a path of `steps` quarters, to its end."""
    end = len(values) + HORIZONS
    return end - starting_row(values, lags, end - steps)


def simulate(coefficients: Array, shocks: Array, values: Array, lags: int) -> Array:
    """Paths (draws, periods, n) that end at the last horizon, one for each B (draws, k, n).

    What was observed since their start moves each path by the regression of the paths on those
    cells, which is exact conditioning when the paths are normal.
    """
    draws, periods, n = shocks.shape
    start, terms = len(values) + HORIZONS - periods, coefficients.shape[1] - n * lags
    paths = np.concatenate([np.tile(values[start - lags : start], (draws, 1, 1)), shocks], axis=1)
    for step in range(periods):
        lagged = paths[:, step : step + lags][:, ::-1].reshape(draws, -1)
        trend = np.tile([1.0, start + step - len(values)][:terms], (draws, 1))
        paths[:, lags + step] += np.einsum("dk,dkn->dn", np.hstack([lagged, trend]), coefficients)

    cells, since = paths[:, lags:].reshape(draws, -1), values[start:].ravel()
    if len(seen := np.flatnonzero(~np.isnan(since))):
        centred = cells - cells.mean(axis=0)
        moments = centred[:, seen].T @ centred
        cells = cells + (since[seen] - cells[:, seen]) @ solve_positive(moments[:, seen], moments)
    return cells.reshape(shocks.shape)


def bootstrap(
    regression: Regression,
    fitted: Autoregression,
    values: Array,
    steps: int,
    wild: bool,
    random: np.random.Generator,
    refit: bool = True,
) -> Array:
    """Paths (draws, steps, n) from resampled residuals, with coefficients fitted afresh.

    The regressors stay fixed (Gonçalves and Kilian 2004), so that gaps in the sample do no harm.
    The wild bootstrap leaves each residual in its place, and gives it a random sign. A refit
    is dropped if it is explosive, and more so than the estimate: a few would decide the mean.
    """
    x, residuals = regression.x, regression.residuals(fitted.coefficients)
    residuals = residuals - residuals.mean(axis=0)
    residuals *= np.sqrt(np.diag(fitted.covariance) / residuals.var(axis=0))

    def resampled(*shape: int) -> Array:
        return residuals[random.integers(len(x), size=shape)]

    def signs(*shape: int) -> Array:
        return random.choice([-1.0, 1.0], (*shape, 1))

    shape = (_PATHS, periods_to_simulate(values, fitted.lags, steps))
    shocks = resampled(*shape) * signs(*shape) if wild else resampled(*shape)
    coefficients = fitted.coefficients[None]
    if refit:
        precision = x.T @ x if fitted.precision is None else fitted.precision
        errors = residuals * signs(_REFITS, len(x)) if wild else resampled(_REFITS, len(x))
        moves = solve_positive(precision, x.T) @ errors
        coefficients = coefficients + np.concatenate([np.zeros_like(coefficients), moves, -moves])
        roots = _largest_roots(coefficients, fitted.lags)
        coefficients = coefficients[roots <= max(roots[0], 1.0)]
    coefficients = coefficients[np.arange(_PATHS) % len(coefficients)]
    # Centred shocks keep simulation noise out of the mean.
    paths = simulate(coefficients, shocks - shocks.mean(axis=0), values, fitted.lags)
    return paths[:, -steps:]


def _largest_roots(coefficients: Array, lags: int) -> Array:
    draws, _, n = coefficients.shape
    companion = np.tile(np.eye(n * lags, k=n), (draws, 1, 1))
    if lags:
        companion[:, :, :n] = coefficients[:, : n * lags]
    return np.abs(np.linalg.eigvals(companion)).max(axis=1, initial=0)
