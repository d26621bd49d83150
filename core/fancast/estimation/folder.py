"""The folder that an estimate is written to.

It is never replaced as a whole, since it holds the checkpoint and often the user's own files.
posterior.nc is the whole result, and arrives in one step. The other files only restate it.
"""

import io
from pathlib import Path

import h5py
import pandas as pd
import xarray as xr
from filelock import FileLock

from fancast.base.errors import FancastError
from fancast.base.files import flush, replacing

FORMAT = 1
VERSION_KEY = "fancast_posterior_format"
POSTERIOR, SUMMARY = "posterior.nc", "summary.csv"
DENSITY_CHART, TRACE_CHART = "posterior.png", "chains.png"
PATH_CHART = "paths.png"  # of parameters that drift
_RESTATEMENTS = (SUMMARY, DENSITY_CHART, TRACE_CHART, PATH_CHART)


def claim(folder: Path) -> None:
    """Make the folder. Refuse it if an estimate would replace a file that is not an older one's."""
    if folder.exists() and not folder.is_dir():
        raise FancastError(f"{folder}: a file, not a folder. Name a new folder.")
    cure = "Nothing was replaced: move the file, or choose another folder."
    taken = [folder / name for name in (POSTERIOR, *_RESTATEMENTS) if (folder / name).exists()]
    if taken and (version := _format_of(folder / POSTERIOR)) != FORMAT:
        cause = "written by a newer Fancast" if version else "not Fancast's, or damaged"
        raise FancastError(f"{taken[0]}: {cause}. {cure}")
    folder.mkdir(parents=True, exist_ok=True)


def write(folder: Path, tree: xr.DataTree, summary: pd.DataFrame) -> None:
    """Replace the estimate in `folder`. At no moment does it hold files of two estimates."""
    claim(folder)
    content = io.BytesIO()  # in memory first, because HDF5 does not recover from a full disk
    tree.to_netcdf(content, engine="h5netcdf")
    with FileLock(folder / ".posterior.lock"):
        for left in (*folder.glob(".posterior.partial-*.nc"), *folder.glob(".summary.partial-*")):
            left.unlink()
        with replacing(folder / SUMMARY) as table, replacing(folder / POSTERIOR) as netcdf:
            summary.to_csv(table, lineterminator="\n")
            netcdf.write_bytes(content.getvalue())
            flush(table)  # a full disk must show itself before anything is removed
            flush(netcdf)
            for name in _RESTATEMENTS:
                (folder / name).unlink(missing_ok=True)


def _format_of(path: Path) -> int | None:
    try:
        with h5py.File(path) as file:
            return int(file.attrs[VERSION_KEY].item())
    except (OSError, KeyError, ValueError, AttributeError, RuntimeError):
        return None
