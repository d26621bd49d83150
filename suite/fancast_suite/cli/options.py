"""Arguments and options that several commands share."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from fancast.base.errors import FancastError
from fancast_suite.cli.registries import by_name

if TYPE_CHECKING:
    from fancast.structural.model import Dsge

ModelArgument = Annotated[
    str, typer.Argument(metavar="MODEL", help="A built-in name, a .mod file or a declaration.")
]
RegistryArgument = Annotated[
    Path | None,
    typer.Argument(
        help="A file, or a name from `fancast registry list`. "
        "By default ./registry.yaml, or else the built-in UK round.",
        callback=by_name,
    ),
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
OriginOption = Annotated[
    str | None, typer.Option(metavar="Q", help="Such as 2025Q4; by default, the latest.")
]
OutOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A .csv, .xlsx, .png, .svg or .pdf file.")
]
ParametersOption = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Values in place of the file's: columns parameter, value."),
]
PolicyOption = Annotated[
    str | None,
    typer.Option(metavar="NAME|FILE", help="In place of the rule: commitment, discretion or YAML."),
]
PluginOptions = Annotated[
    list[str] | None,
    typer.Option("--option", metavar="NAME=VALUE", help="An option of the model. Repeatable."),
]
SchedulerOption = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="A Dask scheduler, whose workers do the work."),
]
CacheOption = Annotated[bool, typer.Option(help="Use and keep forecasts computed before.")]


def load_under(model: str, policy: str | None) -> Dsge:
    from fancast import load_dsge

    return load_dsge(model) if policy is None else load_dsge(model).under(policy)


def parse_options(given: list[str] | None) -> dict[str, Any]:
    """`NAME=VALUE` pairs, with each value read as it would be in a registry."""
    from fancast.base.document import Document

    options = {}
    for pair in given or ():
        name, equals, value = pair.partition("=")
        if not equals:
            raise FancastError(f'--option "{pair}" has no value. Write it as NAME=VALUE.')
        options[name.strip()] = Document.parse(value, Path(f"--option {name}")).content
    return options
