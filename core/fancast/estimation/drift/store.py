"""A time-varying posterior.nc: the last date's ordinary one, with the whole path beside it."""

from pathlib import Path

import xarray as xr

from fancast.base.errors import FancastError, describe
from fancast.estimation.drift.result import Drift
from fancast.estimation.folder import POSTERIOR, write
from fancast.estimation.store import as_tree, open_posterior

_GROUP = "time_varying"


def save_drift(result: Drift, folder: Path) -> None:
    tree, path = as_tree(result.at()), result.statistics.assign(draws=result.draws).copy()
    for variable in path.data_vars.values():
        variable.encoding["fletcher32"] = True
    tree[_GROUP] = xr.DataTree(path)
    write(folder, tree, result.summary)


def open_drift(path: Path | str) -> Drift:
    """Read what `estimate_drift` stored. `path` is its folder, or the posterior.nc in it."""
    last = open_posterior(path)
    file = Path(path) / POSTERIOR if Path(path).is_dir() else Path(path)
    cure = "Make one with `fancast dsge estimate --time-varying`."
    if "kernel" not in last.details:
        raise FancastError(f"{file}: its parameters are constant, so it has no paths. {cure}")
    try:
        stored = xr.load_dataset(file, group=_GROUP, engine="h5netcdf")
        draws, statistics = stored["draws"], stored.drop_vars("draws")
    except (OSError, ValueError, KeyError, RuntimeError) as error:
        raise FancastError(f"{file}: damaged ({describe(error)}). {cure}") from None
    details = {key: value for key, value in last.details.items() if key != "date"}
    return Drift(last.model, last.sampler, draws, statistics, last.data, details)
