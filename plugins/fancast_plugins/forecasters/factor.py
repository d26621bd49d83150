"""A VAR of the target and the principal components of other series."""

from collections.abc import Sequence

import numpy as np
from pydantic import Field

from fancast import FancastError, History
from fancast.base.arrays import Array
from fancast_plugins.forecasters.detrending import Detrend, Gaps, detrended
from fancast_plugins.forecasters.var import Autoregressive

_FEWEST_QUARTERS = 20


class Factor(Autoregressive):
    """A VAR of the target and the first principal components of the other series."""

    detrend: Detrend = "none"
    factors: int = Field(1, ge=1, le=12)
    series: tuple[str, ...] | None = Field(None, description="every other series, if null")

    def inputs(self) -> Sequence[str]:
        return self.series or ()

    def gaps(self, history: History) -> Gaps:
        named = self.series or _frequent_series(history)
        series = history.with_target([name for name in named if name in history.data])
        panel = history.panel(series)

        def compute() -> Gaps:
            sample, observed = components(panel.sample[:, 1:], panel.observed[:, 1:], self.factors)
            sample = np.column_stack([panel.sample[:, 0], sample])
            observed = np.column_stack([panel.observed[:, 0], observed])
            return detrended(sample, observed, self.detrend)

        return history.remember((Factor, series, self.factors, self.detrend), compute)


def components(sample: Array, observed: Array, count: int) -> tuple[Array, Array]:
    """Both panels' scores on the first principal components of the standardised sample."""
    usable = np.isfinite(sample).sum(axis=0) >= _FEWEST_QUARTERS
    usable[usable] = np.nanstd(sample[:, usable], axis=0) > 0
    if usable.sum() < count:
        raise FancastError(
            f"{count} factors need as many other series with {_FEWEST_QUARTERS} quarters of data, "
            f"and there are {usable.sum()}. Give it more series or fewer factors."
        )
    sample, observed = sample[:, usable], observed[:, usable]
    centre, scale = np.nanmean(sample, axis=0), np.nanstd(sample, axis=0)
    sample, observed = (sample - centre) / scale, (observed - centre) / scale
    loadings = np.linalg.svd(np.nan_to_num(sample), full_matrices=False)[2][:count].T
    return _scores(sample, loadings), _scores(observed, loadings)


def _scores(values: Array, loadings: Array) -> Array:
    """Each quarter's least-squares factors, where at least half the series are known."""
    known = np.isfinite(values)
    enough = known.sum(axis=1) >= max(loadings.shape[1], len(loadings) / 2)
    information = np.einsum("ti,ij,ik->tjk", known[enough], loadings, loadings)
    projected = np.nan_to_num(values[enough]) @ loadings
    scores = np.full((len(values), loadings.shape[1]), np.nan)
    scores[enough] = (np.linalg.pinv(information, hermitian=True) @ projected[..., None])[..., 0]
    return scores


def _frequent_series(history: History) -> list[str]:
    series = history.data.series
    return sorted(name for name, values in series.items() if values.index.freqstr[0] != "Y")
