"""Compiled kernels for the first-order solution, one recursive block of equations at a time.

Within a block, A E x(t+1) + B x(t) + C x(t-1) + (terms already solved) = 0. Doubling finds how its
forward-looking variables depend on its own states (Anderson 1978), and a Sylvester equation how
they depend on earlier blocks. The matrices have a row only for such variables and states.

A kernel returns True only once it has proved the solution unique and stable, so that False means
"ask QZ". The loops are explicit because array expressions are slow to compile. All kernels are in
one file because numba's cache does not notice a change in another.
"""

import numpy as np
from numba import njit

from fancast.base.arrays import Array, IntArray

# How an entry of the Jacobians enters its block.
OWN, EARLIER, EARLIER_LEAD = range(3)

_MOST_DOUBLINGS = 40

_kernel = njit(cache=True, error_model="numpy", fastmath={"contract", "reassoc"})


@_kernel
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
                _add_row(work, row, right, slope, solution, target)
            else:
                for s in range(earlier):
                    if solution[target, s] != 0:
                        _add_row(work, row, right, slope * solution[target, s], solution, states[s])

        policy = _part(guess, top, forward, earlier, own)
        if forward and own and not _find_policy(work, policy, states, top, earlier):
            return False
        _expect(work, policy, states, top, earlier)
        if not _eliminate(work):
            return False
        for i in range(n):
            for j in range(width):
                solution[top + i, j] = -work[i, right + j]
        if not _same(policy, solution, top, earlier):
            return False
        if own and not _dies_out(_transition(solution, states, earlier, own), 1 / cutoff):
            return False
        if forward and not _look_ahead(work, solution, states, top, forward, earlier, cutoff):
            return False
    return _norm(solution) < np.inf


@_kernel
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


@_kernel
def newton_step(values: Array, entries: IntArray, n: int, point: Array) -> float:
    """Step towards the steady state, given residuals and then slopes. Returns the step's size."""
    work = np.zeros((n, n + 1))
    for e in range(len(entries)):
        work[entries[e, 0], entries[e, 1]] = values[n + e]
    for i in range(n):
        work[i, n] = values[i]
    if not _eliminate(work):
        return np.nan
    size = 0.0
    for i in range(n):
        point[i] -= work[i, n]
        size += abs(work[i, n]) / (1 + abs(point[i]))
    return size


@_kernel
def _find_policy(work: Array, policy: Array, states: IntArray, top: int, earlier: int) -> bool:
    """Replace the guess in `policy` by X, where forward variables f(t) = X s(t-1).

    With w(t) = f(t) - guess s(t-1), the block says, over a span of k = 1 periods,
        s(t+k-1) = E s(t-1) + G w(t+k),    w(t) = H s(t-1) + F w(t+k).
    Joining two spans doubles k, and H tends to X - guess. The guess keeps B invertible.
    """
    n, (forward, own) = len(work), policy.shape
    first = _part(work, 0, n, 0, n + forward + own)
    for i in range(n):
        for j in range(own):
            first[i, n + forward + j] = work[i, n + forward + earlier + j]
    _expect(first, policy, states, top, earlier)
    if not _eliminate(first):
        return False
    e, g = np.zeros((own, own)), np.zeros((own, forward))
    h, f = np.zeros((forward, own)), np.zeros((forward, forward))
    for i in range(own):
        row = states[earlier + i] - top
        for j in range(own):
            e[i, j] = -first[row, n + forward + j]
        for j in range(forward):
            g[i, j] = -first[row, n + j]
    for i in range(forward):
        for j in range(own):
            h[i, j] = -first[i, n + forward + j] - policy[i, j]
        for j in range(forward):
            f[i, j] = -first[i, n + j]
    for _ in range(_MOST_DOUBLINGS):
        if _norm(e) * _norm(f) < 1e-13:
            for i in range(forward):
                _add_row(policy, i, 0, 1.0, h, i)
            return True
        if not _join_spans(e, g, h, f):
            break
    return False


@_kernel
def _join_spans(e: Array, g: Array, h: Array, f: Array) -> bool:
    """With S = (I - GH)^-1 [E, GF],
    [E, G] <- E S + [0, G]  and  [H, F] <- F (H S + [0, F]) + [H, 0]."""
    own, forward = g.shape
    gh, gf = g @ h, g @ f
    work = np.zeros((own, 2 * own + forward))
    for i in range(own):
        for j in range(own):
            work[i, j] = (i == j) - gh[i, j]
            work[i, own + j] = e[i, j]
        for j in range(forward):
            work[i, 2 * own + j] = gf[i, j]
    if not _eliminate(work):
        return False
    middle = _part(work, 0, own, own, own + forward)
    ahead = h @ middle
    for i in range(forward):
        _add_row(ahead, i, own, 1.0, f, i)
    upper, lower = e @ middle, f @ ahead
    for i in range(own):
        for j in range(own):
            e[i, j] = upper[i, j]
        for j in range(forward):
            g[i, j] += upper[i, own + j]
    for i in range(forward):
        for j in range(own):
            h[i, j] += lower[i, j]
        for j in range(forward):
            f[i, j] = lower[i, own + j]
    return True


