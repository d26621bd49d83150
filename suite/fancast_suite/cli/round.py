"""Run a round, and read one."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fancast.base.errors import FancastError
from fancast.base.files import replacing
from fancast_suite.cli import options
from fancast_suite.cli.output import print_table, tell

PreviousOption = Annotated[
    Path | None,
    typer.Option(
        metavar="ROUND", help="The round to compare with; by default, the last one beside this."
    ),
]


class Stage(StrEnum):
    ensemble = "ensemble"
    unconditional = "unconditional"
    conditional = "conditional"


def run(
    registry: options.RegistryArgument = None,
    origin: options.OriginOption = None,
    data: options.ExtraDataOption = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="By default, rounds/ORIGIN.")
    ] = None,
    seed: options.SeedOption = 0,
    jobs: options.JobsOption = None,
    scheduler: options.SchedulerOption = None,
    cache: options.CacheOption = True,
    previous: PreviousOption = None,
) -> None:
    """Run a forecast round, store it, and print the path of its report."""
    from fancast import open_round, run_round
    from fancast.round.previous import previous_round
    from fancast.round.store import files_of_round
    from fancast_suite.registries import default_registry
    from fancast_suite.report import render_report

    if out:
        files_of_round(out)  # refuses the folder before the work, not after
    before = open_round(previous) if previous else None
    registry = registry or default_registry()
    result = run_round(
        registry, origin, data=data or (), seed=seed, jobs=jobs, scheduler=scheduler, cache=cache
    )
    out = out or Path("rounds", str(result.origin))
    result.save(out, {"report.html": render_report(result, before or previous_round(result, out))})
    for note in result.notes:
        if note.startswith(("Hindsight", "Pseudo")):
            tell(note)
    tell(f"Stored the {result.origin} round, with fans for {', '.join(result.variables)}. Report:")
    print((out / "report.html").absolute())


def fan(
    folder: options.RoundArgument,
    variable: Annotated[str, typer.Argument(help="Such as gdp or cpi.")],
    stage: Annotated[Stage | None, typer.Option(help="By default, the last.")] = None,
    out: options.OutOption = None,
) -> None:
    """A variable's mean and percentiles, as a table or a chart."""
    from fancast import open_round
    from fancast_suite.charts.fan import round_fan_chart
    from fancast_suite.cli.deliver import deliver

    result, chosen = open_round(folder), stage.value if stage else None
    deliver(result.fan(variable, chosen), out, lambda: round_fan_chart(result, variable, chosen))


def weights(folder: options.RoundArgument) -> None:
    """Each model's weight within its ensemble, and each ensemble's weight in the pool."""
    from fancast import open_round

    print_table(open_round(folder).weights())


def report(
    folder: options.RoundArgument,
    previous: PreviousOption = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="By default, the round's report.html.")
    ] = None,
) -> None:
    """Write a stored round's report again, and print its path."""
    from fancast import open_round
    from fancast.round.previous import previous_round
    from fancast_suite.report import render_report

    result, out = open_round(folder), _named(out or folder / "report.html", ".html")
    before = open_round(previous) if previous else previous_round(result, folder)
    with replacing(out) as partial:
        partial.write_text(render_report(result, before), encoding="utf-8")
    print(out.absolute())


def export(
    folder: options.RoundArgument,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="By default, fancast-ORIGIN.xlsx.")
    ] = None,
) -> None:
    """Write a round as an Excel workbook, and print its path."""
    from fancast import open_round
    from fancast_suite.report.workbook import round_sheets
    from fancast_suite.spreadsheets import write_workbook

    result = open_round(folder)
    out = _named(out or Path(f"fancast-{result.origin}.xlsx"), ".xlsx")
    with replacing(out) as partial:
        write_workbook(round_sheets(result), partial)
    print(out.absolute())


def _named(file: Path, suffix: str) -> Path:
    if file.suffix.lower() != suffix:
        raise FancastError(f"{file}: not the format of this result. End it with {suffix}.")
    return file
