"""`fancast dsge observables` and `fancast dsge steps`: the data as a model sees them."""

from pathlib import Path
from typing import Annotated

import typer

from fancast_suite.cli.options import DataOption, ModelArgument, OriginOption, OutOption


def observables(
    model: ModelArgument,
    data: DataOption,
    origin: OriginOption = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="A .csv or .xlsx file.")] = None,
) -> None:
    """Print a model's observables, made from the published series."""
    from fancast import load_dsge
    from fancast.data.quarters import to_quarter
    from fancast.plugins.loading import read_files
    from fancast_suite.cli.deliver import deliver

    frame = load_dsge(model).observe(read_files(data), to_quarter(origin) if origin else None)
    deliver(frame.set_axis(frame.index.astype(str).rename("date")).reset_index(), out)


def steps(
    model: ModelArgument,
    series: Annotated[str, typer.Argument(help="An observable, or the series behind it.")],
    data: DataOption,
    origin: OriginOption = None,
    out: OutOption = None,
) -> None:
    """Show each step from a published series to its observable, as a table or a chart."""
    from fancast import load_dsge
    from fancast.data.quarters import to_quarter
    from fancast.plugins.loading import read_files
    from fancast_suite.charts.steps import steps_chart
    from fancast_suite.cli.deliver import deliver

    dsge = load_dsge(model)
    table = dsge.steps(read_files(data), series, to_quarter(origin) if origin else None)
    title = f"{series}: from the published series to the observable of {dsge.name}"
    deliver(table.astype({"date": str}), out, lambda: steps_chart(table, title))
