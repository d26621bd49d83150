"""The no-change benchmark."""

import numpy as np
from pydantic import Field

from fancast import Draws, Forecaster, Gaussian, History
from fancast_plugins.forecasters.autoregression import Autoregression, Regression
from fancast_plugins.forecasters.simulation import Density, bootstrap


class RandomWalk(Forecaster):
    """Each quarter is expected to equal the mean of the last `average`, in modelling units.

    So it is growth that follows a random walk, where growth is modelled. For a random walk with
    drift in the level, use `ar` with no lags.
    """

    average: int = Field(1, ge=1, le=40)
    window: int | None = Field(None, ge=12, description="usable quarters to take the variance from")
    density: Density = "normal"

    def forecast(self, history: History) -> Gaussian | Draws:
        panel = history.panel((history.target,))
        regression = Regression.of(panel.sample, self.average, 0, self.window)
        regression.require(0)
        coefficients = np.full((self.average, 1), 1 / self.average)
        errors = regression.residuals(coefficients)
        walk = Autoregression(coefficients, errors.T @ errors / len(errors), self.average)
        if self.density == "normal":
            return walk.forecast(panel.observed, history.steps)
        wild, random = self.density == "wild-bootstrap", history.rng()
        paths = bootstrap(
            regression, walk, panel.observed, history.steps, wild, random, refit=False
        )
        return Draws(paths[:, :, 0])
