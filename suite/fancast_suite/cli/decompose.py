"""Shock decompositions, and the account between two rounds."""

from __future__ import annotations

from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fancast.base.errors import FancastError
from fancast_suite.cli import options
from fancast_suite.cli.output import tell

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from fancast.structural.model import Dsge

_MOST_PANELS = 8


class By(StrEnum):
    group = "group"
    shock = "shock"
    policy = "policy"


ByOption = Annotated[
    By, typer.Option(help="Groups of shocks, single shocks, or systematic policy and the rest.")
]
Variables = Annotated[
    list[str] | None,
    typer.Option("--variable", help="An output, a measure such as gdp.qoq, or any variable."),
]
GroupsOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Your own groups: YAML, or columns group,shock.")
]
Rate = Annotated[str | None, typer.Option(metavar="NAME", help="With --by policy: the rate.")]
Shock = Annotated[str | None, typer.Option(metavar="NAME", help="With --by policy: its shock.")]
Since = Annotated[
    str | None, typer.Option("--from", metavar="Q", help="The first quarter to show.")
]


def dsge_decompose(
    model: options.ModelArgument,
    data: options.DataOption,
    variable: Variables = None,
    by: ByOption = By.group,
    groups: GroupsOption = None,
    rate: Rate = None,
    shock: Shock = None,
    horizon: Annotated[int, typer.Option(help="Quarters of forecast after the data.")] = 0,
    conditions: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Conditions on that forecast.")
    ] = None,
    params: options.ParametersOption = None,
    since: Since = None,
    out: options.OutOption = None,
) -> None:
    """Each variable as the sum of shocks, the initial state and the trend."""
    from fancast import decompose, load_dsge
    from fancast.estimation.parameters import read_parameters

    dsge = load_dsge(model)
    table = decompose(
        dsge,
        data,
        variable or (),
        by=by.value,
        groups=groups,
        rate=rate,
        shock=shock,
        horizon=horizon,
        conditions=conditions,
        parameters=read_parameters(params, dsge.model) if params else None,
    )
    _deliver(table, lambda: dsge, table.date.max() + 1 - horizon, since, out)
    if dsge.declaration.description:
        tell(f"{dsge.name}: {dsge.declaration.description}")
    if dsge.declaration.hindsight and not params:
        tell(f"Hindsight: {dsge.declaration.hindsight}")


def round_decompose(
    folder: options.RoundArgument,
    variable: Variables = None,
    by: ByOption = By.group,
    groups: GroupsOption = None,
    rate: Rate = None,
    shock: Shock = None,
    since: Since = None,
    out: options.OutOption = None,
) -> None:
    """A round's history and mean forecast as the sum of shocks, the initial state and the trend."""
    from fancast import open_round

    result = open_round(folder)
    table = result.decompose(variable or (), by=by.value, groups=groups, rate=rate, shock=shock)
    _deliver(table, lambda: result.exercise().dsge, result.origin, since, out)


def panel_titles(dsge: Dsge, table: pd.DataFrame) -> dict[str, str]:
    from fancast.structural.outputs import find_output

    outputs = {name: find_output(dsge, name) for name in table.variable.unique()[:_MOST_PANELS]}
    return {
        name: ", ".join(filter(None, [output.title or name, output.label]))
        for name, output in outputs.items()
    }


def _deliver(
    table: pd.DataFrame,
    dsge: Callable[[], Dsge],
    origin: pd.Period,
    since: str | None,
    out: Path | None,
) -> None:
    from fancast.data.quarters import to_quarter
    from fancast_suite.cli.deliver import deliver

    if since and to_quarter(since) > table.date.max():
        raise FancastError(f"--from {since} is after the last quarter, {table.date.max()}.")
    table = table[table.date >= to_quarter(since)] if since else table

    def draw() -> Figure:
        from fancast_suite.charts.decomposition import QUARTERS_SHOWN, decomposition_chart

        quarters = None if since else QUARTERS_SHOWN
        return decomposition_chart(table, panel_titles(dsge(), table), origin, quarters)

    deliver(table, out, draw)
