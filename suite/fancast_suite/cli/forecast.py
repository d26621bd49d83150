"""Conditional forecasts from a DSGE model or a VAR, and the conditions of a stored round."""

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

    from fancast.conditioning.forecast import Forecast

_MOST_PANELS = 12


class Show(StrEnum):
    forecast = "forecast"
    shocks = "shocks"
    effects = "effects"
    plausibility = "plausibility"


Conditions = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Conditions, as CSV, Excel or YAML.")
]
Shocks = Annotated[
    list[str] | None,
    typer.Option("--shock", help="A shock or group that may adjust; by default, all. Repeatable."),
]
Draws = Annotated[int, typer.Option(min=1)]
ShowOption = Annotated[
    Show, typer.Option(help="The fans, the implied shocks, or each judgement's effect or size.")
]
Variables = Annotated[
    list[str] | None, typer.Option("--variable", help="Keep only this variable. Repeatable.")
]


def dsge_forecast(
    model: options.ModelArgument,
    data: options.DataOption,
    conditions: Conditions = None,
    anticipate: Annotated[
        int | None, typer.Option(help="Quarters for which shocks are known, the current one too.")
    ] = None,
    horizon: Annotated[int, typer.Option(help="Quarters to forecast.")] = 13,
    draws: Draws = 10_000,
    shock: Shocks = None,
    revise_state: Annotated[
        bool, typer.Option("--revise-state", help="Let the conditions revise the starting point.")
    ] = False,
    params: options.ParametersOption = None,
    policy: options.PolicyOption = None,
    show: ShowOption = Show.forecast,
    variable: Variables = None,
    seed: options.SeedOption = 0,
    out: options.OutOption = None,
) -> None:
    """Forecast from the end of the data, with or without conditions."""
    from fancast.conditioning.files import as_judgement
    from fancast.estimation.parameters import read_parameters
    from fancast.plugins.loading import read_files
    from fancast.structural.forecasting import exercise_on

    dsge = options.load_under(model, policy)
    judgement = as_judgement(
        conditions, shocks=shock, anticipate=anticipate, revise_state=revise_state or None
    )
    values = read_parameters(params, dsge.model) if params else {}
    dataset, named = read_files(data), variable or ()
    exercise = exercise_on(dsge, dataset, judgement, values, horizon, draws, seed, named)
    titles = {name: output.title or name for name, output in exercise.dsge.outputs.items()}
    _deliver(exercise.simulate(), lambda: exercise.history()[0], titles, show, variable, out)


def var_forecast(
    registry: options.RegistryArgument = None,
    series: Annotated[
        list[str] | None,
        typer.Option(help="A series of the VAR, in Cholesky order; by default, the targets'."),
    ] = None,
    model: Annotated[str, typer.Option(help="A forecaster that gives joint paths.")] = "bvar",
    option: options.PluginOptions = None,
    data: options.ExtraDataOption = None,
    origin: options.OriginOption = None,
    conditions: Conditions = None,
    draws: Draws = 10_000,
    shock: Shocks = None,
    show: ShowOption = Show.forecast,
    variable: Variables = None,
    seed: options.SeedOption = 0,
    out: options.OutOption = None,
) -> None:
    """Forecast with a VAR or BVAR on a registry's data, with or without conditions."""
    from fancast.conditioning.files import as_judgement
    from fancast.registry import load_registry
    from fancast.round.var import var_exercise
    from fancast_suite.registries import default_registry

    declared = load_registry(registry or default_registry())
    settings = options.parse_options(option)
    exercise = var_exercise(declared, model, series or (), settings, data or (), origin)
    forecast = exercise.simulate(as_judgement(conditions, shocks=shock), draws, seed)
    for note in exercise.notes:
        tell(note)
    _deliver(forecast, exercise.history, {n: n for n in forecast.variables}, show, variable, out)


def round_conditions(
    folder: options.RoundArgument,
    show: ShowOption = Show.plausibility,
    variable: Variables = None,
    out: options.OutOption = None,
) -> None:
    """What a round's conditions did, and how implausible its model finds them."""
    from fancast import open_round

    result = open_round(folder)
    exercise = result.exercise()
    titles = {name: described.title for name, described in result.manifest.variables.items()}
    _deliver(exercise.simulate(), lambda: exercise.history()[0], titles, show, variable, out)


def _deliver(
    forecast: Forecast,
    history: Callable[[], pd.DataFrame],
    titles: dict[str, str],
    show: Show,
    variables: list[str] | None,
    out: Path | None,
) -> None:
    from fancast_suite.charts.fan import forecast_chart
    from fancast_suite.charts.judgements import effects_chart, shocks_chart
    from fancast_suite.cli.deliver import deliver

    for name in variables or ():
        forecast.draws(name)
    names = variables or forecast.variables
    drawn = {name: titles[name] for name in variables or names[:_MOST_PANELS]}
    if show is Show.forecast:
        table = forecast.table()
        deliver(
            table[table.variable.isin(names)],
            out,
            lambda: forecast_chart(forecast, history(), drawn),
        )
        if len(forecast.plausibility):
            tell(_verdict(forecast.plausibility.iloc[-1]))
    elif "conditional" not in forecast.paths:
        raise FancastError(f"there are no conditions, and so no {show} to show. Add some.")
    elif show is Show.shocks:
        table = forecast.shocks.rename_axis(index="date", columns="shock").unstack()
        deliver(table.to_frame("value"), out, lambda: shocks_chart(forecast.shocks))
    elif show is Show.effects:
        table = forecast.effects[forecast.effects.variable.isin(names)]
        deliver(table, out, lambda: effects_chart(table, drawn))
    else:
        deliver(forecast.plausibility, out, lambda: shocks_chart(forecast.shocks))


def _verdict(whole: pd.Series) -> str:
    return (
        f"The conditions need shocks of {whole.distance:.1f} standard deviations in all, the "
        f"largest {whole.largest_shock:.1f}. The chance of needing more: {whole.p_value:.2g}."
    )
