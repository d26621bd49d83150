"""Scenarios on a stored round."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fancast_suite.cli import options
from fancast_suite.cli.decompose import Variables, panel_titles
from fancast_suite.cli.output import print_table, tell

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def scenario(
    folder: options.RoundArgument,
    name: Annotated[
        str,
        typer.Argument(
            metavar="SCENARIO",
            help="A YAML file, a spreadsheet, one stored with the round, or an example's name.",
        ),
    ],
    variable: Variables = None,
    stages: Annotated[
        bool, typer.Option("--stages", help="Each stage's effect, in place of the paths.")
    ] = False,
    outturns: Annotated[
        list[Path] | None,
        typer.Option(metavar="PATH", help="A later round, or data files, for the realised paths."),
    ] = None,
    out: options.OutOption = None,
) -> None:
    """What if: other paths, shocks, parameters or policy, as a difference from a round."""
    from fancast import open_round
    from fancast_suite.cli.deliver import deliver

    result = open_round(folder)
    later = outturns[0] if outturns and len(outturns) == 1 else outturns
    found = result.scenario(name, variable or (), outturns=later)

    def draw() -> "Figure":
        from fancast_suite.charts.scenario import scenario_chart

        return scenario_chart(
            found, result, panel_titles(result.exercise().dsge, found.rows) if variable else None
        )

    deliver(found.stages() if stages else found.table(), out, draw)
    for note in found.notes:
        tell(note)


def scenarios() -> None:
    """The example scenarios, and the files to copy them from."""
    import pandas as pd

    from fancast.analysis.scenarios.files import read_scenario
    from fancast.plugins.scenarios import shipped_scenarios

    rows = [
        (name, read_scenario(file).title, str(file)) for name, file in shipped_scenarios().items()
    ]
    print_table(pd.DataFrame(rows, columns=["name", "title", "file"]))
