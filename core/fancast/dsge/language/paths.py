"""Files that a model names."""

from pathlib import Path


def find_file(folder: Path, name: str) -> Path | None:
    """As on Windows, where many models are written, slashes lean either way and case is free."""
    path = folder / name.replace("\\", "/")
    try:
        if path.is_file():
            return path
        alike = [one for one in path.parent.iterdir() if one.name.lower() == path.name.lower()]
        return alike[0] if len(alike) == 1 and alike[0].is_file() else None
    except (OSError, ValueError):
        return None
