"""JSON files, in whatever encoding they were saved."""

import json
from pathlib import Path
from typing import Any

from fancast import FancastError
from fancast.base.text import decode
from fancast.data.tables.files import read_content


def starts_json(path: Path) -> str:
    """The start of the file if it is JSON, or else nothing."""
    start = decode(read_content(path)[:4096]).lstrip()
    return start if start[:1] in ("{", "[") and start[1:].lstrip()[:1] in ('"', "{", "}") else ""


def read_json(path: Path, encoding: str | None = None) -> Any:
    try:
        return json.loads(decode(read_content(path), encoding, path))
    except json.JSONDecodeError as error:
        raise FancastError(
            f"{path}:{error.lineno}: not valid JSON: {error.msg} at column {error.colno}. "
            "Check that the file is whole."
        ) from None
    except (RecursionError, ValueError):
        raise FancastError(
            f"{path}: JSON with nesting or digits past Python's limits. Download it again."
        ) from None
