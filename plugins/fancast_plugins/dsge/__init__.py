"""Built-in DSGE models. Each is our reconstruction from a paper, not its authors' own code."""

from pathlib import Path

from fancast import hookimpl


@hookimpl
def fancast_structural_models() -> dict[str, Path]:
    folder = Path(__file__).parent
    # A declaration takes the place of the bare model file of the same name.
    return {file.stem: file for kind in ("*.mod", "*.yaml") for file in sorted(folder.glob(kind))}
