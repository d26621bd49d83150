"""Score a registry's past forecasts."""

from pathlib import Path
from typing import Annotated

import typer

from fancast_suite.cli import options
from fancast_suite.cli.output import print_table, tell


def backtest(
    first: Annotated[str, typer.Option("--from", metavar="Q", help="The first origin.")],
    last: Annotated[str, typer.Option("--to", metavar="Q", help="The last origin.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="A new folder, or an older backtest.")],
    registry: options.RegistryArgument = None,
    data: options.ExtraDataOption = None,
    seed: options.SeedOption = 0,
    jobs: options.JobsOption = None,
    scheduler: options.SchedulerOption = None,
    cache: options.CacheOption = True,
) -> None:
    """Run a round at each past origin, and score every stage against what happened."""
    from fancast import run_backtest
    from fancast.analysis.evaluation.scores import summary_table
    from fancast.round.backtest.store import files_of_backtest
    from fancast_suite.registries import default_registry
    from fancast_suite.report.backtest import render_backtest

    files_of_backtest(out)  # refuses the folder before the work, not after
    result = run_backtest(
        registry or default_registry(),
        first,
        last,
        data=data or (),
        seed=seed,
        jobs=jobs,
        scheduler=scheduler,
        cache=cache,
    )
    result.save(out, {"report.html": render_backtest(result)})
    print_table(summary_table(result.scores))
    for note in result.notes:
        if note.startswith(("Hindsight", "Pseudo")):
            tell(note)
    tell(f"Report: {(out / 'report.html').absolute()}")
