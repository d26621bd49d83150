"""Numbers as people write them, parsed exactly. A file has one decimal mark."""

import math
import re
from collections.abc import Iterable, Sequence

import numpy as np

from fancast.base.arrays import Array
from fancast.base.errors import warn
from fancast.data.tables.grid import Cell, Grid, as_text, quote
from fancast.data.tables.options import TableOptions, option

MISSING = frozenset(
    {"", ".", "..", "...", "…", ":", "-", "--", "–", "—", "x", "[x]", "[z]", "[c]", "[..]"}
    | {"na", "n/a", "n.a.", "n.a", "#n/a", "#na", "<na>", "nan", "null", "none", "nd", "n.d."}
    | {"missing", "#i/t", "#nv"}
)

_PLAIN = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_NOT_PLAIN = re.compile(r"[^0-9.eE+\-]")
_SIGNS = str.maketrans("−–‑\u00a0\u202f\u2009’０１２３４５６７８９．－", "---   '0123456789.-")
# Units, and the marks of footnotes such as "provisional".
_TRIMMINGS = re.compile(
    r"^'|^([+-]?)[£$€¥] ?|(?: ?(?:[%£$€*†]+|\[[a-z0-9 ]{1,8}\]|\([a-z]{1,2}\))| [pre])$", re.I
)
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:[0-9]*|[1-9][0-9]{{0,2}}([{other} '])[0-9]{{3}}(?:\1[0-9]{{3}})*)"
        rf"(?:[{own}][0-9]*)?(?:[eE][+-]?[0-9]+)?"
    )
    for mark, own, other in (("point", ".", ","), ("comma", ",", "."))
}
# Where "1.234" or "1,234" is all there is to go by, the delimiter tells the convention.
_BY_DELIMITER = {(",", ","): "point", (";", ","): "comma", ("", "."): "point"}


def is_missing(cell: Cell, options: TableOptions) -> bool:
    return (isinstance(cell, str) and cell.casefold() in MISSING) or (
        bool(options.missing) and as_text(cell) in options.missing
    )


def is_number(cell: Cell) -> bool:
    """Whether the cell is a number under either decimal mark."""
    if not isinstance(cell, str) or _PLAIN.fullmatch(cell):
        return True
    return any(parse_number(cell, mark) is not None for mark in _FORMS)


def parse_number(text: str, decimal: str) -> float | None:
    if len(text) > 400:
        return None
    text = text.translate(_SIGNS)
    if text.startswith("(") and text.endswith(")"):  # an accountant's negative
        text = f"-{text[1:-1]}"
    elif text.endswith("-") and text[0].isdigit():
        text = f"-{text[:-1]}"
    text = _TRIMMINGS.sub(r"\1", text)
    if not (form := _FORMS[decimal].fullmatch(text)):
        return None
    try:
        return float((text.replace(form[1], "") if form[1] else text).replace(",", "."))
    except ValueError:
        return None


def read_numbers(
    grid: Grid, rows: Sequence[int], columns: Sequence[int], options: TableOptions
) -> Array:
    """A block of cells as numbers (rows, columns), with NaN for those that are missing."""
    cells = [grid.rows[row][column] for row in rows for column in columns]
    block = _Block(grid, rows, columns, cells)
    distinct = dict.fromkeys(cells, math.nan)
    given = [cell for cell in distinct if not is_missing(cell, options)]
    texts = [cell for cell in given if isinstance(cell, str)]
    decimal = options.decimal or block.decimal_mark(texts)
    distinct.update((cell, cell) for cell in given if not isinstance(cell, str))
    distinct.update(zip(texts, block.parse(texts, decimal), strict=True))
    values = np.array([distinct[cell] for cell in cells], dtype=float)
    if np.isinf(values).any():
        raise block.not_a_number(cells[int(np.isinf(values).argmax())])
    if options.missing:
        marks = (parse_number(mark, decimal) for mark in options.missing)
        values[np.isin(values, [mark for mark in marks if mark is not None])] = np.nan
    return values.reshape(len(rows), len(columns))


class _Block:
    def __init__(
        self, grid: Grid, rows: Sequence[int], columns: Sequence[int], cells: list[Cell]
    ) -> None:
        self.grid, self.rows, self.columns, self.cells = grid, rows, columns, cells

    def locate(self, cell: Cell) -> tuple[int, int]:
        row, column = divmod(self.cells.index(cell), len(self.columns))
        return self.rows[row], self.columns[column]

    def parse(self, texts: list[str], decimal: str) -> Iterable[float]:
        if decimal == "point" and not _NOT_PLAIN.search("".join(texts)):
            try:
                return list(map(float, texts))
            except ValueError:
                pass  # the slow way finds the cell
        numbers = []
        for text in texts:
            if (number := parse_number(text, decimal)) is None:
                raise self.not_a_number(text, decimal)
            numbers.append(number)
        return numbers

    def decimal_mark(self, texts: list[str]) -> str:
        """The mark that most cells can only be read with, or else the delimiter's convention."""
        # Without a comma in sight, points group thousands only if some number has two of them.
        may_group = self.grid.delimiter == ";" or self.grid.sheet is not None
        if not may_group and not any(
            "," in text or (text.count(".") > 1 and is_number(text)) for text in texts
        ):
            return "point"
        votes, doubtful = {"point": 0, "comma": 0}, []
        for text in texts:
            if "," in text or "." in text:
                marks = [mark for mark in votes if parse_number(text, mark) is not None]
                if len(marks) == 1:
                    votes[marks[0]] += 1
                elif marks:
                    doubtful.append(text)
            if abs(votes["point"] - votes["comma"]) > 100:
                break
        if any(votes.values()) or not doubtful:
            return "comma" if votes["comma"] > votes["point"] else "point"
        return self._by_convention(doubtful)

    def _by_convention(self, doubtful: list[str]) -> str:
        marks = "".join(mark for mark in ",." if any(mark in text for text in doubtful))
        first = doubtful[0]
        point, comma = (as_text(parse_number(first, mark) or 0.0) for mark in ("point", "comma"))
        if (decimal := _BY_DELIMITER.get((self.grid.delimiter or "", marks))) is None:
            raise self.grid.error(
                *self.locate(first),
                f"{quote(first)} could be {point} or {comma}. "
                f"Set {option('decimal', 'point')} for the first, or comma for the second.",
            )
        read, other = (point, "comma") if decimal == "point" else (comma, "point")
        warn(
            f"{self.grid.name}: {quote(first)} is read as {read}. "
            f"If that is wrong, set {option('decimal', other)}."
        )
        return decimal

    def not_a_number(self, cell: Cell, decimal: str | None = None) -> Exception:
        if decimal and is_number(cell):
            other = "comma" if decimal == "point" else "point"
            cause = f"is not a number in a file with decimal {decimal}s"
            cure = option("decimal", other)
        else:
            cause = "is not a number"
            cure = f"{option('missing', quote(cell))} to read it as no value"
        message = f"{quote(cell)} {cause}. Correct it, or set {cure}."
        return self.grid.error(*self.locate(cell), message)
