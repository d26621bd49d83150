"""Run a round, and read one."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fancast_suite.cli import options
from fancast_suite.cli.output import print_table, tell

commands = typer.Typer()


class Stage(StrEnum):
    ensemble = "ensemble"
    unconditional = "unconditional"
    conditional = "conditional"


@commands.command()
def run(
    registry: options.RegistryArgument = None,
    origin: Annotated[
        str | None, typer.Option(metavar="Q", help="Such as 2025Q4; by default, the latest.")
    ] = None,
    data: options.ExtraDataOption = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="By default, rounds/ORIGIN.")
    ] = None,
    seed: options.SeedOption = 0,
    jobs: options.JobsOption = None,
    scheduler: options.SchedulerOption = None,
    cache: options.CacheOption = True,
) -> None:
    """Run a forecast round, store it, and print the path of its report."""
    from fancast import run_round
    from fancast.round.store import files_of_round
    from fancast_suite.registries import default_registry
    from fancast_suite.report import render_report

    if out:
        files_of_round(out)  # refuses the folder before the work, not after
    registry = registry or default_registry()
    result = run_round(
        registry, origin, data=data or (), seed=seed, jobs=jobs, scheduler=scheduler, cache=cache
    )
    out = out or Path("rounds", str(result.origin))
    result.save(out, {"report.html": render_report(result)})
    for note in result.notes:
        if note.startswith(("Hindsight", "Pseudo")):
            tell(note)
    tell(f"Stored the {result.origin} round, with fans for {', '.join(result.variables)}. Report:")
    print((out / "report.html").absolute())


@commands.command()
def fan(
    folder: options.RoundArgument,
    variable: Annotated[str, typer.Argument(help="Such as gdp or cpi.")],
    stage: Annotated[Stage | None, typer.Option(help="By default, the last.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A .csv, .xlsx, .png, .svg or .pdf file.")
    ] = None,
) -> None:
    """A variable's mean and percentiles, as a table or a chart."""
    from fancast import open_round
    from fancast_suite.charts.fan import round_fan_chart
    from fancast_suite.cli.deliver import deliver

    result, chosen = open_round(folder), stage.value if stage else None
    deliver(result.fan(variable, chosen), out, lambda: round_fan_chart(result, variable, chosen))


@commands.command()
def weights(folder: options.RoundArgument) -> None:
    """Each model's weight within its ensemble, and each ensemble's weight in the pool."""
    from fancast import open_round

    print_table(open_round(folder).weights())
