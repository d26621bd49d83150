"""A DSGE model against the data."""

from __future__ import annotations

import math
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import fancast
from fancast_suite.cli import options
from fancast_suite.cli.estimate import FromOption, ToOption
from fancast_suite.cli.output import tell

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


_Variables = Annotated[
    list[str] | None,
    typer.Option("--variable", metavar="NAME", help="Only this observable. Can be repeated."),
]
_Band = Annotated[
    tuple[float, float],
    typer.Option(metavar="SHORTEST LONGEST", help="Cycles, in quarters, such as 6 32."),
]
_Lags = Annotated[
    int | None, typer.Option(min=1, help="Of the VAR; by default, by Akaike's criterion.")
]
_Draws = Annotated[int, typer.Option(min=1, help="Bootstrap replications.")]
_Declaration = Annotated[
    Path, typer.Argument(metavar="FILE", help="YAML that declares the variables and the shocks.")
]


def fit(
    model: options.ModelArgument,
    data: options.DataOption,
    variables: _Variables = None,
    weighting: Annotated[
        list[str] | None,
        typer.Option(metavar="equal|NAME", help="By default, each in turn. Can be repeated."),
    ] = None,
    band: _Band = (2, math.inf),
    lags: _Lags = None,
    draws: _Draws = 500,
    seed: options.SeedOption = 0,
    first: FromOption = None,
    last: ToOption = None,
    params: options.ParametersOption = None,
    policy: options.PolicyOption = None,
    out: options.OutOption = None,
) -> None:
    """Watson's measure: the most of each variable's variance that the model could explain."""
    run = _runner(model, data, first, last, params, policy, out)
    how = {"band": band, "lags": lags, "draws": draws, "seed": seed}
    run(fancast.watson_fit, variables or (), weighting=weighting or (), **how)


def spectra(
    model: options.ModelArgument,
    data: options.DataOption,
    variables: _Variables = None,
    band: _Band = (2, 256),
    lags: _Lags = None,
    draws: _Draws = 500,
    seed: options.SeedOption = 0,
    first: FromOption = None,
    last: ToOption = None,
    params: options.ParametersOption = None,
    policy: options.PolicyOption = None,
    out: options.OutOption = None,
) -> None:
    """The model's spectra against those of a VAR on the data."""
    run = _runner(model, data, first, last, params, policy, out)
    run(fancast.spectra, variables or (), band=band, lags=lags, draws=draws, seed=seed)


def coherence(
    model: options.ModelArgument,
    data: options.DataOption,
    variables: _Variables = None,
    reference: Annotated[
        str | None, typer.Option(metavar="NAME", help="By default, the first variable.")
    ] = None,
    band: _Band = (2, 256),
    lags: _Lags = None,
    draws: _Draws = 500,
    seed: options.SeedOption = 0,
    first: FromOption = None,
    last: ToOption = None,
    params: options.ParametersOption = None,
    policy: options.PolicyOption = None,
    out: options.OutOption = None,
) -> None:
    """Each variable's coherence with one other, in the model and in a VAR on the data."""
    run = _runner(model, data, first, last, params, policy, out)
    how = {"band": band, "lags": lags, "draws": draws, "seed": seed}
    run(fancast.coherence, variables or (), reference=reference, **how)


def volatility(
    model: options.ModelArgument,
    data: options.DataOption,
    variables: _Variables = None,
    seed: options.SeedOption = 0,
    first: FromOption = None,
    last: ToOption = None,
    params: options.ParametersOption = None,
    policy: options.PolicyOption = None,
    out: options.OutOption = None,
) -> None:
    """Each observable's standard deviation, in the data and in the model."""
    run = _runner(model, data, first, last, params, policy, out)
    run(fancast.volatility, variables or (), seed=seed)


def svar(
    model: options.ModelArgument,
    declaration: _Declaration,
    data: options.DataOption,
    draws: Annotated[int, typer.Option(min=1, help="That satisfy the restrictions.")] = 2000,
    seed: options.SeedOption = 0,
    first: FromOption = None,
    last: ToOption = None,
    params: options.ParametersOption = None,
    policy: options.PolicyOption = None,
    out: options.OutOption = None,
) -> None:
    """The model's responses against an SVAR's, under sign and narrative restrictions."""
    run = _runner(model, data, first, last, params, policy, out)
    run(fancast.svar, declaration, draws=draws, seed=seed)


def projections(
    model: options.ModelArgument,
    declaration: _Declaration,
    data: options.DataOption,
    first: FromOption = None,
    last: ToOption = None,
    params: options.ParametersOption = None,
    policy: options.PolicyOption = None,
    out: options.OutOption = None,
) -> None:
    """The model's responses against local projections on your own series of shocks."""
    _runner(model, data, first, last, params, policy, out)(fancast.local_projections, declaration)


def _runner(
    model: str,
    data: list[Path],
    first: str | None,
    last: str | None,
    params: Path | None,
    policy: str | None,
    out: Path | None,
) -> Callable[..., None]:
    """Calls one of the API's tests with the options that they share, and delivers its table."""
    from fancast.estimation.parameters import read_parameters
    from fancast_suite.cli.deliver import deliver

    dsge = options.load_under(model, policy)
    parameters = read_parameters(params, dsge.model) if params else None

    def run(test: Callable[..., pd.DataFrame], what: object, **how: Any) -> None:
        table = test(dsge, data, what, first=first, last=last, parameters=parameters, **how)

        def draw() -> Figure:
            from fancast_suite.charts.fit import CHARTS

            return CHARTS[test.__name__](table, dsge.model.long_names)

        deliver(table, out, draw)
        tell(table.attrs["note"])

    return run
