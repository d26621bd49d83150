"""How a block's forward-looking variables depend on its own states, by doubling (Anderson 1978)."""

import numpy as np

from fancast.base.arrays import Array, IntArray
from fancast.dsge.dense import MOST_DOUBLINGS, add_row, eliminate, inner, norm, part


@inner
def find_policy(work: Array, policy: Array, states: IntArray, top: int, earlier: int) -> bool:
    """Replace the guess in `policy` by X, where forward variables f(t) = X s(t-1).

    With w(t) = f(t) - guess s(t-1), the block says, over a span of k = 1 periods,
        s(t+k-1) = E s(t-1) + G w(t+k),    w(t) = H s(t-1) + F w(t+k).
    Joining two spans doubles k, and H tends to X - guess. The guess keeps B invertible.
    """
    n, (forward, own) = len(work), policy.shape
    first = part(work, 0, n, 0, n + forward + own)
    for i in range(n):
        for j in range(own):
            first[i, n + forward + j] = work[i, n + forward + earlier + j]
    expect(first, policy, states, top, earlier)
    if not eliminate(first):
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
    for _ in range(MOST_DOUBLINGS):
        if norm(e) * norm(f) < 1e-13:
            for i in range(forward):
                add_row(policy, i, 0, 1.0, h, i)
            return True
        if not _join_spans(e, g, h, f):
            break
    return False


@inner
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
    if not eliminate(work):
        return False
    middle = part(work, 0, own, own, own + forward)
    ahead = h @ middle
    for i in range(forward):
        add_row(ahead, i, own, 1.0, f, i)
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


@inner
def expect(work: Array, policy: Array, states: IntArray, top: int, earlier: int) -> None:
    """B <- B + A X: put the policy in place of the block's own expectations."""
    n, (forward, own) = len(work), policy.shape
    for i in range(n):
        for k in range(forward):
            if work[i, n + k] != 0:
                for j in range(own):
                    work[i, states[earlier + j] - top] += work[i, n + k] * policy[k, j]
