"""The likelihood of a stationary model by Chandrasekhar recursions, in square-root form.

From a stationary start the state's covariance falls each period by L'L, and L has only as many
rows as there are observables. Updating L is far cheaper than updating the covariance. Gaps are
usually said to rule this out, but each kind costs just one more row:

- A series that starts late adds a row to L when it starts.
- A later gap is treated as if it had been observed. The variance that this wrongly removes is
  carried beside the recursion as B'B, where B gains a row for each gap.

Everything is in the stacked form z, with the observables in the order in which they start.
"""

import numpy as np

from fancast.base.arrays import Array, IntArray
from fancast.statespace.rows import combine, multiply, padded, reflect, sum_of_squares
from fancast.statespace.simd import inner, kernel
from fancast.statespace.stacked import condition_on, predict, stationary_covariance

# Rounding errors are relative to the stationary variance. Where a forecast error has less than
# this share of it, the recursion gives up.
_LEAST_SHARE = 1e-9
_NEGLIGIBLE = 1e-22  # of the smallest forecast error variance: L or B has died out
_HALF_LOG_2PI = np.log(2 * np.pi) / 2


@kernel
def chandrasekhar(step: Array, shocks: Array, errors: Array, started: IntArray, out: Array) -> bool:
    """Put each period's log likelihood in `out`, and say whether they can be trusted.

    `errors` (T, p) are the observations less their means. `started[t]` series have begun by t.
    """
    (periods, p), m = errors.shape, len(step)
    covariance, stationary = stationary_covariance(step, shocks)
    if not stationary:
        return False
    # For a series that has begun, its gain. For the others, their covariance with z.
    gains = padded(p, p + m)
    predict(step, shocks, covariance[:, :m], padded(m, p + m), gains)
    least = np.empty(p)
    for i in range(p):
        least[i] = np.sqrt(_LEAST_SHARE * gains[i, i])

    # Row 0 is the mean of z, rows 1 to `falls` are L, and rows `p + 1` to `gaps` are B.
    room = 2 + m + 3 * p
    rows, ahead, gain, x = (
        padded(room, p + m),
        padded(room, p + m),
        padded(1, p + m),
        np.empty(room),
    )
    begun, falls, gaps = 0, 1, p + 1
    for t in range(periods):
        for i in range(begun):
            reflect(gains, i, rows, (1, falls), i, -1.0, x)
        for i in range(begun, p):
            for j in range(1, falls):
                combine(gains, i, 1.0, rows, j, -rows[j, i])
        for i in range(begun, started[t]):
            condition_on(gains, i)
            combine(rows, falls, 0.0, gains, i, 1.0)
            falls += 1
        begun = started[t]

        total, scale, smallest = 0.0, 1.0, np.inf
        for i in range(begun):
            if not gains[i, i] > least[i]:
                return False
            smallest = min(smallest, gains[i, i])
            if np.isnan(errors[t, i]):
                combine(rows, gaps, 0.0, gains, i, 1.0)
                gaps += 1
                continue
            if gaps > p + 1:
                combine(gain, 0, 0.0, gains, i, 1.0)
                reflect(gain, 0, rows, (p + 1, gaps), i, 1.0, x)
                spread = gain[0, i]
                error = (errors[t, i] - rows[0, i]) * (1 / spread)
                combine(rows, 0, 1.0, gain, 0, error)
            else:
                spread = gains[i, i]
                error = (errors[t, i] - rows[0, i]) * (1 / spread)
                combine(rows, 0, 1.0, gains, i, error)
            total, scale = total + error * error / 2 + _HALF_LOG_2PI, scale * spread
            if not 1e-100 < scale < 1e100:
                total, scale = total + np.log(scale), 1.0
        out[t] = -total - np.log(scale)

        if gaps > 1 + 2 * p + m:
            gaps = _shorten(rows, (p + 1, gaps), p, m, x)
        multiply(rows[:falls, p : p + m], step, ahead)
        if gaps > p + 1:
            multiply(rows[p + 1 : gaps, p : p + m], step, ahead[p + 1 :])
        rows, ahead = ahead, rows
        if t % 8 == 7:
            if sum_of_squares(rows[1:falls]) < _NEGLIGIBLE * smallest**2:
                falls = 1
            if sum_of_squares(rows[p + 1 : gaps]) < _NEGLIGIBLE * smallest**2:
                gaps = p + 1
    return True


@inner
def _shorten(rows: Array, span: tuple[int, int], p: int, m: int, x: Array) -> int:
    """Make B triangular in the states, so that m rows hold it. Returns the new end of `span`."""
    first, end = span
    for j in range(m):
        reflect(rows, first + j, rows, (first + j + 1, end), p + j, 1.0, x)
    return first + m
