"""posterior.nc, in ArviZ's layout, and summary.csv."""

from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

from fancast.base.errors import FancastError, describe
from fancast.estimation.folder import FORMAT, POSTERIOR, VERSION_KEY, write
from fancast.estimation.result import COLUMNS, Estimate, summary_table


def save_posterior(result: Estimate, folder: Path) -> None:
    write(folder, as_tree(result), result.summary)


def as_tree(result: Estimate) -> xr.DataTree:
    chains, draws, _ = result.chains.shape
    dimensions, coordinates = ("chain", "draw"), {"chain": range(chains), "draw": range(draws)}
    parameters = {name: (dimensions, result.chains[..., i]) for i, name in enumerate(result.names)}
    observed = {name: ("date", series.to_numpy()) for name, series in result.data.items()}
    summary = {
        column: ("parameter", values.to_numpy()) for column, values in result.summary.items()
    }
    attributes = {
        VERSION_KEY: FORMAT,
        "model": result.model,
        "sampler": result.sampler,
        "log_marginal_likelihood": result.log_marginal_likelihood,
        **result.details,
    }
    groups = {
        "/": xr.Dataset(attrs=attributes),
        "posterior": xr.Dataset(
            _apart(parameters, *dimensions), coordinates, {"inference_library": "fancast"}
        ),
        "sample_stats": xr.Dataset({"lp": (dimensions, result.log_posterior)}, coordinates),
        "observed_data": xr.Dataset(_apart(observed, "date"), {"date": list(result.data.index)}),
        "summary": xr.Dataset(summary, {"parameter": list(result.names)}),
    }
    # The checksums make a changed byte an error instead of a wrong draw.
    for group in groups.values():
        for variable in group.data_vars.values():
            variable.encoding["fletcher32"] = True
    return xr.DataTree.from_dict(groups)


def open_posterior(path: Path | str) -> Estimate:
    """Read what `estimate` stored. `path` is its folder, or the posterior.nc in it."""
    path = Path(path) / POSTERIOR if Path(path).is_dir() else Path(path)
    cure = "Make one with `fancast dsge estimate`."
    if not path.is_file():
        raise FancastError(f"{path}: no such posterior. {cure}")
    try:
        with xr.open_datatree(path, engine="h5netcdf") as tree:
            version = tree.attrs.get(VERSION_KEY)
            if version is None:
                raise FancastError(f"{path}: not a posterior that Fancast wrote. {cure}")
            if version > FORMAT:
                raise FancastError(
                    f"{path}: written in format {version}, but this Fancast reads up to "
                    f"{FORMAT}. Upgrade Fancast."
                )
            return _estimate(tree)
    except (OSError, ValueError, KeyError, TypeError, RuntimeError) as error:
        raise FancastError(
            f"{path}: damaged, or not a posterior ({describe(error)}). {cure}"
        ) from None


def _estimate(tree: xr.DataTree) -> Estimate:
    details = {
        str(key): np.asarray(value).item()
        for key, value in tree.attrs.items()
        if key != VERSION_KEY
    }
    names = tuple(str(name) for name in np.asarray(tree["summary/parameter"]))
    rows = np.column_stack([np.asarray(tree[f"summary/{column}"]) for column in COLUMNS])
    stored = [_stored_name(name, "chain", "draw") for name in names]
    chains = np.stack(
        [tree["posterior"][name].transpose("chain", "draw").values for name in stored], -1
    )
    if not chains.size or not np.isfinite(chains).all():
        raise ValueError("some draws are missing")
    data: pd.DataFrame = tree["observed_data"].to_dataset().to_dataframe()
    return Estimate(
        model=details.pop("model"),
        sampler=details.pop("sampler"),
        summary=summary_table(names, rows),
        chains=chains,
        log_posterior=np.asarray(tree["sample_stats/lp"]),
        log_marginal_likelihood=details.pop("log_marginal_likelihood"),
        data=data.rename(columns={_stored_name("date", "date"): "date"}),
        details=details,
    )


def _apart(variables: dict, *dimensions: str) -> dict:
    return {_stored_name(name, *dimensions): value for name, value in variables.items()}


def _stored_name(name: str, *dimensions: str) -> str:
    """NetCDF would take a variable that has a dimension's name for that dimension's labels."""
    return f"{name} (variable)" if name in dimensions else name
