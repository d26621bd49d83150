"""Errors and warnings addressed to the user."""

import difflib
import warnings
from collections.abc import Iterable, Sequence

_MOST_LISTED = 12


class FancastError(Exception):
    """Bad input. The message names the place, the cause and the cure."""


class FancastWarning(UserWarning):
    """Something the user should know, though the work goes on."""


def warn(message: str) -> None:
    warnings.warn(message, FancastWarning, stacklevel=2)


def spelling(name: str, known: Iterable[str]) -> str | None:
    """The known name that is meant: itself, or else the only one that differs just in case."""
    alike = {one for one in known if one.casefold() == name.casefold()}
    return name if name in alike else alike.pop() if len(alike) == 1 else None


def some(names: Sequence[str], most: int) -> str:
    """The first few names, and a count of the rest."""
    more = len(names) - most
    return ", ".join(names[:most]) + (f" and {more} more" if more > 0 else "")


def suggest(name: str, known: Iterable[str]) -> str:
    """The cure for an unknown name: the nearest known one, or else the choices."""
    choices = sorted(known)
    by_case = {choice.casefold(): choice for choice in choices}
    if close := difflib.get_close_matches(name.casefold(), by_case, n=1):
        return f'Did you mean "{by_case[close[0]]}"?'
    if not choices:
        return "There are none to choose from."
    return f"Choose from: {some(choices, _MOST_LISTED)}."


def describe(error: BaseException) -> str:
    """An exception in one line, with its type unless it was written for the user."""
    text = " ".join(str(error).split())
    return text if isinstance(error, FancastError) else f"{type(error).__name__}: {text}"
