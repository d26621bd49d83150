"""The no-change benchmark."""

import numpy as np
from pydantic import Field

from fancast import Forecaster, Gaussian, History
from fancast_plugins.forecasters.autoregression import Autoregression, Regression


class RandomWalk(Forecaster):
    """Each quarter is expected to equal the mean of the last `average`, in modelling units.

    So it is growth that follows a random walk, where growth is modelled. For a random walk with
    drift in the level, use `ar` with no lags.
    """

    average: int = Field(1, ge=1, le=40)
    window: int | None = Field(None, ge=12, description="usable quarters to take the variance from")

    def forecast(self, history: History) -> Gaussian:
        panel = history.panel((history.target,))
        regression = Regression.of(panel.sample, self.average, 0, self.window)
        regression.require(0)
        coefficients = np.full((self.average, 1), 1 / self.average)
        errors = regression.y - regression.x @ coefficients
        walk = Autoregression(coefficients, errors.T @ errors / len(errors), self.average)
        return walk.forecast(panel.observed, history.steps)
