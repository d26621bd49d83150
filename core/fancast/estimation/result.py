"""What an estimation leaves."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fancast.base.arrays import Array
from fancast.estimation.diagnostics import convergence_warning, effective_size, geweke, rhat

COLUMNS = ("mode", "mean", "std", "p05", "p95", "ess", "rhat", "geweke")


@dataclass(frozen=True)
class Estimate:
    """Draws of a posterior. If only the mode was sought, it is the one draw."""

    model: str
    sampler: str  # "mode", "rwmh" or "smc"
    summary: pd.DataFrame  # a row for each parameter, with COLUMNS
    chains: Array  # (chains, draws, parameters)
    log_posterior: Array  # (chains, draws)
    log_marginal_likelihood: float
    data: pd.DataFrame  # the observations, with their dates as text
    # seed, presample, frequency, fingerprint, log_posterior_at_mode and
    # log_marginal_likelihood_error; from a sampler also acceptance, and thinning or stages
    details: Mapping[str, float | int | str]

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.summary.index)

    @property
    def draws(self) -> pd.DataFrame:
        """All the chains together, with a column for each parameter."""
        return pd.DataFrame(self.chains.reshape(-1, len(self.names)), columns=list(self.names))

    @property
    def mode(self) -> dict[str, float]:
        return self.summary["mode"].to_dict()

    @property
    def mean(self) -> dict[str, float]:
        return self.summary["mean"].to_dict()

    @property
    def span(self) -> tuple[pd.Period, pd.Period] | None:
        """The first and last dates that have data, if the data had dates."""
        if not (frequency := self.details.get("frequency")):
            return None
        first, last = self.data.dropna(how="all").index[[0, -1]]
        return pd.Period(first, frequency), pd.Period(last, frequency)

    @property
    def warning(self) -> str | None:
        """Why the draws should not be relied on, if so."""
        return None if self.sampler == "mode" else convergence_warning(self.summary)

    def sample(self, count: int, random: np.random.Generator) -> list[dict[str, float]]:
        """`count` sets of parameters, spread evenly over the draws from a random offset."""
        draws = self.draws
        rows = ((random.random() + np.arange(count)) * len(draws) / count).astype(int)
        return draws.iloc[rows].to_dict("records")


def summarise(names: tuple[str, ...], mode: Array, chains: Array, ordered: bool) -> pd.DataFrame:
    """The summary of draws (chains, draws, d). Geweke's test needs them `ordered` in time."""
    rows = [
        (at_mode, x.mean(), x.std(ddof=1), *np.quantile(x, [0.05, 0.95]), *_checks(x, ordered))
        for at_mode, x in zip(mode, np.moveaxis(chains, -1, 0), strict=True)
    ]
    return summary_table(names, np.array(rows))


def summary_table(names: tuple[str, ...], rows: Array) -> pd.DataFrame:
    return pd.DataFrame(rows, pd.Index(names, name="parameter"), list(COLUMNS))


def _checks(draws: Array, ordered: bool) -> tuple[float, float, float]:
    return effective_size(draws), rhat(draws), geweke(draws) if ordered else np.nan
