"""Hashes of the code and the files behind a forecaster, by which the cache knows a change."""

import ast
import hashlib
import inspect
import os
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from pydantic import BaseModel

from fancast.base.text import read_text

_INSTALLED = {"site-packages", "dist-packages"}


def named_files(value: object) -> Iterator[str]:
    """Of each file that options name, as a path or as plain text."""
    # Path.is_file fails on a text that is too long to be a name.
    if isinstance(value, Path) or (isinstance(value, str) and os.path.isfile(value)):  # noqa: PTH113
        yield _file_hash(Path(value))
    elif isinstance(value, BaseModel):
        yield from named_files(dict(value))
    elif isinstance(value, dict | list | tuple | set | frozenset):
        for item in value.values() if isinstance(value, dict) else value:
            yield from named_files(item)


@cache
def class_code(kind: type) -> list[str]:
    """Of its own package and its bases', or of a local file and the user's modules it imports."""
    hashes = []
    for base in kind.__mro__:
        if base.__module__ not in ("builtins", "pydantic.main"):
            hashes.append(package_code(base.__module__.partition(".")[0]))
            hashes += map(_source_hash, sorted(_own_imports(_local_file(base))))
    return hashes


def package_code(package: str) -> str:
    """An editable install changes it without a new version.

    A local file is not importable, and has the hash of its source in its module's name.
    """
    file = getattr(sys.modules.get(package), "__file__", None)
    return package if file is None else _source_hash(Path(file))


def _local_file(kind: type) -> set[Path]:
    methods = filter(inspect.isfunction, vars(kind).values())
    own = (one for one in methods if one.__module__ == kind.__module__ not in sys.modules)
    return {Path(method.__code__.co_filename) for method in own}


def _own_imports(files: Iterable[Path]) -> set[Path]:
    """The modules, other than installed ones, that these import directly or through each other."""
    waiting, found = list(files), set()
    while waiting:
        for name in _imported(waiting.pop()) - sys.stdlib_module_names - {"fancast", "__main__"}:
            spec = find_spec(name)
            file = Path(spec.origin) if spec and spec.origin else None
            if file and file.suffix == ".py" and not _INSTALLED & set(file.parts):
                waiting += [] if file in found else [file]
                found.add(file)
    return found


def _imported(file: Path) -> set[str]:
    names = []
    for node in ast.walk(ast.parse(read_text(file) if file.is_file() else "")):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            names.append(node.module)
    return {name.partition(".")[0] for name in names}


@cache
def _source_hash(module: Path) -> str:
    """Taken once, since a process goes on running the code that it first imported."""
    if module.stem != "__init__":
        return _file_hash(module)
    return _hash(f for f in module.parent.rglob("*") if "__pycache__" not in f.parts)


def _file_hash(path: Path) -> str:
    return _hash(path.rglob("*") if path.is_dir() else [path])


def _hash(files: Iterable[Path]) -> str:
    each = (hashlib.sha256(file.read_bytes()).digest() for file in sorted(files) if file.is_file())
    return hashlib.sha256(b"".join(each)).hexdigest()
