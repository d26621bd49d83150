"""Why a model has no unique stable solution, in terms of its variables and equations."""

import numpy as np
from numpy.typing import NDArray

from fancast.base.arrays import Array
from fancast.dsge.jacobians import Jacobians
from fancast.dsge.qz import Outcome, Verdict, solve_by_qz
from fancast.dsge.solution import SolutionError
from fancast.dsge.system import System
from fancast.dsge.wording import counted, heaviest, listing

_NO_ROOT = 0.737 + 0.291j  # any point will do at which a sound model is not singular


def diagnose(system: System, jacobians: Jacobians, outcome: Outcome) -> SolutionError:
    explain = {Verdict.SINGULAR: _singular, Verdict.RANK: _rank}.get(outcome.verdict, _miscount)
    return SolutionError(f"{system.name}: {explain(system, jacobians, outcome)}")


def check_derivatives(system: System, slopes: Array, levels: Array) -> None:
    if lost := [system.variables[i] for i in np.flatnonzero(~np.isfinite(levels))]:
        raise SolutionError(
            f"{system.name}: loglinear needs a positive steady state, which {listing(lost)} lack. "
            "Remove the option, or define these variables as gross rates or levels."
        )
    if len(rows := np.unique(system.entries[~np.isfinite(slopes), 0])):
        raise SolutionError(
            f"{system.name}: at the steady state, there is no finite derivative of "
            f"{listing([system.equations[i] for i in rows], 3)}. Look for a division by zero, or a "
            "log or power of a number that is not positive."
        )


def _miscount(system: System, jacobians: Jacobians, outcome: Outcome) -> str:
    moduli = np.abs(outcome.roots)
    unstable = moduli >= system.cutoff
    counts = (
        f"{counted(unstable.sum(), 'unstable root')} for "
        f"{counted(len(jacobians.forward), 'forward-looking variable')}"
    )
    many = outcome.verdict is Verdict.MANY
    roots = outcome.roots[~unstable if many else unstable]
    root, rows = _suspect(jacobians, roots, outcome.verdict, system.cutoff)
    equations, variables = _directions(jacobians, root)
    equations = equations * np.isin(np.arange(len(equations)), rows)
    where = (
        f"loads on {heaviest(variables, system.variables)}, through "
        f"{heaviest(equations, system.equations, 3)}"
    )
    if many:
        return (
            f"no unique solution (indeterminacy): {counts}. The stable root {abs(root):.4g} "
            f"{where}. Check that policy responds strongly enough, and that no state is written "
            "with a lead."
        )
    return (
        f"no stable solution: {counts}. The explosive root {abs(root):.4g} {where}. Check the "
        "persistence of these variables, and that stocks enter with a lag."
    )


def _suspect(
    jacobians: Jacobians, roots: NDArray, verdict: Verdict, cutoff: float
) -> tuple[complex, NDArray]:
    """The root nearest 1 on the wrong side, within a block of equations that has too many there.

    Also returns those equations. Otherwise a persistent shock would take the blame for every
    indeterminacy.
    """
    from fancast.dsge.structure import recursive_blocks

    scaled = jacobians.equilibrated()[0]
    held = (scaled.lead != 0) | (scaled.current != 0) | (scaled.lag != 0)
    rows, columns = np.argwhere(held).T
    blocks = [np.ix_(*block) for block in recursive_blocks(rows, columns, len(held))]
    suspects = [block for block in blocks if _verdict_alone(scaled, block, cutoff) is verdict]
    candidates = sorted(np.where(np.abs(roots) < 1e12, roots, 1e12), key=lambda x: abs(abs(x) - 1))
    for root in candidates[:30]:
        matrix = _polynomial(scaled, root)
        for block in suspects:
            if np.linalg.svd(matrix[block], compute_uv=False)[-1] < 1e-9:
                return root, block[0]
    return candidates[0], np.arange(len(held))


def _verdict_alone(jacobians: Jacobians, block: tuple[NDArray, ...], cutoff: float) -> Verdict:
    lead, current, lag = jacobians.lead[block], jacobians.current[block], jacobians.lag[block]
    forward, past = (np.flatnonzero(part.any(axis=0)) for part in (lead, lag))
    return solve_by_qz(Jacobians(lead, current, lag, lead[:, :0], forward, past), cutoff).verdict


def _rank(system: System, jacobians: Jacobians, outcome: Outcome) -> str:
    states = [system.variables[i] for i in jacobians.predetermined]
    jumps = [system.variables[i] for i in jacobians.forward]
    return (
        "the rank condition fails: there are as many unstable roots as forward-looking variables "
        f"({listing(jumps)}), but these cannot offset an explosive path of "
        f"{heaviest(outcome.unmatched, states)}. One part of the model explodes while another is "
        "indeterminate: check the timing and the persistence in both."
    )


def _singular(system: System, jacobians: Jacobians, outcome: Outcome) -> str:
    equations, variables = _directions(jacobians, _NO_ROOT)
    return (
        "the equations are singular (a rank failure): "
        f"{heaviest(equations, system.equations, 6, 1e-3)} are not independent at first order, so "
        f"nothing determines {heaviest(variables, system.variables, 6)}. Replace an equation that "
        "repeats others, or look for a coefficient that is zero."
    )


def _directions(jacobians: Jacobians, root: complex) -> tuple[NDArray, NDArray]:
    """The combinations of equations and of variables that vanish at a root."""
    left, _, right = np.linalg.svd(_polynomial(jacobians.equilibrated()[0], root))
    return left[:, -1], right[-1]


def _polynomial(jacobians: Jacobians, root: complex) -> NDArray:
    matrix = jacobians.lead * root**2 + jacobians.current * root + jacobians.lag
    return matrix / max(1, abs(root))
