"""The stable solution by the generalised Schur decomposition (Klein 2000), or why there is none."""

from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import ordqz

from fancast.base.arrays import Array
from fancast.dsge.jacobians import Jacobians

_ZERO = 1e-10


class Verdict(Enum):
    UNIQUE = auto()
    NONE = auto()  # too many unstable roots
    MANY = auto()  # too few
    RANK = auto()  # the right number, in the wrong places
    SINGULAR = auto()  # the equations are not independent


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    roots: NDArray = field(default_factory=lambda: np.empty(0))
    transition: Array = field(default_factory=lambda: np.empty((0, 0)))
    response: Array = field(default_factory=lambda: np.empty((0, 0)))  # to shocks in their units
    unmatched: Array = field(default_factory=lambda: np.empty(0))  # a state with no stable path


def solve_by_qz(jacobians: Jacobians, cutoff: float) -> Outcome:
    scaled, units = jacobians.equilibrated()
    forward, past = scaled.forward, scaled.predetermined
    pencil = _pencil(scaled)
    if pencil is None:
        return Outcome(Verdict.SINGULAR)
    roots, vectors = _ordered_roots(*pencil, cutoff)
    if np.isnan(roots).any():
        return Outcome(Verdict.SINGULAR)
    stable = int((np.abs(roots) < cutoff).sum())
    if stable != len(past):
        return Outcome(Verdict.MANY if stable > len(past) else Verdict.NONE, roots)
    states, jumps = vectors[:stable, :stable], vectors[stable:, :stable]
    if stable and (svd := np.linalg.svd(states)).S[-1] < _ZERO:
        return Outcome(Verdict.RANK, roots, unmatched=svd.U[:, -1])

    today = scaled.current.copy()
    today[:, past] += scaled.lead[:, forward] @ np.linalg.solve(states.T, jumps.T).T
    if np.linalg.cond(today, 1) > 1e15:
        return Outcome(Verdict.SINGULAR)
    solved = -np.linalg.solve(today, np.hstack([scaled.lag, scaled.impact])) * units[:, None]
    return Outcome(Verdict.UNIQUE, roots, solved[:, : len(units)] / units, solved[:, len(units) :])


def _pencil(jacobians: Jacobians) -> tuple[Array, Array] | None:
    """(E, D) with D z(t+1) = E z(t), for z(t) = [predetermined x(t-1), forward-looking x(t)]."""
    forward, past = jacobians.forward, jacobians.predetermined
    static = np.setdiff1d(np.arange(len(jacobians.current)), np.union1d(forward, past))
    rotation, triangle = np.linalg.qr(jacobians.current[:, static], mode="complete")
    if (np.abs(np.diag(triangle)) < _ZERO / 100).any():
        return None
    dynamic = rotation[:, len(static) :].T
    current, both = dynamic @ jacobians.current, np.isin(forward, past)
    later = np.hstack([current[:, past], dynamic @ jacobians.lead[:, forward]])
    now = -np.hstack([dynamic @ jacobians.lag[:, past], current[:, forward] * ~both])
    # A variable with both a lead and a lag is in z twice, and an identity ties the two.
    identity = np.eye(len(past) + len(forward))
    as_state = identity[np.searchsorted(past, forward[both])]
    as_jump = identity[len(past) + np.flatnonzero(both)]
    return np.vstack([now, as_jump]), np.vstack([later, as_state])


def _ordered_roots(now: Array, later: Array, cutoff: float) -> tuple[NDArray, Array]:
    """The roots, NaN where they are 0/0, and Schur vectors with the stable roots first."""
    if not len(now):
        return np.empty(0), np.empty((0, 0))
    try:
        *_, alpha, beta, _, vectors = ordqz(now, later, lambda a, b: abs(a) < cutoff * abs(b))
    except ValueError:  # LAPACK cannot reorder a pencil that is singular, or nearly so
        return np.array([np.nan]), now
    roots = np.divide(alpha, beta, out=np.full(len(alpha), np.inf + 0j), where=beta != 0)
    roots[(np.abs(alpha) < _ZERO) & (np.abs(beta) < _ZERO)] = np.nan
    return roots, vectors
