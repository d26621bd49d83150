"""Paths and losses under several policies."""

from __future__ import annotations

from collections.abc import Mapping
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fancast_suite.cli import options
from fancast_suite.cli.decompose import Variables, panel_titles

if TYPE_CHECKING:
    from fancast.analysis.policies import Comparison


class Show(StrEnum):
    losses = "losses"
    paths = "paths"


Policies = Annotated[
    Path | None,
    typer.Argument(metavar="[FILE]", help="YAML; by default the rule, commitment and discretion."),
]
ShowOption = Annotated[Show, typer.Option(help="Each policy's loss, or its paths.")]


def round_policy(
    folder: options.RoundArgument,
    policies: Policies = None,
    show: ShowOption = Show.paths,
    variable: Variables = None,
    out: options.OutOption = None,
) -> None:
    """A round's central path and its loss, had other policies taken over at the origin."""
    from fancast import open_round

    result = open_round(folder)
    comparison = result.compare_policies(policies, variable or ())
    titles = panel_titles(result.exercise().dsge, comparison.paths)
    headings = {
        Show.paths: f"Central paths, with each policy taking over in {result.origin}",
        Show.losses: f"Discounted loss of the central path from {result.origin}",
    }
    _deliver(comparison, show, titles, headings[show], out)


def dsge_policy(
    model: options.ModelArgument,
    policies: Policies = None,
    show: ShowOption = Show.losses,
    shock: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this shock's paths. Repeatable.")
    ] = None,
    variable: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A variable's paths. Repeatable.")
    ] = None,
    periods: Annotated[int, typer.Option(min=1)] = 20,
    params: options.ParametersOption = None,
    out: options.OutOption = None,
) -> None:
    """Expected losses and impulse responses under other rules and optimal policy."""
    from fancast import compare_policies, load_dsge
    from fancast.analysis.policies import SHOWN
    from fancast.estimation.parameters import read_parameters

    dsge = load_dsge(model)
    comparison = compare_policies(
        dsge,
        policies,
        shocks=shock or (),
        variables=variable or (),
        periods=periods,
        parameters=read_parameters(params, dsge.model) if params else {},
    )
    headings = {
        Show.paths: "Responses, by quarter, to a shock of one standard deviation",
        Show.losses: f"Expected loss in a quarter, in {dsge.name}",
    }
    _deliver(comparison, show, {**dsge.model.long_names, **SHOWN}, headings[show], out)


def _deliver(
    comparison: Comparison, show: Show, titles: Mapping[str, str], heading: str, out: Path | None
) -> None:
    from fancast_suite.charts.policies import policy_losses_chart, policy_paths_chart
    from fancast_suite.cli.deliver import deliver

    if show is Show.losses:
        parts = comparison.losses[list(comparison.weights)] * comparison.weights
        deliver(comparison.losses, out, lambda: policy_losses_chart(parts, heading))
    else:
        table = comparison.paths
        table = table.astype({"date": str}) if "date" in table else table
        deliver(table, out, lambda: policy_paths_chart(comparison.paths, titles, heading))
