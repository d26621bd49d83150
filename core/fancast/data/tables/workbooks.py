"""Excel workbooks, new and old."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any

from fancast.base.errors import FancastError
from fancast.data.tables.grid import Cell, Grid, require_size

MOST_UNPACKED_BYTES = 2**29

_UNCALCULATED = re.compile(rb"(?:</f>|<f [^<>]*/>)(?:<v ?/>|<v></v>)?</c>")
_FORMAT_LITERAL = re.compile(r'"[^"]*"|\\.')

_Rows = Iterator[tuple[int, list[Cell]]]


def read_xlsx(path: Path, content: bytes, most_rows: int | None) -> list[Grid]:
    import openpyxl

    _inspect_archive(path, content)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # openpyxl's are about styles and extensions
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        return [
            Grid.of(path, islice(_xlsx_rows(path, sheet), most_rows), sheet.title)
            for sheet in book.worksheets
        ]


def read_xls(path: Path, content: bytes, most_rows: int | None) -> list[Grid]:
    import xlrd

    if "EncryptedPackage".encode("utf-16-le") in content:
        raise FancastError(f"{path}: the workbook has a password. Save a copy without one.")
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return [
        Grid.of(path, islice(_xls_rows(book, sheet), most_rows), sheet.name)
        for sheet in book.sheets()
    ]


def as_cell(value: object, number_format: str = "") -> Cell:
    """A stored value as a cell. A date becomes ISO text, and a percentage is as it is shown."""
    if value is None or value != value:
        return ""
    if isinstance(value, int | float | Decimal) and not isinstance(value, bool):
        if "%" in number_format and "%" in _FORMAT_LITERAL.sub("", number_format):
            return float(Decimal(str(value)).scaleb(2))
        return float(value)
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return str(value).strip()


def _inspect_archive(path: Path, content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > MOST_UNPACKED_BYTES:
            limit = MOST_UNPACKED_BYTES // 2**20
            raise FancastError(f"{path}: over the limit of {limit} MB unpacked. Split the file.")
        sheets = [part for part in parts if re.search(r"worksheets/[^/]*\.xml$", part.filename)]
        if not sheets:
            raise FancastError(
                f"{path}: an archive, but not an Excel workbook. Unpack it, or save it as .xlsx."
            )
        cells = 0
        for sheet in map(archive.read, sheets):
            # Counted first, since parsing that many cells would take minutes.
            require_size(path, cells := cells + sheet.count(b"<c ") + sheet.count(b"<c>"))
            _require_results(path, sheet)


def _require_results(path: Path, sheet: bytes) -> None:
    """A program that writes formulas leaves them without results, which would read as blanks."""
    for found in _UNCALCULATED.finditer(sheet):
        start = sheet.rfind(b"<c ", 0, found.start())
        tag = sheet[start : sheet.find(b">", start)].decode(errors="replace")
        if 't="str"' not in tag:  # which marks a formula whose result is empty text
            cell = re.search(r'r="(\w+)"', tag)
            raise FancastError(
                f"{path}: cell {cell[1] if cell else '?'}: a formula has no stored result. "
                "Open the workbook in Excel and save it."
            )


def _xlsx_rows(path: Path, sheet: Any) -> _Rows:
    sheet.reset_dimensions()  # the size that a sheet declares is often wrong
    seen = 0
    for line, row in enumerate(sheet.iter_rows(), 1):
        require_size(path, seen := seen + len(row) + 1)
        cells = ["" if one.value is None else as_cell(one.value, one.number_format) for one in row]
        while cells and cells[-1] == "":
            cells.pop()
        yield line, cells


def _xls_rows(book: Any, sheet: Any) -> _Rows:
    import xlrd

    def cell(stored: Any) -> Cell:
        if stored.ctype == xlrd.XL_CELL_DATE:
            return as_cell(xlrd.xldate_as_datetime(stored.value, book.datemode))
        if stored.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[stored.value]
        if stored.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(stored.value))
        style = book.format_map.get(book.xf_list[stored.xf_index].format_key)
        return as_cell(stored.value, style.format_str if style else "")

    for row in range(sheet.nrows):
        yield row + 1, [cell(stored) for stored in sheet.row(row)]
