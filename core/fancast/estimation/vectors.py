"""Series kept as MATLAB vectors, in a `.mat` file or a script of numbers."""

import io
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from fancast.base.errors import FancastError, describe
from fancast.base.text import read_text
from fancast.data.tables.files import read_content

_VECTOR = re.compile(r"[\s;,]*(\w+)\s*=\s*\[([^][]*)\]'?")


def read_vectors(path: Path, names: Sequence[str]) -> pd.DataFrame:
    """The named vectors as columns, with periods counted from 1."""
    found = (_mat if path.suffix.lower() == ".mat" else _script)(path, names)
    columns = {}
    for name in names:
        vector = np.asarray(found.get(name))
        if vector.dtype.kind not in "fiu" or vector.size != max(vector.shape, default=0):
            raise FancastError(f'{path}: no vector "{name}", which the model observes. Add it.')
        columns[name] = vector.ravel().astype(float)
    if len(lengths := {len(vector) for vector in columns.values()}) != 1:
        sizes = ", ".join(f"{name} has {len(vector)}" for name, vector in columns.items())
        raise FancastError(f"{path}: the lengths differ: {sizes}. Fill the gaps with NaN.")
    return pd.DataFrame(columns, range(1, lengths.pop() + 1))


def _mat(path: Path, names: Sequence[str]) -> dict[str, object]:
    from scipy.io import loadmat

    content = read_content(path)
    try:
        return dict(loadmat(io.BytesIO(content), variable_names=list(names)))
    except Exception as error:  # scipy raises all kinds for a damaged file
        raise FancastError(
            f"{path}: cannot be read as a MATLAB file ({describe(error):.100}). "
            "Save it with -v7, or as CSV."
        ) from error


def _script(path: Path, names: Sequence[str]) -> dict[str, object]:
    """Lists of numbers alone: any other statement could change them."""
    text, end = re.sub(r"%(?!\{).*", "", read_text(path)).replace("...", "   "), 0
    vectors: dict[str, object] = {}
    while match := _VECTOR.match(text, end):
        rows = [row.replace(",", " ").split() for row in re.split("[;\n]", match[2])]
        try:
            vectors[match[1]] = np.array([row for row in rows if row], dtype=float)
        except ValueError:
            break
        end = match.end()
    if rest := text[end:].lstrip(";, \t\r\n"):
        line = text.count("\n", 0, len(text) - len(rest)) + 1
        raise FancastError(
            f"{path}:{line}: this is MATLAB code, which is not run. Write each series as "
            "NAME = [NUMBERS]; or save the series to a .mat or CSV file."
        )
    return {name: vectors[name] for name in names if name in vectors}
