"""Local projections on a series of shocks (Jordà 2005), with Newey and West's errors."""

import numpy as np
import pandas as pd
from scipy.linalg import orth
from scipy.special import ndtri
from statsmodels.regression.linear_model import OLS

from fancast.analysis.fit.autoregression import least_squares
from fancast.analysis.fit.crosscheck import QUANTILES, Study
from fancast.analysis.fit.schema import MeasuredShock
from fancast.base.arrays import Array
from fancast.base.errors import FancastError

_LEAST_FREEDOM = 8


def projections_table(study: Study[MeasuredShock]) -> pd.DataFrame:
    frame, check = study.frame(), study.check
    estimates, notes = {}, []
    for name, declared in check.shocks.items():
        shock = study.series(("shocks", name), declared.series).reindex(frame.index)
        try:
            regressors = _regressors(frame, shock, check.lags)
            fits = [
                _project(frame[variable], reading, regressors)
                for variable, reading in zip(frame, check.readings, strict=True)
            ]
        except FancastError as error:
            raise study.error(("shocks", name), f'"{declared.series}" {error}') from None
        slopes, errors = np.moveaxis(np.array(fits), -1, 0)
        estimates[name] = slopes + ndtri(list(QUANTILES.values()))[:, None, None] * errors
        dates = frame.index[~np.isnan(regressors).any(axis=1)]
        notes.append(f"{declared.series} ({len(dates)} quarters from {dates[0]} to {dates[-1]})")
    note = f"Local projections on {' and '.join(notes)}, with {check.lags} lags; Newey-West bands."
    return study.table(estimates, note)


def _regressors(frame: pd.DataFrame, shock: pd.Series, lags: int) -> Array:
    """The shock, in standard deviations of its unforeseen part; a constant; everything's lags."""
    every = pd.concat([shock, frame], axis=1)
    every = (every - every.mean()) / every.std()
    controls = np.hstack([np.ones((len(every), 1)), *(every.shift(p + 1) for p in range(lags))])
    values = every.iloc[:, :1].to_numpy(float)
    known = ~np.isnan(np.hstack([values, controls])).any(axis=1)
    freedom = _freedom(known.sum(), controls.shape[1], "")
    controls = controls @ orth(controls[known].T, rcond=1e-7)  # without any that repeat others
    surprises = least_squares(values[known], controls[known])[1]
    if not (size := np.sqrt((surprises**2).sum() / freedom)) > 1e-5:
        raise FancastError(
            "is fully predicted by the lags, so it is no shock. Give another series."
        )
    return np.hstack([values / size, controls])


def _project(values: pd.Series, reading: Array, regressors: Array) -> Array:
    """(period, 2): the response and its standard error."""
    leads = np.column_stack([values.shift(-lead) for lead in range(len(reading))])
    fits = []
    for period, weights in enumerate(reading, 1):
        outcome = leads[:, weights != 0] @ weights[weights != 0]
        known = ~np.isnan(outcome + regressors.sum(axis=1))
        freedom = _freedom(known.sum(), regressors.shape[1], f" for period {period}")
        # Rows of zeros add nothing, and keep the quarters on either side of a gap apart.
        model = OLS(np.where(known, outcome, 0), np.where(known[:, None], regressors, 0))
        fit = model.fit(cov_type="HAC", cov_kwds={"maxlags": period, "use_correction": False})
        variance = max(fit.cov_params()[0, 0], 0) * known.sum() / freedom
        fits.append((fit.params[0], np.sqrt(variance)))
    return np.array(fits)


def _freedom(quarters: int, regressors: int, when: str) -> int:
    if quarters < regressors + _LEAST_FREEDOM:
        raise FancastError(
            f"and the variables share {quarters} complete quarters{when}, and the regression needs "
            f"{regressors + _LEAST_FREEDOM}. Check the dates, or use fewer lags, variables or "
            "periods."
        )
    return quarters - regressors
