"""Warnings about values that were read without trouble, but look wrong."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from fancast import Series
from fancast.base.errors import warn

_MOST_LISTED = 3
# Daily series skip weekends and holidays, and weekly ones six days in seven.
_LONGEST_BREAK_IN_DAYS = 21
_WINDOW = 6


def warn_of_doubts(path: Path, series: Sequence[Series]) -> None:
    """At most one warning of each kind for a file."""
    if gaps := [gap for one in series if (gap := _gap(one))]:
        warn(f"{path}: gaps, read as missing values: {listing(gaps)}.")
    if jumps := [jump for one in series if (jump := _change_of_units(one))]:
        warn(f"{path}: the units may change: {listing(jumps)}. Check the values.")
    if partial := [f'"{one.name}"' for one in series if _has_partial_vintages(one)]:
        warn(
            f"{path}: most vintages have under a fifth of the history: {listing(partial)}. "
            "Each vintage must hold all the values then known, not only those that changed."
        )


def listing(items: Sequence[str]) -> str:
    more = len(items) - _MOST_LISTED
    return "; ".join(items[:_MOST_LISTED]) + (f"; and {more} more" if more > 0 else "")


def _latest(series: Series) -> tuple[np.ndarray, np.ndarray]:
    """The rows that have values in the last vintage, and those values."""
    values = series.values.to_numpy()[:, -1]
    rows = np.flatnonzero(~np.isnan(values))
    return rows, values[rows]


def _has_partial_vintages(series: Series) -> bool:
    known = ~np.isnan(series.values.to_numpy())
    history = len(known) - known[::-1].argmax(axis=0)
    return known.shape[1] > 2 and bool(np.median(known.sum(axis=0) / history) < 0.2)


def _gap(series: Series) -> str | None:
    rows, _ = _latest(series)
    dates = series.values.index
    steps = np.diff(dates.asi8[rows])
    longest = 1
    if dates.freqstr == "D" and len(steps):
        longest = max(_LONGEST_BREAK_IN_DAYS, 10 * int(np.median(steps)))
    if not len(breaks := np.flatnonzero(steps > longest)):
        return None
    first, last = dates[rows[breaks[0]]] + 1, dates[rows[breaks[0] + 1]] - 1
    span = f"at {first}" if first == last else f"from {first} to {last}"
    return f'"{series.name}" {span}' + (" and later" if len(breaks) > 1 else "")


def _change_of_units(series: Series) -> str | None:
    rows, values = _latest(series)
    rows, values = rows[values != 0], values[values != 0]
    sizes = np.log10(abs(values))
    if (at := _step_in_steady(sizes)) is None and (at := _step_in_noisy(sizes)) is None:
        return None
    date = series.values.index[rows[at + 1]]
    return f'"{series.name}" goes from {values[at]:g} to {values[at + 1]:g} at {date}'


def _step_in_steady(sizes: np.ndarray) -> int | None:
    """A step by about a power of ten, in a series that is steady on both sides of it."""
    steps = np.diff(sizes)
    powers = steps.round()
    suspects = (powers != 0) & (abs(steps - powers) < np.where(abs(powers) > 1, 0.2, 0.05))
    for at in np.flatnonzero(suspects)[:20]:
        near = slice(max(at - _WINDOW, 0), at + _WINDOW + 1)
        others = abs(steps[near][~suspects[near]])
        calm = 0.25 if abs(powers[at]) > 1 else 0.05
        if len(others) >= 2 and suspects[near].sum() <= 2 and others.max() < calm:
            return int(at)
    return None


def _step_in_noisy(sizes: np.ndarray) -> int | None:
    """A lasting step in the usual size, by about a hundred or more, as in a rate of growth."""
    steps, found = np.diff(sizes), {}
    for at in np.flatnonzero(abs(steps) > 1)[:200].tolist():
        before, after = sizes[: at + 1][-2 * _WINDOW :], sizes[at + 1 :][: 2 * _WINDOW]
        if min(len(before), len(after)) >= _WINDOW and abs(before.mean() - after.mean()) > 1.7:
            found[at] = abs(before.mean() - after.mean())
    return max(found, key=found.__getitem__, default=None)
