"""The anticipated shocks that keep a rate at its bound (Holden and Paetz 2012), draw by draw.

Each quarter agents expect the rate to stand above the bound by q + M y, where y are the policy
shocks announced for the quarters ahead. These solve the complementarity problem

    y >= 0,   q + M y >= 0,   y'(q + M y) = 0.
"""

import numpy as np
from numba import njit

from fancast.base.arrays import Array, BoolArray

_ROUNDING = 1e-13
_BOLD_GUESSES = 8
_MOST_GUESSES = 100


def announce(surprises: Array, response: Array) -> tuple[Array, BoolArray]:
    """Each quarter's revision of y, (draws, quarters, ahead), and the draws with no such y.

    surprises[d, t, s] is what quarter t adds to the expected distance from the bound in quarter s.
    response[s, h] is the rate s quarters after news of a shock h quarters ahead.
    In a quarter with no solution, the bound comes as a surprise.
    """
    draws, quarters, _ = surprises.shape
    news, unforeseen = np.zeros((draws, quarters, response.shape[1])), np.zeros(draws, bool)
    _announce(np.ascontiguousarray(surprises), np.ascontiguousarray(response), news, unforeseen)
    return news, unforeseen


@njit(cache=True, error_model="numpy")
def _announce(surprises: Array, response: Array, news: Array, unforeseen: BoolArray) -> None:
    length, ahead = response.shape
    work = np.zeros((ahead, ahead + 1))
    for draw in range(len(surprises)):
        path, planned = np.zeros(length), np.zeros(ahead + 1)
        q, y = np.zeros(ahead), np.zeros(ahead)
        for t in range(news.shape[1]):
            for s in range(t, length):
                path[s] += surprises[draw, t, s]
            for s in range(ahead):
                q[s] = path[t + s]
            for h in range(ahead):
                planned[h] = planned[h + 1]
                if planned[h] != 0:
                    for s in range(ahead):
                        q[s] -= response[s, h] * planned[h]
            # A long spell can have no solution, and one cut short by the window can explode.
            if not _complementary(q, response, y, work) or y[ahead - 1] > 0:
                unforeseen[draw] = True
                for h in range(ahead):
                    y[h] = 0 if h else max(-q[0] / response[0, 0], 0)
            for h in range(ahead):
                change = news[draw, t, h] = y[h] - planned[h]
                planned[h] = y[h]
                if change != 0:
                    for s in range(t, length):
                        path[s] += response[s - t, h] * change


@njit(cache=True, error_model="numpy")
def _complementary(q: Array, M: Array, y: Array, work: Array) -> bool:
    """Guess the quarters at the bound, starting from none, and correct the guess until it holds.

    The first guesses correct every wrong quarter. Later ones correct only the earliest, which
    cannot cycle if there is a unique solution (Murty 1974).
    """
    binding = np.zeros(len(q), np.bool_)
    for guess in range(_MOST_GUESSES):
        if not _hold(q, M, binding, y, work):
            return False
        right = True
        for s in range(len(q)):
            slack = y[s]
            if not binding[s]:
                slack = q[s]
                for h in range(len(q) if guess else 0):
                    slack += M[s, h] * y[h]
            if slack < -_ROUNDING and (right or guess < _BOLD_GUESSES):
                binding[s], right = not binding[s], False
        if right:
            return True
    return False


@njit(cache=True, error_model="numpy")
def _hold(q: Array, M: Array, binding: BoolArray, y: Array, work: Array) -> bool:
    """Set y so that the rate is at the bound in the `binding` quarters, by Gaussian elimination.

    A pivot that is not positive marks a spell so long that tighter policy would lower the rate.
    """
    n = 0
    for s in range(len(y)):
        y[s] = 0
    at = np.zeros(len(binding), np.int64)
    for s in range(len(binding)):
        if binding[s]:
            at[n] = s
            n += 1
    for i in range(n):
        for j in range(n):
            work[i, j] = M[at[i], at[j]]
        work[i, n] = -q[at[i]]
    for i in range(n):
        if not work[i, i] > 0:
            return False
        for below in range(i + 1, n):
            ratio = work[below, i] / work[i, i]
            for j in range(i + 1, n + 1):
                work[below, j] -= ratio * work[i, j]
    for i in range(n - 1, -1, -1):
        for j in range(i + 1, n):
            work[i, n] -= work[i, j] * y[at[j]]
        y[at[i]] = work[i, n] / work[i, i]
    return True
