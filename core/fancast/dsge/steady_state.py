"""The steady state: the file's closed form, checked, or else a search from its guesses."""

from collections.abc import Iterator

import numpy as np

from fancast.base.arrays import Array
from fancast.dsge.roots import by_blocks, continuation, in_logs, newton, trust_region
from fancast.dsge.solution import SolutionError
from fancast.dsge.system import System
from fancast.dsge.wording import listing

TOLERANCE = 1e-5  # Dynare's, for the residuals of a closed form
_RESTARTS = 8


class SteadyStateError(SolutionError):
    """No steady state was found."""


def steady_state(system: System, start: Array, easier: Array | None = None) -> Array:
    """The point at which the static equations hold.

    `easier` is a start with other parameters, from which to approach these if all else fails.
    """
    point = system.prepare(start)
    with np.errstate(all="ignore"):
        if system.closed_form and not system.multipliers:
            return _checked(system, point)
        if (found := search(system, start, easier)) is None:
            raise _not_found(system, point)
        return _balanced(system, found)


def search(
    system: System, start: Array, easier: Array | None, patient: bool = True
) -> Array | None:
    """Newton's method from ever more distant starts. The first that works gives the answer."""
    with np.errstate(all="ignore"):
        point = _ramsey_guess(system, start) if system.multipliers else system.prepare(start)
        for attempt in _attempts(system, point, easier, patient):
            if attempt is not None and (found := newton(system, attempt)) is not None:
                return found
    return None


def _attempts(
    system: System, point: Array, easier: Array | None, patient: bool
) -> Iterator[Array | None]:
    yield point
    if system.linear:
        return
    if easier is not None and (origin := newton(system, system.prepare(easier))) is not None:
        yield continuation(system, origin, point)
    yield by_blocks(system, point)
    yield in_logs(system, point)
    if not patient:
        return
    yield trust_region(system, point)
    # A variable with no guess starts at zero, where logs and ratios have no value.
    guesses = point[: system.unknowns]
    rng = np.random.default_rng(0)
    for restart in range(_RESTARTS if system.unknowns < 300 else 2):
        shaken = point.copy()
        filled = np.where(np.isfinite(guesses) & (guesses != 0), guesses, (0.5, 1.0)[restart % 2])
        noise = rng.normal(0, 0.1 * (restart // 2), len(guesses))
        shaken[: system.unknowns] = filled * np.exp(noise)
        yield by_blocks(system, shaken)
        yield in_logs(system, shaken)
        yield trust_region(system, shaken)


def _ramsey_guess(system: System, start: Array) -> Array:
    """Choose the instruments so that some multipliers meet the planner's conditions."""
    from scipy.optimize import least_squares

    instruments = [system.inputs[name] for name in system.instruments]
    multipliers = slice(system.unknowns - system.multipliers, system.unknowns)

    def complete(settings: Array) -> Array:
        point = start.copy()
        point[instruments] = settings
        point = system.prepare(point)
        residuals, jacobian = system.static_jacobian(point)
        if np.isfinite(residuals).all() and np.isfinite(jacobian[:, multipliers]).all():
            point[multipliers] -= np.linalg.lstsq(jacobian[:, multipliers], residuals)[0]
        return point

    def miss(settings: Array) -> Array:
        return np.nan_to_num(system.residuals(complete(settings)), nan=1e8, posinf=1e8, neginf=1e8)

    settings = start[instruments]
    if system.closed_form and instruments and np.abs(miss(settings)).max() > 1e-12:
        settings = least_squares(miss, np.nan_to_num(settings), xtol=1e-14, gtol=1e-14).x
    return complete(settings)


def _checked(system: System, point: Array) -> Array:
    names = system.variables[: system.declared]
    if lost := [name for name, x in zip(names, point, strict=False) if not np.isfinite(x)]:
        raise SteadyStateError(
            f"{system.name}: no steady state: steady_state_model gives no real value for "
            f"{listing(lost)}. Look for a log or power of a negative number, or a division by zero."
        )
    if not system.checked:
        return point
    if not np.abs(residuals := system.residuals(point)).max() <= TOLERANCE:
        raise SteadyStateError(
            f"{system.name}: no steady state: the values of steady_state_model leave "
            f"{_worst(system, residuals)}. Correct the block or the equations."
        )
    return _balanced(system, point)


def _balanced(system: System, point: Array) -> Array:
    """With the right deflators, the level of a trend makes no difference."""
    for name in system.trend_variables:
        later = point.copy()
        later[system.inputs[name]] += 0.25
        if np.abs(residuals := system.residuals(later)).max() > 100 * TOLERANCE:
            raise SteadyStateError(
                f"{system.name}: no balanced growth path: a change in the trend {name} leaves "
                f"{_worst(system, residuals)}. Check the deflators."
            )
    return point


def _not_found(system: System, point: Array) -> SteadyStateError:
    opening = f"{system.name}: no steady state found"
    residuals = system.residuals(point)
    if not np.isfinite(residuals).all():
        rows = np.flatnonzero(~np.isfinite(residuals))
        entries = system.static_entries
        involved = np.unique(entries[np.isin(entries[:, 0], rows), 1])
        return SteadyStateError(
            f"{opening}: at the initial values, there is no real value for "
            f"{listing([system.static_equations[i] for i in rows], 3)}. Give better guesses in "
            f"initval for {listing([system.variables[i] for i in involved]) or 'the variables'}."
        )
    nearest = system.residuals(trust_region(system, point))
    residuals = nearest if np.abs(nearest).max() > TOLERANCE else residuals
    return SteadyStateError(
        f"{opening}: the search leaves {_worst(system, residuals)}. Check these equations and "
        "their parameters, give better guesses in initval, or add a steady_state_model block."
    )


def _worst(system: System, residuals: Array) -> str:
    size = np.nan_to_num(np.abs(residuals), nan=np.inf, posinf=np.inf)
    rows = [i for i in np.argsort(-size, kind="stable") if size[i] >= min(TOLERANCE, size.max())]
    parts = [f"{residuals[i]:.3g} in {system.static_equations[i]}" for i in rows]
    return f"a residual of {listing(parts, 3)}"
