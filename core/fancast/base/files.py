"""Writing files so that a reader sees the old one or the new, and never a part."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import platformdirs


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A path to write to, which takes the place of `path` if the block ends well."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.stem}.partial-{uuid.uuid4().hex}{path.suffix}")
    try:
        yield partial
        flush(partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def flush(path: Path) -> None:
    """Wait until the file is on the disk. A full disk may show itself only now."""
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def cache_folder() -> Path:
    """Where results that can be computed again are kept."""
    return Path(os.environ.get("FANCAST_CACHE") or platformdirs.user_cache_dir("fancast"))
