"""Forecasts on disk, so that a new quarter or a new model computes only what is new.

A forecast is found by everything that decides it: the data at its origin, the exclusions, the
seed, the target, the forecaster's options, the files these name, and the code of both the plugin
and the core. One file holds the forecasts made from one origin's data.
"""

import contextlib
import hashlib
import json
import time
from collections.abc import Iterable
from functools import cache
from importlib import metadata
from pathlib import Path

import numpy as np

from fancast.base.arrays import Array
from fancast.base.errors import describe, warn
from fancast.base.files import cache_folder, replacing
from fancast.data.snapshot import Snapshot
from fancast.ensemble.member import Member
from fancast.ensemble.provenance import class_code, named_files, package_code
from fancast.ensemble.target import HORIZONS, Exclusion

Outcome = Array | str  # a density's components, or why there is none

_SECONDS_KEPT = 60 * 86_400
_LIBRARIES = ("numpy", "scipy", "statsmodels")


def digest(*parts: object) -> str:
    text = json.dumps(parts, sort_keys=True, default=str)
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def fingerprint(member: Member) -> str:
    forecaster, kind = member.forecaster, type(member.forecaster)
    inputs = [forecaster.cache_key(), *named_files(forecaster)]
    name = f"{kind.__module__}.{kind.__qualname__}"
    return digest(name, member.version, class_code(kind), forecaster.options(), inputs)


def file_key(data: Snapshot, exclusions: Iterable[Exclusion], seed: int) -> str:
    """The core's code is in it, so that an upgrade's stale entries age out with their files."""
    code = package_code("fancast"), _libraries()
    left_out = [exclusion.options() for exclusion in exclusions]
    return digest(data.origin, data.hashes(), data.transforms, left_out, seed, code)


def load(key: str) -> dict[str, Outcome]:
    if not (stored := load_arrays(key)):
        return {}
    return {
        name: entry if isinstance(entry, str) else stored["values"][:, :, entry[0] : entry[1]]
        for name, entry in json.loads(stored["index"].tobytes()).items()
    }


def store(key: str, outcomes: dict[str, Outcome]) -> None:
    entries: dict[str, str | list[int]] = {}
    arrays, end = [np.empty((3, HORIZONS, 0))], 0
    for name, outcome in outcomes.items():
        if isinstance(outcome, str):
            entries[name] = outcome
        else:
            entries[name] = [end, end := end + outcome.shape[2]]
            arrays.append(outcome)
    index = np.frombuffer(json.dumps(entries).encode(), np.uint8)
    store_arrays(key, {"index": index, "values": np.concatenate(arrays, axis=2)})


def load_arrays(key: str) -> dict[str, np.ndarray]:
    """A missing or damaged file holds none, and so is rebuilt."""
    try:
        with _path(key).open("rb") as file, np.load(file, allow_pickle=False) as stored:
            arrays = dict(stored)
        whole = arrays.pop("contents").tolist() == [key, *arrays]
    except Exception:
        return {}
    with contextlib.suppress(OSError):
        _path(key).touch()
    return arrays if whole else {}


def store_arrays(key: str, arrays: dict[str, np.ndarray]) -> None:
    try:
        with replacing(_path(key)) as partial:
            np.savez(partial, contents=[key, *arrays], **arrays)  # type: ignore[arg-type]
    except OSError as error:
        cause = error.strerror or describe(error)
        warn(f"forecasts were not cached in {cache_folder()}: {cause}. Set FANCAST_CACHE.")


def forget_unused() -> None:
    with contextlib.suppress(OSError):
        for file in _path("").parent.glob("*.npz"):
            if file.stat().st_mtime < time.time() - _SECONDS_KEPT:
                file.unlink()


def _path(key: str) -> Path:
    return cache_folder() / "forecasts" / f"{key}.npz"


@cache
def _libraries() -> list[str]:
    return [metadata.version(library) for library in _LIBRARIES]
