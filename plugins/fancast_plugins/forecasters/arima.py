"""Seasonal ARIMA, fitted by statsmodels."""

import warnings
from typing import Annotated

import numpy as np
from pydantic import Field, model_validator

from fancast import Forecaster, Gaussian, History
from fancast.ensemble.target import HORIZONS
from fancast_plugins.forecasters.autoregression import require_sample
from fancast_plugins.forecasters.filtered import path_density

Lags = Annotated[int, Field(ge=0, le=8)]
Order = tuple[Lags, Annotated[int, Field(ge=0, le=2)], Lags]


class Arima(Forecaster):
    """An ARIMA model of the target in modelling units, by exact maximum likelihood.

    So an index, modelled as growth, has already been differenced once. There is a mean only if
    there is no further difference.
    """

    order: Order = Field((1, 0, 1), description="lags, differences and moving-average terms")
    seasonal: Order = Field((0, 0, 0), description="the same, at four quarters")
    window: int | None = Field(None, ge=12, description="usable quarters to fit on; all if null")

    @model_validator(mode="after")
    def _no_lag_twice(self) -> "Arima":
        if any(self.order[term] >= 4 and self.seasonal[term] for term in (0, 2)):
            raise ValueError("lag 4 is in both `order` and `seasonal`. Keep it in one.")
        return self

    def forecast(self, history: History) -> Gaussian:
        from statsmodels.tsa.statespace.sarimax import SARIMAX

        panel, steps = history.panel((history.target,)), history.steps
        usable = np.flatnonzero(~np.isnan(panel.sample[:, 0]))[-(self.window or 0) :]
        require_sample(len(usable), sum(self.order) + 4 * sum(self.seasonal) + 1)
        rows = slice(usable[0], len(panel.dates) + HORIZONS - steps)
        sample, observed = panel.sample[rows, 0], panel.observed[rows, 0]
        differenced = self.order[1] + self.seasonal[1] > 0
        centre, scale = 0.0 if differenced else np.nanmean(sample), np.nanstd(sample) or 1.0

        seasonal = (*self.seasonal, 4 if any(self.seasonal) else 0)
        model = SARIMAX((sample - centre) / scale, order=self.order, seasonal_order=seasonal)
        # statsmodels warns of its own starting values.
        with warnings.catch_warnings(action="ignore"):
            parameters = model.fit(disp=False, return_params=True, maxiter=100)
        filtered = model.clone((observed - centre) / scale).filter(parameters, return_ssm=True)
        future = np.full((steps, 1), np.nan)
        path = path_density(filtered, len(observed), future, np.isnan(future))
        return Gaussian(centre + scale * path.mean, scale**2 * path.covariance)