@_kernel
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
    f = _part(work, 0, forward, n, forward)
    for i in range(forward):
        _add_row(f, i, 0, -2.0, f, i)
    if not _dies_out(f, cutoff):
        return False
    if not earlier:
        return True
    y, p = _part(solution, top, forward, 0, earlier), _transition(solution, states, 0, earlier)
    for _ in range(_MOST_DOUBLINGS):
        later = f @ (y @ p)
        for i in range(forward):
            _add_row(y, i, 0, 1.0, later, i)
        if (_norm(f) * _norm(p)) ** 2 < 1e-14:
            break
        f, p = f @ f, p @ p
    else:
        return False
    expected = np.zeros((forward, solution.shape[1]))
    for i in range(forward):
        for s in range(earlier):
            _add_row(expected, i, 0, y[i, s], solution, states[s])
    for i in range(n):
        for j in range(forward):
            _add_row(solution, top + i, 0, -work[i, n + j], expected, j)
    return True


@_kernel
def _expect(work: Array, policy: Array, states: IntArray, top: int, earlier: int) -> None:
    """B <- B + A X: put the policy in place of the block's own expectations."""
    n, (forward, own) = len(work), policy.shape
    for i in range(n):
        for k in range(forward):
            if work[i, n + k] != 0:
                for j in range(own):
                    work[i, states[earlier + j] - top] += work[i, n + k] * policy[k, j]


@_kernel
def _eliminate(work: Array) -> bool:
    """Turn [M, N] into [., M^-1 N] by Gauss-Jordan with row pivots. False if M looks singular."""
    n, width = work.shape
    for k in range(n):
        pivot, largest = k, 0.0
        for i in range(n):
            largest = max(largest, abs(work[i, k]))
            if i > k and abs(work[i, k]) > abs(work[pivot, k]):
                pivot = i
        if not abs(work[pivot, k]) > 1e-11 * max(largest, 1e-2):
            return False
        if pivot != k:
            for j in range(width):
                work[k, j], work[pivot, j] = work[pivot, j], work[k, j]
        scale = 1 / work[k, k]
        for j in range(width):
            work[k, j] *= scale
        for i in range(n):
            factor = work[i, k]
            if factor != 0 and i != k:
                for j in range(width):
                    work[i, j] -= factor * work[k, j]
    return True


@_kernel
def _dies_out(matrix: Array, scale: float) -> bool:
    """Whether every root of scale * matrix is inside the unit circle: some power is then small."""
    power = np.zeros(matrix.shape)
    for i in range(len(matrix)):
        _add_row(power, i, 0, scale, matrix, i)
    for _ in range(_MOST_DOUBLINGS):
        norm = _norm(power)
        if not 1 <= norm < 1e6:  # beyond that, rounding error could decide
            return norm < 1
        power = power @ power
    return False


@_kernel
def _same(policy: Array, solution: Array, top: int, earlier: int) -> bool:
    """Whether acting on the expected policy brings that policy about."""
    gap = 0.0
    for i in range(policy.shape[0]):
        for j in range(policy.shape[1]):
            gap += abs(policy[i, j] - solution[top + i, earlier + j])
    return gap <= 1e-9 * (1 + _norm(policy))


@_kernel
def _transition(solution: Array, states: IntArray, first: int, count: int) -> Array:
    transition = np.zeros((count, count))
    for i in range(count):
        for j in range(count):
            transition[i, j] = solution[states[first + i], first + j]
    return transition


@_kernel
def _part(matrix: Array, top: int, rows: int, left: int, columns: int) -> Array:
    part = np.zeros((rows, columns))
    for i in range(rows):
        for j in range(columns):
            part[i, j] = matrix[top + i, left + j]
    return part


@_kernel
def _add_row(target: Array, row: int, left: int, weight: float, source: Array, of: int) -> None:
    for j in range(source.shape[1]):
        target[row, np.uint64(left + j)] += weight * source[of, j]


@_kernel
def _norm(matrix: Array) -> float:
    total = 0.0
    for i in range(matrix.shape[0]):
        for j in range(matrix.shape[1]):
            total += matrix[i, j] ** 2
    return np.sqrt(total)
