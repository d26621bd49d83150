"""MATLAB's variables, as far as they are numbers, matrices and structures."""

from collections.abc import Callable

import numpy as np

from fancast.base.errors import FancastError
from fancast.dsge.language.draft import Stored
from fancast.dsge.language.expressions import UnknownValueError
from fancast.dsge.language.scanner import Scanner

DYNARE_STRUCTURES = ("M_", "oo_", "options_", "estim_params_")


def needs_matlab(place: str) -> UnknownValueError:
    return UnknownValueError(
        f"{place}: the model needs this value, which only MATLAB can compute. Write it as a number."
    )


def number(stored: Stored, place: str) -> float:
    if not isinstance(stored, float):
        raise stored if isinstance(stored, UnknownValueError) else needs_matlab(place)
    return stored


def select(stored: Stored, scanner: Scanner, read_index: Callable[[], float | None]) -> Stored:
    """Follow any `.field` and `(index)` that come next."""
    while scanner.token in (".", "("):
        if isinstance(stored, UnknownValueError):
            raise stored
        place, is_field = scanner.place, scanner.take() == "."
        if is_field != isinstance(stored, dict):
            raise needs_matlab(place)
        if isinstance(stored, dict):
            stored = stored.get(scanner.take(), needs_matlab(place))
        else:
            stored = _element(np.atleast_2d(stored), scanner, read_index)
    return stored


def with_field(whole: Stored | None, fields: list[str], value: Stored) -> Stored:
    """A copy of a structure in which `whole.a.b` has this value."""
    if not fields:
        return value
    others = whole if isinstance(whole, dict) else {}
    return others | {fields[0]: with_field(others.get(fields[0]), fields[1:], value)}


def _element(matrix: np.ndarray, scanner: Scanner, read_index: Callable[[], float | None]) -> float:
    place = scanner.place
    try:
        indices = [read_index()]
        while scanner.accept(","):
            indices.append(read_index())
        scanner.expect(")")
    except FancastError:
        raise needs_matlab(place) from None
    # MATLAB counts from 1, and a single index runs down the columns.
    cells = matrix.ravel(order="F") if len(indices) == 1 else matrix
    wanted = [int(i) - 1 for i in indices if i is not None and i >= 1 and i.is_integer()]
    if not len(wanted) == len(indices) == cells.ndim or any(map(int.__ge__, wanted, cells.shape)):
        rows, columns = matrix.shape
        raise UnknownValueError(
            f"{place}: no such element of a {rows} by {columns} matrix. Check it."
        )
    return float(cells[tuple(wanted)])
