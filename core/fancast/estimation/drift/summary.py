"""From a sampler's draws to the result, with its diagnostics."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr
from scipy import special

from fancast.base.arrays import Array
from fancast.estimation.drift.job import Job, Sample
from fancast.estimation.drift.result import PATH_COLUMNS, Drift
from fancast.estimation.result import COLUMNS, summarise


def describe_sample(
    job: Job, sampler: str, sample: Sample, kernel: Mapping[str, str | float]
) -> Drift:
    posterior, dates = job.posterior, job.posterior.data.index
    coordinates = {
        "date": [str(date) for date in posterior.dates],
        "parameter": list(posterior.names),
    }
    columns = np.moveaxis(_rows(job, sampler, sample), -1, 0)
    statistics = {
        name: (tuple(coordinates), x) for name, x in zip(PATH_COLUMNS, columns, strict=True)
    }
    drifting = ("parameter",), np.isin(posterior.names, job.drifting)
    details = {
        **kernel,
        **sample.details,
        "seed": job.seed,
        "presample": posterior.presample,
        "frequency": dates.freqstr if isinstance(dates, pd.PeriodIndex) else "",
        "fingerprint": posterior.fingerprint(),
    }
    return Drift(
        Path(posterior.model.name).stem,
        sampler,
        xr.DataArray(sample.values, coordinates, ("date", "chain", "draw", "parameter")),
        xr.Dataset(statistics | {"drifting": drifting}, coordinates),
        posterior.data.set_axis(dates.astype(str).rename("date")),
        details,
    )


def _rows(job: Job, sampler: str, sample: Sample) -> Array:
    """(dates, parameters, PATH_COLUMNS)."""
    if sample.normal is not None:
        blank = np.full((*sample.modes.shape, len(PATH_COLUMNS) - 5), np.nan)
        return np.dstack([sample.modes, sample.modes, sample.normal, blank])
    in_chains = sampler != "smc"
    work = partial(_at_date, job.posterior.names, in_chains)
    dates = zip(sample.modes, sample.values, strict=True)
    rows = np.array(job.parts.executor.map(work, dates, "Checking the draws"))
    ess, geweke = (rows[..., COLUMNS.index(name)] for name in ("ess", "geweke"))
    steps = job.chains * job.draws if in_chains else np.nan
    return np.dstack([rows, 2 * special.ndtr(-np.abs(geweke)), steps / ess])


def _at_date(names: tuple[str, ...], in_chains: bool, task: tuple[Array, Array]) -> Array:
    return summarise(names, *task, in_chains).to_numpy()
