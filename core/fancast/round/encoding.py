"""A round's data as Parquet and its densities as NetCDF.

Users' names are values along a dimension, never names in the file, so any text is safe.
"""

import io
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from fancast.base.arrays import Array
from fancast.data.snapshot import Snapshot
from fancast.data.units import Link
from fancast.ensemble.mixture import Mixture
from fancast.ensemble.target import horizon_dates
from fancast.round.manifest import Manifest


def from_snapshot(data: Snapshot) -> bytes:
    parts = [
        pd.DataFrame({"variable": name, "date": values.index.astype(str), "value": values.array})
        for name, values in data.series.items()
    ]
    return pd.concat(parts).to_parquet(index=False)


def to_snapshot(content: bytes, manifest: Manifest) -> Snapshot:
    series = {}
    for name, rows in pd.read_parquet(io.BytesIO(content)).groupby("variable", sort=False):
        dates = pd.PeriodIndex(rows.date, freq=manifest.data[name].frequency, name=None)
        series[name] = pd.Series(rows.value.to_numpy(), dates.rename(None), name=name)
    transforms = {name: used.transform for name, used in manifest.data.items()}
    return Snapshot(manifest.origin, series, transforms)


def from_densities(densities: Mapping[str, Mixture | Array], origin: pd.Period) -> bytes:
    mixtures = [density for density in densities.values() if isinstance(density, Mixture)]
    variables: dict[str, Any]
    if mixtures:
        stacked, dims = Mixture.stack(mixtures), ("variable", "date", "component")
        variables = {
            "weight": (dims, stacked.weights),
            "mean": (dims, stacked.means),
            "std": (dims, stacked.stds),
            "components": ("variable", [one.weights.shape[-1] for one in mixtures]),
            "link": ("variable", [one.link.kind for one in mixtures]),
            "link_scale": ("variable", [one.link.scale for one in mixtures]),
        }
    else:
        variables = {"value": (("variable", "draw", "date"), np.array(list(densities.values())))}
    labels = {"variable": list(densities), "date": list(horizon_dates(origin).astype(str))}
    buffer = io.BytesIO()
    xr.Dataset(variables, labels).to_netcdf(buffer, engine="h5netcdf")
    return buffer.getvalue()


def to_densities(content: bytes) -> dict[str, Mixture | Array]:
    stored = xr.load_dataset(io.BytesIO(content), engine="h5netcdf")
    names = [str(name) for name in stored["variable"].to_numpy()]
    if "value" in stored:
        return dict(zip(names, stored["value"].to_numpy(), strict=True))
    return {name: _mixture(stored.isel(variable=i)) for i, name in enumerate(names)}


def _mixture(stored: xr.Dataset) -> Mixture:
    used = stored.isel(component=slice(int(stored["components"])))
    weights, means, stds = (used[name].to_numpy().copy() for name in ("weight", "mean", "std"))
    return Mixture(weights, means, stds, Link(stored["link"].item(), float(stored["link_scale"])))
