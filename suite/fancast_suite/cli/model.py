"""A DSGE model's own properties, which need no data."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fancast.base.errors import warn
from fancast_suite.cli import options

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from fancast.dsge import Model, Solution

_ParametersOption = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Values in place of the file's: columns parameter, value."),
]
_TableOption = Annotated[
    Path | None, typer.Option("--out", metavar="FILE", help="A .csv or .xlsx file.")
]
_FilterOption = Annotated[
    float | None,
    typer.Option(metavar="LAMBDA", help="Apply a Hodrick-Prescott filter first, such as 1600."),
]


def irf(
    model: options.ModelArgument,
    periods: Annotated[
        int | None, typer.Option(min=1, help="By default, the file's irf option, or 40.")
    ] = None,
    shock: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this shock. Can be repeated.")
    ] = None,
    variable: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this variable. Can be repeated.")
    ] = None,
    params: _ParametersOption = None,
    policy: options.PolicyOption = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A .csv, .xlsx, .png, .svg or .pdf file.")
    ] = None,
) -> None:
    """Responses to one standard deviation of each shock. Period 1 is the impact."""
    from fancast.analysis.responses import impulse_responses
    from fancast_suite.cli.deliver import deliver

    loaded, solution = _solve(model, params, policy)
    _mention_ignored(loaded, "relative_irf")
    asked = loaded.options.get("irf")
    periods = periods or (asked if type(asked) is int and asked > 0 else 40)
    table = impulse_responses(solution, periods, shock or (), variable or ())

    def draw() -> Figure:
        from fancast_suite.charts.responses import responses_chart

        return responses_chart(table, loaded.long_names)

    deliver(table, out, draw)


def moments(
    model: options.ModelArgument,
    hp_filter: _FilterOption = None,
    params: _ParametersOption = None,
    policy: options.PolicyOption = None,
    out: _TableOption = None,
) -> None:
    """Each variable's theoretical mean and standard deviation."""
    from fancast.analysis.moments import moments
    from fancast_suite.cli.deliver import deliver

    loaded, solution = _solve(model, params, policy)
    _mention_filters(loaded, hp_filter)
    deliver(moments(solution, hp_filter), out)


def variance(
    model: options.ModelArgument,
    horizon: Annotated[
        list[int] | None,
        typer.Option(min=1, help="Of forecast errors; 1 is the impact. Can be repeated."),
    ] = None,
    hp_filter: _FilterOption = None,
    params: _ParametersOption = None,
    policy: options.PolicyOption = None,
    out: _TableOption = None,
) -> None:
    """Each shock's share of each variable's variance: in all, or at given horizons."""
    from fancast.analysis.moments import variance_decomposition
    from fancast_suite.cli.deliver import deliver

    loaded, solution = _solve(model, params, policy)
    if not horizon:
        _mention_filters(loaded, hp_filter)
    deliver(variance_decomposition(solution, horizon or (), hp_filter), out)


def _solve(name: str, params: Path | None, policy: str | None) -> tuple[Model, Solution]:
    model = options.load_under(name, policy).model
    if params is None:
        if "datafile" in model.options:
            warn(f"{model.name}: estimation is skipped, so parameters are at its initial values.")
        return model, model.solve()
    from fancast.estimation.parameters import read_parameters

    return model, model.solve(read_parameters(params, model))


def _mention_filters(model: Model, hp_filter: float | None) -> None:
    if hp_filter is None and (asked := model.options.get("hp_filter")):
        warn(f"{model.name}: these are unfiltered. For the file's filter, add --hp-filter {asked}.")
    _mention_ignored(model, "one_sided_hp_filter", "bandpass_filter")


def _mention_ignored(model: Model, *names: str) -> None:
    for name in filter(model.options.get, names):
        warn(f"{model.name}: the file's option {name} is not applied.")
