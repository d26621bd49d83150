"""A round on disk. docs/rounds.md describes the format."""

import hashlib
import io
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import ValidationError

from fancast.base.errors import FancastError
from fancast.base.folders import readable, write_folder
from fancast.round import encoding
from fancast.round.manifest import Manifest
from fancast.round.result import Round

FORMAT = "fancast-round"
FORMAT_VERSION = 1
MANIFEST = "round.json"

_RESTORE = " Restore it, or run it again."
_READS = 3  # a read that overlaps a replacement sees files of two rounds, and starts again


def save_round(result: Round, folder: Path, extras: Mapping[str, str]) -> None:
    files = {
        "registry.yaml": result.registry.encode(),
        "data.parquet": encoding.from_snapshot(result.data),
        **{
            f"{name}.parquet": table.to_parquet(index=False)
            for name, table in result.tables.items()
        },
        **{
            f"{stage}.nc": encoding.from_densities(densities, result.origin)
            for stage, densities in result.densities.items()
        },
    }
    header = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        **result.manifest.options(),
        "files": {name: hashlib.sha256(content).hexdigest() for name, content in files.items()},
        "extras": list(extras),
    }
    files |= {name: text.encode() for name, text in extras.items()}
    files[MANIFEST] = json.dumps(header, indent=1, ensure_ascii=False).encode()
    write_folder(folder, files, files_of_round, "round")


def files_of_round(folder: Path) -> set[str]:
    """What a new round may replace in a folder. Refuses any folder but a round or an empty one."""
    if Path.cwd().is_relative_to(folder.resolve()):
        raise FancastError(f"{folder}: a round cannot replace the working folder. Name a new one.")
    if files := [parent for parent in folder.parents if parent.is_file()]:
        raise FancastError(f"{folder}: {files[0]} is a file, not a folder. Choose another place.")
    if not folder.exists() or (folder.is_dir() and not any(folder.iterdir())):
        return set()
    try:
        header = read_header(folder)
    except FancastError as error:
        cause = str(error).removesuffix(_RESTORE)
        raise FancastError(
            f"{cause} Nothing was replaced: move it away, or choose a new or empty folder."
        ) from None
    return {MANIFEST, *header["files"], *header["extras"]}


def open_round(folder: str | os.PathLike[str]) -> Round:
    """A stored round, checked against the hashes it was written with."""
    for _ in range(_READS):
        place = readable(Path(folder))
        header = read_header(place)
        files = {name: _content(place / Path(name).name) for name in header["files"]}
        hashes = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
        if not (damaged := [name for name in files if hashes[name] != header["files"][name]]):
            return _decode(place, header, files)
    raise _damaged(place, f"{', '.join(damaged)} is missing or was changed")


def _decode(folder: Path, header: dict[str, Any], files: dict[str, bytes]) -> Round:
    try:
        manifest = Manifest.model_validate(
            {key: value for key, value in header.items() if key in Manifest.model_fields}
        )
        registry = files.pop("registry.yaml").decode()
        data = encoding.to_snapshot(files.pop("data.parquet"), manifest)
    except (ValidationError, KeyError):
        raise _damaged(folder, f"{MANIFEST} was changed") from None
    densities = {
        Path(n).stem: encoding.to_densities(c) for n, c in files.items() if n[-3:] == ".nc"
    }
    tables = {
        Path(name).stem: pd.read_parquet(io.BytesIO(content))
        for name, content in files.items()
        if name.endswith(".parquet")
    }
    if not ({"history", "weights", "failures"} <= set(tables) and "ensemble" in densities):
        raise _damaged(folder, f"{MANIFEST} was changed")
    return Round(manifest, registry, data, densities, tables)


def read_header(folder: Path) -> dict[str, Any]:
    if not (folder / MANIFEST).is_file():
        other = "it is a file, not a folder" if folder.exists() else "there is no such folder"
        cause = f"it has no {MANIFEST}" if folder.is_dir() else other
        raise FancastError(f"{folder}: not a round: {cause}.")
    try:
        header = json.loads((folder / MANIFEST).read_bytes())
    except (ValueError, RecursionError):
        raise _damaged(folder, f"{MANIFEST} is not valid JSON") from None
    if not isinstance(header, dict) or header.get("format") != FORMAT:
        raise FancastError(f"{folder}: not a round: its {MANIFEST} was not written by Fancast.")
    version = header.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise FancastError(
            f"{folder}: the round has format version {version}, and this Fancast reads up to "
            f"{FORMAT_VERSION}. It was written by a newer one: upgrade Fancast."
        )
    lists_files = isinstance(header.get("files"), dict) and isinstance(header.get("extras"), list)
    if version != FORMAT_VERSION or not lists_files:
        raise _damaged(folder, f"{MANIFEST} was changed")
    return header


def _content(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return b""


def _damaged(folder: Path, cause: str) -> FancastError:
    return FancastError(f"{folder}: the round is damaged: {cause}.{_RESTORE}")
