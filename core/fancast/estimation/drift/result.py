"""What a time-varying estimation leaves."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import xarray as xr

from fancast.base.errors import FancastError, suggest
from fancast.estimation.diagnostics import LEAST_ESS, MOST_RHAT
from fancast.estimation.result import COLUMNS, Estimate

PATH_COLUMNS = (*COLUMNS, "geweke_p", "inefficiency")


@dataclass(frozen=True)
class Drift:
    """Draws of the quasi-posterior at every date. A constant parameter has the same at each."""

    model: str
    sampler: str  # "mode", "rwmh", "smc", "block" or "gibbs"
    draws: xr.DataArray  # (date, chain, draw, parameter), with the dates as text
    statistics: xr.Dataset  # PATH_COLUMNS (date, parameter), and `drifting` (parameter)
    data: pd.DataFrame  # the observations
    details: Mapping[str, float | int | str]  # kernel, bandwidth, seed and the sampler's own

    @property
    def dates(self) -> list[str]:
        return [str(date) for date in self.draws["date"].values]

    @property
    def names(self) -> list[str]:
        return [str(name) for name in self.draws["parameter"].values]

    @property
    def drifting(self) -> list[str]:
        return [name for name in self.names if self.statistics["drifting"].sel(parameter=name)]

    @property
    def summary(self) -> pd.DataFrame:
        """A row for each parameter and date."""
        table = self.statistics.to_dataframe(["parameter", "date"]).reset_index("date")
        place = PATH_COLUMNS.index("rhat") + 1
        return table[[*PATH_COLUMNS[:place], "date", *PATH_COLUMNS[place:]]]

    def at(self, date: str | pd.Period | None = None) -> Estimate:
        """One date's quasi-posterior. The default is the last, the one to forecast from."""
        dates = self.dates
        date = dates[-1] if date is None else str(date)
        if date not in dates:
            raise FancastError(f'no estimate for "{date}". Choose from {dates[0]} to {dates[-1]}.')
        summary = self.statistics.sel(date=date).to_dataframe()[list(COLUMNS)]
        chains = self.draws.sel(date=date).to_numpy()
        heights = np.full(chains.shape[:2], np.nan)
        details = {**self.details, "date": date}
        return Estimate(
            self.model, self.sampler, summary, chains, heights, np.nan, self.data, details
        )

    def paths(self, parameters: Sequence[str] = ()) -> pd.DataFrame:
        """`date, mean, p05, p95` of some parameters, by default all."""
        for name in parameters:
            if name not in self.names:
                raise FancastError(f'the estimate has no "{name}". {suggest(name, self.names)}')
        return self.summary.loc[
            list(dict.fromkeys(parameters or self.names)), ["date", "mean", "p05", "p95"]
        ]

    def diagnostics(self) -> pd.DataFrame:
        """How well each parameter was sampled, over all the dates."""
        if self.sampler == "mode":
            raise FancastError("the estimate is a mode, with no draws to check. Use a sampler.")
        table = self.summary.assign(
            rejected=lambda t: (t.geweke_p < 0.05).where(t.geweke_p.notna())
        )
        return (
            table.astype({"rejected": float})
            .groupby("parameter", sort=False)
            .agg(
                least_ess=("ess", "min"),
                median_ess=("ess", "median"),
                largest_rhat=("rhat", "max"),
                median_inefficiency=("inefficiency", "median"),
                largest_inefficiency=("inefficiency", "max"),
                geweke_rejections=("rejected", "mean"),
            )
        )

    @property
    def warning(self) -> str | None:
        """Why the draws should not be relied on, if so."""
        table = self.summary
        failed = ~((table["rhat"] <= MOST_RHAT) & (table["ess"] >= LEAST_ESS))
        if self.sampler == "mode" or not failed.any():
            return None
        worst = table.iloc[table["ess"].fillna(0).argmin()]
        return (
            f"R-hat is above {MOST_RHAT} or the effective sample size is below {LEAST_ESS} in "
            f"{failed.sum():,} of {len(table):,} rows of the summary. The least is "
            f"{worst['ess']:.0f}, for {worst.name} in {worst['date']}. Take more draws."
        )
