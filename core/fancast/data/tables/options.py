"""What a user may say about a file, where the file itself does not."""

import re
from pathlib import Path
from typing import Any, Literal

from pydantic import field_validator

from fancast.base.errors import FancastError
from fancast.base.options import Options

_NEXT_OPTION = re.compile(r",(?=[a-z_]+=)")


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
    """An option as a cure names it: for a registry, for `data show`, and for any other command."""
    return f"`{name}: {value}` (--{name} {value} in `data show`, elsewhere FILE,{name}={value})"


def split_options(path: Path) -> tuple[Path, dict[str, Any]]:
    """`gdp.csv,dates=day-first` as a file and its options, unless a file has that very name."""
    file, *pairs = _NEXT_OPTION.split(str(path))
    if not pairs or path.exists():
        return path, {}
    options: dict[str, Any] = {}
    for name, _, value in (pair.partition("=") for pair in pairs):
        if name == "missing":
            options.setdefault(name, []).append(value)
        elif name == "rename":
            options.setdefault(name, {}).update([old_and_new(value)])
        else:
            options[name] = value
    return Path(file), options


def old_and_new(text: str) -> tuple[str, str]:
    old, _, new = text.rpartition("=")
    if not (old and new):
        raise FancastError(f'rename: "{text}" is not a pair of names. Write it as ABMI=gdp.')
    return old, new
