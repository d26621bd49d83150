"""Ready-made registries."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from fancast.base.errors import FancastError, suggest

if TYPE_CHECKING:
    import pandas as pd


def ready_made() -> dict[str, Path]:
    here = Path(__file__).parent
    # A wheel carries the project's registry.yaml as default.yaml; a checkout has only the former.
    checkout = {"default": here.parents[2] / "registry.yaml"}
    return checkout | {path.stem: path for path in sorted(here.glob("*.yaml"))}


def default_registry() -> Path:
    """`registry.yaml` in the working folder if there is one, or else the packaged UK round."""
    own = Path("registry.yaml")
    return own if own.is_file() else ready_made()["default"]


def list_registries() -> pd.DataFrame:
    """`name, title, model`."""
    import pandas as pd

    from fancast.base.document import Document

    contents = {name: Document.read(path).content for name, path in ready_made().items()}
    rows = [(name, one["title"], one["dsge"]["model"]) for name, one in contents.items()]
    return pd.DataFrame(rows, columns=["name", "title", "model"])


def copy_registry(name: str, path: Path) -> None:
    """Never over a file that exists, since that may hold the user's edits."""
    from fancast.base.files import replacing

    known = ready_made()
    if name not in known:
        raise FancastError(f'no ready-made registry "{name}". {suggest(name, known)}')
    if path.exists():
        raise FancastError(f"{path} exists already. Move it, or choose another name with --out.")
    with replacing(path) as partial:
        partial.write_bytes(known[name].read_bytes())
