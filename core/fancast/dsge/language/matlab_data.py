"""What MATLAB's `load` brings in, written out as assignments."""

import io
import re
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from fancast.base.text import decode, read_bytes
from fancast.dsge.language.draft import Draft
from fancast.dsge.language.scanner import is_name
from fancast.dsge.language.workspace import DYNARE_STRUCTURES

_MOST_BYTES = 16 * 2**20
_MOST_NUMBERS = 2500  # in one variable; a larger one is data, and no table of parameters

_COMMAND = re.compile(r"load((?:\s+[\w./-]+)+)")
_CALL = re.compile(r"""(?:(\w+)\s*=\s*)?load\s*\(((?:\s*(?:'[^']*'|"[^"]*")\s*+,?)++)\s*\)""")


def loaded_text(draft: Draft, statement: str) -> str | None:
    """MATLAB text with the same effect, if this is a `load` of a file that can be read."""
    if match := _COMMAND.fullmatch(statement):
        target, (file, *wanted) = None, match[1].split()
    elif match := _CALL.fullmatch(statement):
        target, (file, *wanted) = match[1], re.findall(r"""['"](.*?)['"]""", match[2])
    else:
        return None
    path = draft.beside(file if "." in Path(file).name else f"{file}.mat")
    if not path or not all(map(is_name, wanted)):
        return None
    draft.graph.spend(5000 + path.stat().st_size // 100)
    try:
        content = read_bytes(path, _MOST_BYTES)
        with warnings.catch_warnings(action="error"):
            if path.suffix.lower() != ".mat":
                table = np.loadtxt(
                    decode(content).replace(",", " ").split("\n"), comments="%", ndmin=2
                )
                return "\n".join(_assignments(target or path.stem, table))
            variables = _read_mat(content, wanted)
    except Exception:  # scipy raises all sorts. The caller treats the load as one it cannot see.
        return None
    lines = [f"{target} = {{}}"] if target else []
    for name, value in variables.items():
        lines += _assignments(f"{target}.{name}" if target else name, value)
    return "\n".join(lines)


def _read_mat(content: bytes, wanted: list[str]) -> dict[str, object]:
    from scipy.io import loadmat, whosmat

    shapes = {name: shape for name, shape, _ in whosmat(io.BytesIO(content))}
    names = [name for name in wanted or shapes if is_name(name)]
    small = [name for name in names if np.prod(shapes[name]) <= _MOST_NUMBERS]
    small = [name for name in small if name not in DYNARE_STRUCTURES]
    found = loadmat(io.BytesIO(content), variable_names=small)
    return {name: found.get(name) for name in names}


def _assignments(name: str, value: object) -> Iterator[str]:
    """All but small real matrices, and structures of them, become cells of unknown value."""
    if not all(map(is_name, name.split("."))):
        return
    if not isinstance(value, np.ndarray) or value.ndim != 2 or not 0 < value.size <= _MOST_NUMBERS:
        yield f"{name} = {{}}"
    elif value.dtype.kind in "fiub":
        rows = "; ".join(" ".join(map(repr, row)) for row in value.astype(float).tolist())
        yield f"{name} = {rows}" if value.size == 1 else f"{name} = [{rows}]"
    else:
        yield f"{name} = {{}}"
        for field in (value.dtype.names or ()) if value.size == 1 else ():
            yield from _assignments(f"{name}.{field}", value[field].item())
