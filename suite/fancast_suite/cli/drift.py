"""`fancast dsge estimate --time-varying`, and `fancast dsge drift`, which reads its result."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from fancast.base.errors import FancastError
from fancast_suite.cli import options
from fancast_suite.cli.output import print_table, tell

if TYPE_CHECKING:
    from fancast.estimation import Posterior

commands = typer.Typer(help="Look at a time-varying estimate.", no_args_is_help=True)


def _of_drift(*flags: str, **details: Any) -> Any:
    return typer.Option(*flags, rich_help_panel="Time-varying parameters", **details)


TimeVaryingOption = Annotated[
    bool, _of_drift("--time-varying", help="Estimate the parameters at every date.")
]
KernelOption = Annotated[str | None, _of_drift(metavar="normal|flat", help="By default normal.")]
BandwidthOption = Annotated[
    float | None, _of_drift(metavar="H", help="In periods; by default the root of their number.")
]
DriftingOption = Annotated[
    list[str] | None,
    _of_drift(metavar="NAME", help='Only this parameter drifts, or "volatilities". Repeatable.'),
]
ConstantOption = Annotated[
    list[str] | None, _of_drift(metavar="NAME", help="This one does not drift. Repeatable.")
]
_Folder = Annotated[Path, typer.Argument(metavar="DIR", help="The folder of the estimate.")]
_Variables = Annotated[
    list[str] | None, typer.Option(metavar="NAME", help="By default, the observables. Repeatable.")
]


def given(time_varying: bool, **values: Any) -> dict[str, Any]:
    """The options of drift that the user set."""
    values = {name: value for name, value in values.items() if value is not None}
    if values and not time_varying:
        raise FancastError(
            f"--{next(iter(values))} is for parameters that drift. Add --time-varying."
        )
    return values


def estimate(posterior: Posterior, sampler: str | None, out: Path, how: dict[str, Any]) -> None:
    from fancast import estimate_drift
    from fancast.base.files import replacing
    from fancast.estimation.folder import PATH_CHART
    from fancast_suite.charts.drift import paths_chart
    from fancast_suite.charts.style import save_chart

    result = estimate_drift(posterior, sampler, out=out, **how)
    with replacing(out / PATH_CHART) as partial:
        save_chart(paths_chart(result, result.names), partial)
    print_table(result.summary)
    details, dates = result.details, result.dates
    tell(
        f"{len(result.drifting)} of {len(result.names)} parameters drift from {dates[0]} to "
        f"{dates[-1]}, with the {details['kernel']} kernel and a bandwidth of "
        f"{details['bandwidth']:.3g}. Results are in {out}"
    )


@commands.command()
def paths(
    folder: _Folder,
    parameter: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this one. Repeatable.")
    ] = None,
    beside: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A constant estimate, to draw with them.")
    ] = None,
    out: options.OutOption = None,
) -> None:
    """Each parameter's path, with its bands."""
    from fancast import open_drift
    from fancast.estimation import open_posterior
    from fancast_suite.charts.drift import paths_chart
    from fancast_suite.cli.deliver import deliver

    result, fixed = open_drift(folder), open_posterior(beside) if beside else None
    table = result.paths(parameter or ())
    deliver(table, out, lambda: paths_chart(result, list(table.index.unique()), fixed))


@commands.command()
def diagnostics(folder: _Folder, out: options.OutOption = None) -> None:
    """Effective sample sizes, inefficiency factors and Geweke's test."""
    from fancast import open_drift
    from fancast_suite.charts.drift import diagnostics_chart
    from fancast_suite.cli.deliver import deliver

    result = open_drift(folder)
    deliver(result.diagnostics(), out, lambda: diagnostics_chart(result))


@commands.command()
def irf(
    model: options.ModelArgument,
    folder: _Folder,
    shock: Annotated[str, typer.Option(metavar="NAME", help="The shock.")],
    variable: _Variables = None,
    periods: Annotated[int, typer.Option(min=1)] = 20,
    basis_points: Annotated[
        float | None, typer.Option(help="Scale the shock to move the policy rate by this, as 25.")
    ] = None,
    rate: Annotated[
        str | None, typer.Option(help="That rate in per cent a year, as 4*r, if not declared.")
    ] = None,
    draws: Annotated[int, typer.Option(min=0, help="Add bands, from this many at each date.")] = 0,
    policy: options.PolicyOption = None,
    out: options.OutOption = None,
) -> None:
    """Responses at each date, by default to one of that date's standard deviations."""
    from fancast import open_drift, responses_through_time
    from fancast_suite.charts.drift import responses_chart
    from fancast_suite.cli.deliver import deliver

    dsge, result = options.load_under(model, policy), open_drift(folder)
    scale: dict[str, Any] = {"basis_points": basis_points, "rate": rate}
    table = responses_through_time(
        dsge, result, shock, variable or (), periods, draws=draws, **scale
    )
    size = "one standard deviation" if basis_points is None else f"{basis_points:g} basis points"
    deliver(table, out, lambda: responses_chart(result, table, size, dsge.model.long_names))


@commands.command()
def variance(
    model: options.ModelArgument,
    folder: _Folder,
    variable: _Variables = None,
    horizon: Annotated[
        list[int] | None, typer.Option(min=1, help="By default 1, 8 and 16. Repeatable.")
    ] = None,
    groups: Annotated[bool, typer.Option(help="Add up the shocks in the model's groups.")] = True,
    policy: options.PolicyOption = None,
    out: options.OutOption = None,
) -> None:
    """Each shock's share of the variance of forecast errors, at each date."""
    from fancast import open_drift, variances_through_time
    from fancast_suite.charts.drift import variances_chart
    from fancast_suite.cli.deliver import deliver

    dsge, result = options.load_under(model, policy), open_drift(folder)
    table = variances_through_time(dsge, result, variable or (), horizon or (), groups)
    deliver(table, out, lambda: variances_chart(result, table, dsge.model.long_names))
