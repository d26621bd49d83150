"""A file as grids. Its kind is told from its content, since names often mislead."""

import gzip
import io
import re
import zlib
from pathlib import Path

from fancast.base.errors import FancastError, describe, suggest, warn
from fancast.base.text import decode, read_bytes
from fancast.data.tables.delimited import read_delimited
from fancast.data.tables.grid import Grid, quote
from fancast.data.tables.options import TableOptions, option
from fancast.data.tables.parquet import read_parquet
from fancast.data.tables.workbooks import read_xls, read_xlsx

MOST_BYTES = 2**27

_GARBLED = re.compile(r"[^\0-\x7f]{4,20}|[A-Za-z]{1,20}[†›ŒŽ¿¾„”\x80-\x9f][a-z]{1,20}")
_BINARY = {
    b"PK\x03\x04": ("Excel", read_xlsx),
    b"\xd0\xcf\x11\xe0": ("Excel", read_xls),
    b"PAR1": ("Parquet", read_parquet),
}


def read_grids(path: Path, options: TableOptions | None = None) -> list[Grid]:
    """A grid for each sheet that is not empty. Text and Parquet give one."""
    return parse_grids(path, read_content(path), options or TableOptions())


def read_content(path: Path) -> bytes:
    """The bytes of a data file, unpacked if it is gzipped."""
    content = read_bytes(path, MOST_BYTES)
    if not content.startswith(b"\x1f\x8b"):
        return content
    try:
        content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MOST_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise FancastError(f"{path}: a damaged gzip file. Download it again.") from None
    if len(content) > MOST_BYTES:
        limit = MOST_BYTES // 2**20
        raise FancastError(f"{path}: over the limit of {limit} MB unpacked. Split the file.")
    return content


def parse_grids(
    path: Path, content: bytes, options: TableOptions, most_rows: int | None = None
) -> list[Grid]:
    grids = _parse(path, content, options, most_rows)
    if options.sheet is not None:
        grids = [_named_sheet(path, grids, options.sheet)]
    if not (grids := [grid for grid in grids if grid.rows]):
        raise FancastError(f"{path}: the file is empty. Check that it was saved.")
    return grids


def _parse(path: Path, content: bytes, options: TableOptions, most_rows: int | None) -> list[Grid]:
    if content[:4] not in _BINARY:
        text = decode(content, options.encoding, path)
        if most_rows is None and options.encoding is None:
            _doubt_encoding(path, content, text)
        return [read_delimited(path, text, options.delimiter, most_rows)]
    kind, read = _BINARY[content[:4]]
    try:
        return read(path, content, most_rows)
    except FancastError:
        raise
    except Exception as error:  # the libraries raise all kinds for a damaged file
        raise FancastError(
            f"{path}: cannot be read as {kind} ({describe(error):.100}). "
            "Check that the file is whole, or save it as CSV."
        ) from error


def _doubt_encoding(path: Path, content: bytes, text: str) -> None:
    """Other code pages, taken for Windows-1252, give runs of accents or signs inside words."""
    if text.isascii() or b"\0" in content or not (found := _GARBLED.search(text)):
        return
    if found[0].encode() not in content:
        warn(
            f"{path}: {quote(found[0])} looks garbled. If names are wrong, give the file's code "
            f"page, such as {option('encoding', 'cp850')}."
        )


def _named_sheet(path: Path, grids: list[Grid], name: str) -> Grid:
    for grid in grids:
        if grid.sheet and grid.sheet.strip().casefold() == name.strip().casefold():
            return grid
    cure = suggest(name, [grid.sheet for grid in grids if grid.sheet])
    raise FancastError(f'{path}: no sheet "{name}". {cure}')
