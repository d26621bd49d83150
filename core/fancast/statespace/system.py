"""The linear Gaussian state-space form."""

from dataclasses import dataclass

from fancast.base.arrays import Array


@dataclass(frozen=True)
class StateSpace:
    """s(t) = T s(t-1) + R e(t),  y(t) = d + Z s(t) + u(t),  e ~ N(0, I),  u ~ N(0, H).

    With n states, k shocks and p observables.
    """

    transition: Array  # T, (n, n)
    shock_loading: Array  # R, (n, k)
    design: Array  # Z, (p, n)
    intercept: Array  # d, (p,)
    noise_covariance: Array  # H, (p, p)
