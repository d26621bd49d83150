"""The account between two rounds, the output gap, and the probabilities of events."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fancast.base.errors import FancastError
from fancast_suite.cli import options
from fancast_suite.cli.decompose import GroupsOption, Variables, panel_titles


class By(StrEnum):
    group = "group"
    shock = "shock"
    cause = "cause"


Settings = Annotated[
    Path | None, typer.Option(metavar="FILE", help="YAML: the series to use, and the smoothing.")
]


def account(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="The folder of the earlier round.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The folder of the later round.")],
    variable: Variables = None,
    by: Annotated[
        By, typer.Option(help="The causes are data revisions, new data, conditions and parameters.")
    ] = By.group,
    groups: GroupsOption = None,
    out: options.OutOption = None,
) -> None:
    """Why the mean forecast changed between two rounds."""
    from fancast import open_round
    from fancast_suite.charts.decomposition import account_chart
    from fancast_suite.cli.deliver import deliver

    earlier, later = open_round(old), open_round(new)
    table = later.account(earlier, variable or (), by=by.value, groups=groups)
    heading = f"Change in the mean from the {earlier.origin} round to the {later.origin} round"
    deliver(
        table,
        out,
        lambda: account_chart(table, panel_titles(later.exercise().dsge, table), heading),
    )


def round_gap(
    folder: options.RoundArgument, settings: Settings = None, out: options.OutOption = None
) -> None:
    """The model's output gap beside three statistical estimates."""
    from fancast import open_round
    from fancast_suite.charts.gaps import gaps_chart
    from fancast_suite.cli.deliver import deliver

    gaps = open_round(folder).gaps(settings)
    deliver(gaps, out, lambda: gaps_chart(gaps))


def events(
    folder: options.RoundArgument,
    event: Annotated[
        list[str] | None,
        typer.Argument(help='Such as "cpi > 2 in all of 0..3"; by default, the registry\'s.'),
    ] = None,
    file: Annotated[
        Path | None,
        typer.Option("--file", metavar="FILE", help="Events, as YAML or columns title,event."),
    ] = None,
    out: options.OutOption = None,
) -> None:
    """The probabilities of events, from the joint paths."""
    from fancast import open_round
    from fancast_suite.charts.events import events_chart
    from fancast_suite.cli.deliver import deliver

    if event and file:
        raise FancastError("there are both events and a --file. Give one or the other.")
    table = open_round(folder).events(event or file)
    if table.empty:
        raise FancastError(
            f'{folder}: its registry lists no events. Give one, such as "cpi > 2 in all of 0..3".'
        )
    deliver(table, out, lambda: events_chart(table))
