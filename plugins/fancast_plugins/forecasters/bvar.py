"""A Bayesian VAR with the Minnesota prior, in its conjugate form."""

from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field, ValidationError, ValidatorFunctionWrapHandler, WrapValidator

from fancast import History
from fancast.base.arrays import Array
from fancast_plugins.forecasters.algebra import solve_positive
from fancast_plugins.forecasters.autoregression import Autoregression, Regression
from fancast_plugins.forecasters.minnesota import Minnesota, own_lag_means
from fancast_plugins.forecasters.var import Var

_TIGHTNESSES = np.geomspace(0.02, 3, 23)
_SUM_TIGHTNESSES = np.geomspace(0.1, 30, 6)


def _number_or_auto(value: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    try:
        return validate(value)
    except ValidationError:
        raise ValueError(f'it is "{value}". Give a positive number, or "auto".') from None


Tightness = Annotated[
    Annotated[float, Field(gt=0)] | Literal["auto"], WrapValidator(_number_or_auto)
]


class Bvar(Var):
    """A VAR shrunk towards independent series, whose density allows for doubt about coefficients.

    The prior mean of a series' own first lag is `persistence` if it is modelled as a level, and
    zero if as a change. Lag l has prior standard deviation `tightness / l ** decay`, in units of
    the series' own residuals. `auto` chooses a tightness by marginal likelihood at each origin.
    """

    lags: int = Field(4, ge=1, le=24)
    tightness: Tightness = 0.2
    sum_of_coefficients: Tightness | None = Field(None, description="smaller is tighter")
    decay: float = Field(1.0, ge=0)
    persistence: float = Field(0.9, ge=0, le=1)

    def fit(self, regression: Regression, history: History) -> Autoregression:
        own_lags = own_lag_means(history, self.order(history), self.detrend, self.persistence)
        prior = Minnesota.of(regression, own_lags, self.decay)
        return posterior(prior, self.tightness, self.sum_of_coefficients)


def posterior(
    prior: Minnesota, tightness: Tightness, sum_tightness: Tightness | None
) -> Autoregression:
    overall = _candidates(tightness, _TIGHTNESSES)[:, None]
    moments = prior.moments(overall, _candidates(sum_tightness or np.inf, _SUM_TIGHTNESSES))
    moments = moments.reshape(-1, *moments.shape[2:])
    best = prior.log_evidence(moments).argmax() if len(moments) > 1 else 0
    moments, (periods, k) = prior.updated(moments[best]), prior.regression.x.shape
    coefficients = solve_positive(moments[:k, :k], moments[:k, k:])
    scatter = moments[k:, k:] - moments[k:, :k] @ coefficients
    # The mean of an inverse Wishart whose prior had n + 2 degrees of freedom.
    covariance = scatter / (periods + 1)
    return Autoregression(coefficients, covariance, prior.regression.lags, moments[:k, :k])


def _candidates(asked: float | str, grid: Array) -> Array:
    return grid if asked == "auto" else np.array([asked])
