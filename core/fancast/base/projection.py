"""A forecast as a linear function of standard normals (Bache et al. 2010, eq. 10)."""

from dataclasses import dataclass

import pandas as pd

from fancast.base.arrays import Array


@dataclass(frozen=True, eq=False)
class Projection:
    """Y = mean + loading z, with z standard normal.

    The first `unknowns` elements of z stand for doubt about the starting point. The rest are the
    shocks, date by date. The dates begin some quarters before the forecast, because a measure such
    as growth on a year earlier reaches back into quarters that may not have been observed.
    """

    variables: tuple[str, ...]
    dates: pd.PeriodIndex
    mean: Array  # (dates, variables)
    loading: Array  # (dates, variables, z)
    shocks: tuple[str, ...]
    shock_dates: pd.PeriodIndex  # from the origin; past the last date if shocks are anticipated
    shock_factor: Array  # (shocks, shocks), from standard normals to the shocks' own units
    bound: int = 0  # how many of the first unknowns are not normals, but a lower bound's shocks

    @property
    def origin(self) -> pd.Period:
        return self.shock_dates[0]

    @property
    def size(self) -> int:
        return self.loading.shape[-1]

    @property
    def unknowns(self) -> int:
        return self.size - len(self.shock_dates) * len(self.shocks)

    def by_shock(self, normals: Array) -> Array:
        """The shocks' part of (..., z), as a view of shape (..., shock dates, shocks)."""
        shape = (*normals.shape[:-1], len(self.shock_dates), len(self.shocks))
        return normals[..., self.unknowns :].reshape(shape)
