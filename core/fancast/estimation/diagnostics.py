"""Whether chains have converged. Draws are arrays (chains, draws) of one quantity."""

from typing import Any

import numpy as np
import pandas as pd

from fancast.base.arrays import Array
from fancast.base.errors import some

MOST_RHAT = 1.05
LEAST_ESS = 100
_MOST_NAMED = 5


def effective_size(draws: Array) -> float:
    """The bulk effective sample size (Vehtari and others 2021)."""
    return _measure("ess", draws)


def rhat(draws: Array) -> float:
    """Rank-normalised split R-hat. One chain is compared with itself, half against half."""
    if len(draws) == 1:
        draws = draws[:, draws.shape[1] % 2 :].reshape(2, -1)
    return _measure("rhat", draws)


def geweke(draws: Array) -> float:
    """The mean of the chains' first tenths less that of their last halves, in standard errors."""
    length = draws.shape[1]
    early, late = draws[:, : max(1, length // 10)], draws[:, length // 2 :]
    error = np.hypot(_measure("mcse", early), _measure("mcse", late))
    return float((early.mean() - late.mean()) / error) if error > 0 else np.nan


def convergence_warning(summary: pd.DataFrame) -> str | None:
    """What is wrong with the draws that a summary describes, if anything."""
    # One of many parameters often fails Geweke's test by chance, so its limit is a wide one.
    failures = {
        f"R-hat is above {MOST_RHAT}": ~(summary["rhat"] <= MOST_RHAT),
        f"the effective sample size is below {LEAST_ESS}": ~(summary["ess"] >= LEAST_ESS),
        "Geweke's statistic is beyond 4": summary["geweke"].abs() > 4,
    }
    found = [
        f"{finding} for {some(list(summary.index[failed]), _MOST_NAMED)}"
        for finding, failed in failures.items()
        if failed.any()
    ]
    if not found:
        return None
    return f"the sampler has not converged: {'; '.join(found)}. Do not rely on it: take more draws."


def _measure(name: str, draws: Array) -> Any:
    from arviz_stats.base import array_stats  # slow to import

    if draws.shape[1] < 4 or np.ptp(draws) == 0:
        return np.nan
    with np.errstate(all="ignore"):
        return float(getattr(array_stats, name)(draws))
