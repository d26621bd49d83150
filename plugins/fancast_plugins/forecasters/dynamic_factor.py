"""A mixed-frequency dynamic factor model (Bańbura and Modugno 2014), fitted by statsmodels."""

import warnings
from collections.abc import Sequence

import numpy as np
from pydantic import Field

from fancast import FancastError, Forecaster, Gaussian, History
from fancast.base.arrays import Array
from fancast_plugins.forecasters.autoregression import require_sample
from fancast_plugins.forecasters.filtered import path_density
from fancast_plugins.forecasters.months import AHEAD, is_monthly, months_of

_FEWEST_MONTHS = 36
_FEWEST_QUARTERS = 16


class DynamicFactor(Forecaster):
    """Monthly factors behind monthly and quarterly series, which may start and end on any date."""

    series: tuple[str, ...] = Field(min_length=1, description="monthly or quarterly")
    factors: int = Field(1, ge=1, le=8)
    lags: int = Field(2, ge=1, le=5, description="of the factors, in months")
    persistent: bool = Field(False, description="whether each series' own part is an AR(1)")
    window: int = Field(80, ge=20, description="quarters to fit on")
    iterations: int = Field(10, ge=1, le=1000, description="the most steps of the EM algorithm")

    def inputs(self) -> Sequence[str]:
        return self.series

    def forecast(self, history: History) -> Gaussian:
        from statsmodels.tsa.statespace.dynamic_factor_mq import DynamicFactorMQ

        sample, observed, monthly = self._panel(history)
        centre, scale = np.nanmean(sample, axis=0), np.nanstd(sample, axis=0)
        sample, observed = (sample - centre) / scale, (observed - centre) / scale
        options = {
            "k_endog_monthly": monthly,
            "factor_multiplicities": self.factors,
            "factor_orders": self.lags,
            "idiosyncratic_ar1": self.persistent,
            "standardize": False,
        }
        model = DynamicFactorMQ(sample[:-AHEAD], **options)
        # A few steps from principal components are enough, and statsmodels warns of so few.
        with warnings.catch_warnings(action="ignore"):
            parameters = model.fit(
                maxiter=self.iterations, em_initialization=False, return_params=True
            )
        start = len(observed) - 3 * history.steps
        filtered = DynamicFactorMQ(observed[:start], **options).filter(parameters, return_ssm=True)

        wanted = np.zeros(observed[start:].shape, bool)
        wanted[2::3, monthly] = True
        path = path_density(filtered, start, observed[start:], wanted)
        mean, spread = centre[monthly], scale[monthly]
        return Gaussian(mean + spread * path.mean, spread**2 * path.covariance)

    def _panel(self, history: History) -> tuple[Array, Array, int]:
        """The sample and the observed values by month, and the number of monthly series.

        Those come first, and the target next. A series too short so far is left out.
        """
        others = [name for name in history.with_target(self.series)[1:] if name in history.data]
        monthly = [name for name in others if is_monthly(history, name)]
        months = months_of(history, tuple(monthly))
        panel = history.panel(history.with_target([n for n in others if n not in monthly]))
        quarterly = np.full((2, len(months.sample), panel.sample.shape[1]), np.nan)
        ends = quarterly[:, 2 : -AHEAD - 3 : 3]
        ends[:] = np.array([panel.sample, panel.observed])[:, -ends.shape[1] :]
        values = np.concatenate([[months.sample, months.observed], quarterly], axis=2)
        sample, observed = values[:, -AHEAD - 3 * self.window :]

        counts, first = np.isfinite(sample).sum(axis=0), len(monthly)
        require_sample(counts[first], _FEWEST_QUARTERS // 2)
        kept = counts >= np.where(np.arange(len(counts)) < first, _FEWEST_MONTHS, _FEWEST_QUARTERS)
        kept[kept] = np.nanstd(sample[:, kept], axis=0) > 0
        if not kept[first]:
            raise FancastError("it fits the target exactly. Is it constant?")
        if (usable := int(kept[:first].sum())) <= self.factors:
            raise FancastError(
                f"it needs more monthly series than factors, each with {_FEWEST_MONTHS} months of "
                f"data, and has {usable}. Give it more series or fewer factors."
            )
        return sample[:, kept], observed[:, kept], usable
