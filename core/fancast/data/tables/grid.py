"""A table as cells that know their places."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from fancast.base.errors import FancastError

MOST_CELLS = 20_000_000

# Text is stripped, and a blank is "". Only a file that stores numbers as such gives floats.
Cell = str | float


@dataclass(frozen=True, eq=False)
class Grid:
    """The rows of a file that are not empty, all padded to one width."""

    path: Path
    rows: list[list[Cell]]
    lines: Sequence[int]  # where each row stands in the file, from 1
    lengths: Sequence[int]  # of each row before padding
    sheet: str | None = None
    delimiter: str | None = None  # None unless the file is text
    header: int | None = None  # the row that names the columns, once it is known
    transposed: bool = False

    @classmethod
    def of(
        cls,
        path: Path,
        numbered_rows: Iterable[tuple[int, list[Cell]]],
        sheet: str | None = None,
        delimiter: str | None = None,
    ) -> "Grid":
        rows, lines, width = [], [], 0
        for line, row in numbered_rows:
            if row.count("") < len(row):
                rows.append(row)
                lines.append(line)
                width = max(width, len(row))
                require_size(path, width * len(rows))
        lengths = [len(row) for row in rows]
        for row in rows:
            row.extend([""] * (width - len(row)))
        return cls(path, rows, lines, lengths, sheet, delimiter)

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    @property
    def name(self) -> str:
        return f'{self.path}: sheet "{self.sheet}"' if self.sheet else str(self.path)

    def text(self, row: int, column: int) -> str:
        return as_text(self.rows[row][column])

    def texts(self, row: int) -> list[str]:
        return [as_text(cell) for cell in self.rows[row]]

    def column(self, column: int, rows: Iterable[int]) -> list[str]:
        return [as_text(self.rows[row][column]) for row in rows]

    def headed(self, row: int) -> "Grid":
        return replace(self, header=row)

    def transpose(self) -> "Grid":
        """Rows as columns. Errors still name the places in the file."""
        rows = [list(column) for column in zip(*self.rows, strict=True)]
        lengths = [len(self.rows)] * len(rows)
        return replace(
            self, rows=rows, lengths=lengths, header=None, transposed=not self.transposed
        )

    def place(self, row: int, column: int | None = None) -> str:
        """The place within the file, such as `line 14, column 3 ("gdp")` or `cell C14`."""
        line, across = self._position(row, column)
        down = f"{'line' if self.delimiter else 'row'} {line}"
        if across is None:
            return down
        cell = f"cell {_letters(across)}{line}" if self.sheet else f"{down}, column {across + 1}"
        return cell + self._heading(row, column)

    def error(self, row: int, column: int | None, message: str) -> FancastError:
        if self.delimiter is None:
            return FancastError(f"{self.name}: {self.place(row, column)}: {message}")
        line, across = self._position(row, column)
        cell = "" if across is None else f" column {across + 1}{self._heading(row, column)}:"
        return FancastError(f"{self.path}:{line}:{cell} {message}")

    def _position(self, row: int, column: int | None) -> tuple[int, int | None]:
        return (self.lines[column or 0], row) if self.transposed else (self.lines[row], column)

    def _heading(self, row: int, column: int | None) -> str:
        if self.header is None or column is None or row == self.header:
            return ""
        heading = self.text(self.header, column)
        return f" ({quote(heading)})" if heading else ""


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def keyword(cell: Cell) -> str:
    """A heading without its case or spacing, to compare with the words that a format expects."""
    return "_".join(as_text(cell).casefold().replace("-", " ").split())


def quote(cell: Cell) -> str:
    text = "".join(letter if letter.isprintable() else " " for letter in as_text(cell)[:61])
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'


def require_size(path: Path, cells: int) -> None:
    if cells > MOST_CELLS:
        raise FancastError(f"{path}: over the limit of {MOST_CELLS:,} cells. Split the file.")


def _letters(column: int) -> str:
    rest, last = divmod(column, 26)
    return (_letters(rest - 1) if rest else "") + chr(ord("A") + last)
