"""Text with commas, semicolons, tabs, bars or spaces between its cells."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from fancast.base.errors import FancastError
from fancast.data.tables.grid import Cell, Grid, require_size

# Commas come last: they also stand in titles, in numbers and in Eurostat's keys.
_DELIMITERS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?[^\w\n]*\n', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_PADDING = re.compile(r"(?<=[,;])\t|\t(?=[,;])|\t$", re.MULTILINE)
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\x1a]")
_MARKUP = re.compile(r"\s*<(!doctype|html|head|body|\?xml|table)", re.IGNORECASE)
_SAMPLE = 500_000


def read_delimited(path: Path, text: str, delimiter: str | None, most_rows: int | None) -> Grid:
    if "\0" in text:
        raise FancastError(f"{path}: not a text file or a workbook. Save it as CSV or Excel.")
    if _MARKUP.match(text):
        raise FancastError(f"{path}: a web page or XML, not a table. Download it again, as CSV.")
    if "\x1a" in text or not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).replace("\u00a0", " ")
    if declared := _DECLARED.match(text):
        text = "\n" + text[declared.end() :]
        delimiter = delimiter or (declared[1] if declared[1] != '"' else None)
    delimiter = delimiter or _find_delimiter(text[:_SAMPLE])
    require_size(path, text.count(delimiter) + text.count("\n"))
    return Grid.of(path, islice(_rows(path, text, delimiter), most_rows), delimiter=delimiter)


def _find_delimiter(sample: str) -> str:
    lines = _PADDING.sub("", _QUOTED.sub("_", sample)).split("\n")[:500]
    lines = [line for line in lines if line.strip()]
    # Titles and notes have punctuation of their own, so lines of words alone have no vote.
    voters = [line for line in lines if re.search(r"[\d_]", line)] or lines
    votes = {mark: sum(mark in line for line in voters) for mark in _DELIMITERS}
    most = max(votes.values())
    if most == 0 or (most * 4 < len(voters) and sum(" " in line for line in voters) > 2 * most):
        return " " if all(" " in line.strip() for line in voters[-3:]) else ","
    return next(mark for mark in _DELIMITERS if 3 * votes[mark] >= 2 * most)


def _rows(path: Path, text: str, delimiter: str) -> Iterator[tuple[int, list[Cell]]]:
    # A quote that is never closed swallows the rest of the file, and this last line with it.
    end = "\x1a"
    reader = csv.reader(io.StringIO(f"{text}\n{end}"), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if row == [end]:
                return
            if row and row[-1].endswith(end):
                break
            yield line, [cell.strip() for cell in row]
            line = reader.line_num + 1
    except csv.Error:
        raise FancastError(
            f"{path}:{line}: a cell is over the limit of {csv.field_size_limit():,} characters. "
            "Look for a quotation mark that is never closed."
        ) from None
    raise FancastError(
        f"{path}:{line}: a quotation mark is never closed. Check that the file is whole."
    )
