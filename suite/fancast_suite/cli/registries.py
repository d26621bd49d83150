"""`fancast registry`: list the ready-made registries, and copy one to edit."""

from pathlib import Path
from typing import Annotated

import typer

from fancast_suite.cli.output import print_table, tell
from fancast_suite.registries import copy_registry, list_registries, ready_made

commands = typer.Typer(help="List and copy the ready-made registries.", no_args_is_help=True)


def by_name(registry: Path | None) -> Path | None:
    """A ready-made registry, if the argument is its name and not that of a file."""
    if registry is None or registry.is_file() or str(registry) not in ready_made():
        return registry
    tell(f"To edit this registry or to download its data, run: fancast registry copy {registry}")
    return ready_made()[str(registry)]


@commands.command("list")
def list_all() -> None:
    """Each ready-made registry, with its title and its DSGE model."""
    print_table(list_registries())


@commands.command()
def copy(
    name: Annotated[str, typer.Argument(help="Such as uk, norway or us.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="It must not exist yet.")] = Path(
        "registry.yaml"
    ),
) -> None:
    """Copy a ready-made registry into your folder."""
    copy_registry(name, out)
    tell(f"Wrote {out}. `fancast run {out}` runs it, or lists the series that it needs.")
