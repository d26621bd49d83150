"""The right side of an assignment on a MATLAB line."""

import re
from contextlib import suppress

import numpy as np

from fancast.base.errors import FancastError
from fancast.dsge.language.draft import Draft, Stored, Value
from fancast.dsge.language.matlab_lines import split_matrix
from fancast.dsge.language.scanner import Scanner
from fancast.dsge.language.values import read_value
from fancast.dsge.language.workspace import needs_matlab, select

_MATRIX = re.compile(r"\[(.*)\]('?)", re.DOTALL)
_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]*)?(?:e[-+]?[0-9]+)?")
_REFERENCE = re.compile(r"[A-Za-z_]\w*(?:\.\w+)*")
_REDUCTION = re.compile(r"(mean|sum)\((.*)\)", re.DOTALL)


def matlab_value(text: str, place: str, draft: Draft) -> Value:
    """The value of a MATLAB expression, if it is plain arithmetic on numbers."""
    if _NUMBER.fullmatch(text):
        draft.graph.spend(2)
        return float(text)
    draft.graph.spend(len(text) + 10)
    scanner = Scanner(text, [place])
    with suppress(FancastError):
        value = read_value(scanner, draft, matlab=True)
        if not scanner.token:
            return value
    return needs_matlab(place)


def matlab_object(text: str, place: str, draft: Draft) -> Stored:
    """The same, or else a matrix or structure, or the mean or sum of a vector."""
    draft.graph.spend(len(text) // 10)
    if match := _MATRIX.fullmatch(text):
        return _matrix(match[1], bool(match[2]), place, draft)
    if (match := _REDUCTION.fullmatch(text)) and match[1] not in draft.workspace:
        vector = matlab_object(match[2].strip(), place, draft)
        if isinstance(vector, np.ndarray) and 1 in vector.shape:
            return sum(vector.ravel().tolist()) / (vector.size if match[1] == "mean" else 1)
    if _REFERENCE.fullmatch(text) and (scanner := Scanner(text, [place])).token in draft.workspace:
        with suppress(FancastError):
            stored = select(draft.workspace[scanner.take()], scanner, lambda: None)
            if not scanner.token:
                return stored
    return matlab_value(text, place, draft)


def _matrix(text: str, transposed: bool, place: str, draft: Draft) -> Stored:
    rows = [[matlab_value(cell, place, draft) for cell in row] for row in split_matrix(text)]
    is_numeric = all(isinstance(cell, float) for row in rows for cell in row)
    if not is_numeric or len(set(map(len, rows))) != 1:
        return needs_matlab(place)
    matrix = np.array(rows).T if transposed else np.array(rows)
    return matrix.item() if matrix.size == 1 else matrix
