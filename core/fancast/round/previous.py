"""Finding the round before a given one."""

import contextlib
from pathlib import Path

from fancast.base.errors import FancastError, warn
from fancast.round.result import Round
from fancast.round.store import open_round, read_header


def previous_round(result: Round, folder: Path) -> Round | None:
    """The latest earlier round of the same title, in `folder` or beside it."""
    earlier = []
    with contextlib.suppress(OSError):
        for sibling in folder.resolve().parent.iterdir():
            with contextlib.suppress(FancastError, OSError):
                header = {} if sibling.name.startswith(".") else read_header(sibling)
                origin = str(header.get("origin"))
                if header.get("title") == result.manifest.title and origin < str(result.origin):
                    earlier.append((origin, sibling))
    try:
        return open_round(max(earlier)[1]) if earlier else None
    except FancastError as error:
        warn(f"the report has no comparison with the last round: {error}")
        return None
