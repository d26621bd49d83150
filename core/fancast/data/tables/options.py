"""What a user may say about a file, where the file itself does not."""

from typing import Literal

from pydantic import field_validator

from fancast.base.options import Options


class TableOptions(Options):
    dates: Literal["day-first", "month-first"] | None = None
    decimal: Literal["point", "comma"] | None = None
    missing: tuple[str, ...] = ()
    sheet: str | None = None
    delimiter: str | None = None
    encoding: str | None = None

    @field_validator("missing", mode="before")
    @classmethod
    def _as_texts(cls, marks: object) -> tuple[str, ...]:
        return tuple(map(str, marks if isinstance(marks, list | tuple) else [marks]))

    @field_validator("sheet", mode="before")
    @classmethod
    def _as_text(cls, name: object) -> object:
        return str(name) if isinstance(name, int) else name

    @field_validator("delimiter")
    @classmethod
    def _one_character(cls, delimiter: str | None) -> str | None:
        if delimiter in ("tab", r"\t"):
            return "\t"
        if delimiter is not None and (len(delimiter) != 1 or delimiter in '"\r\n'):
            raise ValueError('should be one character, or "tab".')
        return delimiter


def option(name: str, value: str) -> str:
    """An option as a cure names it: for a registry, and for the command line."""
    return f"`{name}: {value}` (--{name} {value})"
