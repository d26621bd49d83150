"""Replacing a whole folder in one step."""

import contextlib
import ctypes
import os
import shutil
import sys
import uuid
from collections.abc import Callable, Collection, Iterator, Mapping
from pathlib import Path

from filelock import FileLock

from fancast.base.errors import FancastError
from fancast.base.files import flush

_CURRENT_FOLDER = -100  # AT_FDCWD
_EXCHANGE = 2  # RENAME_EXCHANGE on Linux, and RENAME_SWAP on macOS


@contextlib.contextmanager
def replacing_folder(folder: Path, owned: Callable[[Path], Collection[str]]) -> Iterator[Path]:
    """An empty folder to fill, which takes the place of `folder` if the block ends well.

    `owned` names what in the old folder is ours to drop, or raises if it must be left alone.
    Anything else in it is carried over. Writers to one folder take turns.
    """
    folder = folder.resolve()
    folder.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(folder.with_name(f".{folder.name}.lock")):
        recover(folder)
        for left in folder.parent.iterdir():
            if left.name.startswith(f".{folder.name}.partial-"):
                shutil.rmtree(left, ignore_errors=True)
        ours = owned(folder) if folder.exists() else ()
        partial = folder.with_name(f".{folder.name}.partial-{uuid.uuid4().hex}")
        partial.mkdir()
        try:
            yield partial
            for file in partial.iterdir():
                flush(file)
            if folder.exists():
                _carry_over(folder, partial, ours)
                _swap(partial, folder)
            else:
                partial.rename(folder)
        finally:
            shutil.rmtree(partial, ignore_errors=True)


def write_folder(
    folder: Path, files: Mapping[str, bytes], owned: Callable[[Path], Collection[str]], noun: str
) -> None:
    """Replace `folder` by these files. `noun` names what they are, should that fail."""
    try:
        with replacing_folder(folder, owned) as partial:
            for name, content in files.items():
                (partial / name).write_bytes(content)
    except OSError as error:
        raise FancastError(
            f"{folder}: the {noun} was not stored: {error.strerror or error}. Anything there is as "
            "it was. Free some space, or choose another folder."
        ) from None


def readable(folder: Path) -> Path:
    """Where the folder's content is: aside, if a writer stopped between its two renames."""
    aside = _aside(folder.resolve())
    return aside if aside.is_dir() and not folder.exists() else folder


def recover(folder: Path) -> None:
    if readable(folder) != folder:
        _aside(folder).rename(folder)
    shutil.rmtree(_aside(folder), ignore_errors=True)


def _aside(folder: Path) -> Path:
    return folder.parent / f".{folder.name}.replaced"


def _carry_over(old: Path, new: Path, ours: Collection[str]) -> None:
    shutil.copymode(old, new)
    for entry in old.iterdir():
        if entry.name in ours or (new / entry.name).exists():
            continue
        if entry.is_dir() and not entry.is_symlink():
            shutil.copytree(entry, new / entry.name, symlinks=True)
        else:
            shutil.copy2(entry, new / entry.name, follow_symlinks=False)


def _swap(new: Path, old: Path) -> None:
    """Exchange two folders: in one system call where there is one, or else by two renames."""
    if not _exchange(os.fsencode(new), os.fsencode(old)):
        old.rename(_aside(old))
        try:
            new.rename(old)
        finally:
            recover(old)


def _exchange(one: bytes, other: bytes) -> bool:
    if sys.platform == "win32":
        return False
    library = ctypes.CDLL(None)
    if hasattr(library, "renameat2"):
        return library.renameat2(_CURRENT_FOLDER, one, _CURRENT_FOLDER, other, _EXCHANGE) == 0
    return hasattr(library, "renamex_np") and library.renamex_np(one, other, _EXCHANGE) == 0
