"""Compiled kernels for the first-order solution, one recursive block of equations at a time.

Within a block, A E x(t+1) + B x(t) + C x(t-1) + (terms already solved) = 0. Doubling finds how its
forward-looking variables depend on its own states, and a Sylvester equation how they depend on
earlier blocks. The matrices have a row only for such variables and states.

A kernel returns True only once it has proved the solution unique and stable, so that False means
"ask QZ".
"""

import numpy as np

from fancast.base.arrays import Array, IntArray
from fancast.dsge.dense import MOST_DOUBLINGS, add_row, dies_out, eliminate, inner, norm, part
from fancast.dsge.expectations import expect, find_policy
from fancast.statespace.simd import kernel

# How an entry of the Jacobians enters its block.
OWN, EARLIER, EARLIER_LEAD = range(3)


@kernel
def solve_blocks(
    slopes: Array,
    entries: IntArray,
    blocks: IntArray,
    states: IntArray,
    guess: Array,
    cutoff: float,
    solution: Array,
) -> bool:
    """Fill the zeroed `solution` = [T, R]: a row a variable, a column a state and then a shock.

    Row i of `blocks` holds where block i starts among variables, states and entries, and how many
    of its variables (the first) are forward-looking. `states` gives each state's row. An entry is
    (index in `slopes`, row, kind, target). `guess` is like `solution`, at other parameters.
    """
    width = solution.shape[1]
    for block in range(len(blocks) - 1):
        top, earlier, forward = blocks[block, 0], blocks[block, 1], blocks[block, 3]
        n, own = blocks[block + 1, 0] - top, blocks[block + 1, 1] - earlier
        right = n + forward
        work = np.zeros((n, right + width))  # [B, A, C and the rest]
        for e in range(blocks[block, 2], blocks[block + 1, 2]):
            slope, row, target = slopes[entries[e, 0]], entries[e, 1], entries[e, 3]
            if entries[e, 2] == OWN:
                work[row, target] += slope
            elif entries[e, 2] == EARLIER:
                add_row(work, row, right, slope, solution, target)
            else:
                for s in range(earlier):
                    if solution[target, s] != 0:
                        add_row(work, row, right, slope * solution[target, s], solution, states[s])

        policy = part(guess, top, forward, earlier, own)
        if forward and own and not find_policy(work, policy, states, top, earlier):
            return False
        expect(work, policy, states, top, earlier)
        if not eliminate(work):
            return False
        for i in range(n):
            for j in range(width):
                solution[top + i, j] = -work[i, right + j]
        if not _same(policy, solution, top, earlier):
            return False
        if own and not dies_out(_transition(solution, states, earlier, own), 1 / cutoff):
            return False
        if forward and not _look_ahead(work, solution, states, top, forward, earlier, cutoff):
            return False
    return norm(solution) < np.inf


@kernel
def gather(solution: Array, rows: IntArray, columns: IntArray) -> tuple[Array, Array]:
    """T and R for the states at `rows`. The first of them have the `columns` of the solution."""
    shocks = solution.shape[1] - len(columns)
    transition, response = np.zeros((len(rows), len(rows))), np.zeros((len(rows), shocks))
    for i in range(len(rows)):
        for j in range(len(columns)):
            transition[i, j] = solution[rows[i], columns[j]]
        for j in range(shocks):
            response[i, j] = solution[rows[i], len(columns) + j]
    return transition, response


@kernel
def newton_step(values: Array, entries: IntArray, n: int, point: Array) -> float:
    """Step towards the steady state, given residuals and then slopes. Returns the step's size."""
    work = np.zeros((n, n + 1))
    for e in range(len(entries)):
        work[entries[e, 0], entries[e, 1]] = values[n + e]
    for i in range(n):
        work[i, n] = values[i]
    if not eliminate(work):
        return np.nan
    size = 0.0
    for i in range(n):
        point[i] -= work[i, n]
        size += abs(work[i, n]) / (1 + abs(point[i]))
    return size


@inner
def _look_ahead(
    work: Array,
    solution: Array,
    states: IntArray,
    top: int,
    forward: int,
    earlier: int,
    cutoff: float,
) -> bool:
    """Add what is expected of earlier states, which move by P: solve Y = Y0 + F Y P by doubling.

    The block's other roots are the inverses of those of F, and must all be unstable.
    """
    n = len(work)
    f = part(work, 0, forward, n, forward)
    for i in range(forward):
        add_row(f, i, 0, -2.0, f, i)
    if not dies_out(f, cutoff):
        return False
    if not earlier:
        return True
    y, p = part(solution, top, forward, 0, earlier), _transition(solution, states, 0, earlier)
    for _ in range(MOST_DOUBLINGS):
        later = f @ (y @ p)
        for i in range(forward):
            add_row(y, i, 0, 1.0, later, i)
        if (norm(f) * norm(p)) ** 2 < 1e-14:
            break
        f, p = f @ f, p @ p
    else:
        return False
    expected = np.zeros((forward, solution.shape[1]))
    for i in range(forward):
        for s in range(earlier):
            add_row(expected, i, 0, y[i, s], solution, states[s])
    for i in range(n):
        for j in range(forward):
            add_row(solution, top + i, 0, -work[i, n + j], expected, j)
    return True


@inner
def _same(policy: Array, solution: Array, top: int, earlier: int) -> bool:
    """Whether acting on the expected policy brings that policy about."""
    gap = 0.0
    for i in range(policy.shape[0]):
        for j in range(policy.shape[1]):
            gap += abs(policy[i, j] - solution[top + i, earlier + j])
    return gap <= 1e-9 * (1 + norm(policy))


@inner
def _transition(solution: Array, states: IntArray, first: int, count: int) -> Array:
    transition = np.zeros((count, count))
    for i in range(count):
        for j in range(count):
            transition[i, j] = solution[states[first + i], first + j]
    return transition
