"""Show, scaffold and test plugins."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fancast_suite.cli import options
from fancast_suite.cli.output import print_table, tell

commands = typer.Typer(help="Show, scaffold and test plugins.", no_args_is_help=True)


class Kind(StrEnum):
    forecaster = "forecaster"
    combiner = "combiner"
    dsge = "dsge"


@commands.command("list")
def list_(
    name: Annotated[
        str | None, typer.Argument(help="A plugin, to see each of its options in full.")
    ] = None,
) -> None:
    """Every installed plugin, with its options."""
    from fancast.plugins.listing import list_plugins, plugin_options

    print_table(plugin_options(name) if name else list_plugins())


@commands.command()
def new(
    name: Annotated[str, typer.Argument(help="The name that registries will use.")],
    kind: Annotated[Kind, typer.Option(help="What the package offers.")] = Kind.forecaster,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="By default, ./NAME.")] = None,
) -> None:
    """Write an installable package with a working plugin and a test."""
    from fancast_suite.scaffold import write_package

    folder = out or Path(name)
    write_package(name, kind.value, folder)
    tell(
        f"Wrote a {kind} package. Install it, then check it:\n"
        f'  pip install --editable "{folder.absolute()}"\n  fancast plugins check {name}'
    )
    print(folder)


@commands.command()
def check(
    name: Annotated[str, typer.Argument(help="A plugin's name, or a .py, .mod or .yaml file.")],
    option: options.PluginOptions = None,
) -> None:
    """Test a forecaster, combiner or DSGE model on made-up data. Status 1 if a check fails."""
    from fancast import check_plugin

    checks = check_plugin(name, **options.parse_options(option))
    print_table(checks)
    if failed := list(checks.check[~checks.passed]):
        tell(f'"{name}" failed: {", ".join(failed)}.')
        raise typer.Exit(1)
