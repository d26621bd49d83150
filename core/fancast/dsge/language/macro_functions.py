"""The macro language's own functions, casts and indexing."""

import math
from collections.abc import Callable
from typing import Any


class MacroError(Exception):
    """The cause and the cure. Whoever catches it knows the place."""


def show(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, str):
        return value
    items = ", ".join(map(show, value))
    return f"[{items}]" if isinstance(value, list) else f"({items})"


def pick(whole: Any, indices: list[Any]) -> Any:
    flat = [i for index in indices for i in (index if isinstance(index, list) else [index])]
    if any(i != int(i) or not 1 <= i <= len(whole) for i in flat):
        raise MacroError(f"no such index. Use whole numbers from 1 to {len(whole)}.")
    items = [whole[int(i) - 1] for i in flat]
    if isinstance(whole, str):
        return "".join(items)
    return items[0] if len(items) == 1 else items


def as_tuple(value: Any) -> tuple:
    return value if isinstance(value, tuple) else (value,)


def _real(value: Any) -> float:
    return _real(*value) if isinstance(value, list | tuple) else float(value)


def _array(value: Any) -> list:
    return list(value) if isinstance(value, list | tuple) else [value]


BUILT_IN: dict[str, Callable[..., Any]] = {
    "+": float,
    "-": lambda x: 0.0 - x,
    "!": lambda x: not _real(x),
    "length": lambda x: float(len(x)),
    "empty": lambda x: len(x) == 0,
    "isempty": lambda x: len(x) == 0,
    "sum": math.fsum,
    "mod": math.fmod,
    "(bool)": lambda x: x.lower() == "true" if x in ("true", "false") else bool(_real(x)),
    "(real)": _real,
    "(string)": show,
    "(array)": _array,
    "(tuple)": lambda x: tuple(_array(x)),
}
