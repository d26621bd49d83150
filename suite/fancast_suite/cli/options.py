"""Arguments and options that several commands share."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    import pandas as pd

    from fancast.structural.model import Dsge

ModelArgument = Annotated[
    str, typer.Argument(metavar="MODEL", help="A built-in name, a .mod file or a declaration.")
]
RegistryArgument = Annotated[
    Path | None,
    typer.Argument(help="By default ./registry.yaml, or else the built-in UK round."),
]
RoundArgument = Annotated[Path, typer.Argument(metavar="ROUND", help="The folder of a round.")]
DataOption = Annotated[
    list[Path], typer.Option("--data", metavar="FILE", help="A data file. Can be repeated.")
]
ExtraDataOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--data",
        metavar="FILE",
        help="Series that replace those of the same name. Can be repeated.",
    ),
]
SeedOption = Annotated[int, typer.Option(min=0, help="Fixes every random draw.")]
JobsOption = Annotated[
    int | None, typer.Option(min=1, help="Worker processes; by default, one for each core.")
]
CacheOption = Annotated[bool, typer.Option(help="Use and keep forecasts computed before.")]


def load_observables(dsge: Dsge, files: list[Path]) -> pd.DataFrame:
    """A model's observables from the latest vintage of the files."""
    from fancast.plugins.loading import read_files

    return dsge.observe(read_files(files))
