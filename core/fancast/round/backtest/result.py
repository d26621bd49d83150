"""A finished backtest."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from fancast.round.manifest import Variable

STAGES = ("ensemble", "unconditional", "conditional")
ALTERNATIVES = ("hard", "equal", "selection")


@dataclass(frozen=True, eq=False, repr=False)
class Backtest:
    """Forecasts from many origins, and their scores. docs/backtests.md describes each table."""

    title: str
    origins: pd.PeriodIndex
    seed: int
    registry: str  # its text
    variables: dict[str, Variable]
    notes: tuple[str, ...]
    forecasts: pd.DataFrame  # of the three stages
    benchmarks: pd.DataFrame  # the same columns, for every other source
    scores: pd.DataFrame
    comparisons: pd.DataFrame
    ratios: pd.DataFrame
    weights: pd.DataFrame  # variable, origin, horizon, ensemble, across
    densities: pd.DataFrame  # variable, horizon, ensemble, value, density; at the last origin
    exchange: dict[str, pd.DataFrame]  # outturns, points and quantiles, for forecast-evaluation

    def __repr__(self) -> str:
        return f"<Backtest {self.origins[0]} to {self.origins[-1]}: {', '.join(self.variables)}>"

    def save(self, folder: str | os.PathLike[str], extras: Mapping[str, str] | None = None) -> None:
        """Write the folder in one step. `extras` are further text files, by name."""
        from fancast.round.backtest.store import save_backtest

        save_backtest(self, Path(folder), extras or {})
