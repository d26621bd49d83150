"""The `fancast` command.

Command modules import the heavy libraries inside their functions, so that help is instant.
"""

import atexit
import gc
import os
import sys
import warnings
from collections.abc import Callable, Mapping

import typer

from fancast.base.errors import FancastError, FancastWarning
from fancast_suite.cli import (
    backtest,
    data,
    decompose,
    drift,
    estimate,
    explain,
    fit,
    forecast,
    model,
    observables,
    plugins,
    policy,
    registries,
    scenario,
)
from fancast_suite.cli import round as rounds
from fancast_suite.cli.output import tell


def _group(purpose: str, panels: Mapping[str, Mapping[str, Callable[..., None]]]) -> typer.Typer:
    """`panels` has the commands by name, under their headings in the help."""
    group = typer.Typer(
        help=purpose, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False
    )
    for heading, commands in panels.items():
        for name, command in commands.items():
            group.command(name, rich_help_panel=heading)(command)
    return group


app = _group(
    "Ensemble density forecasts, DSGE soft conditions and fan charts.",
    {
        "Make and read a round": {
            "run": rounds.run,
            "fan": rounds.fan,
            "weights": rounds.weights,
            "report": rounds.report,
            "export": rounds.export,
            "backtest": backtest.backtest,
        },
        "Question a round": {
            "conditions": forecast.round_conditions,
            "decompose": decompose.round_decompose,
            "account": explain.account,
            "gap": explain.round_gap,
            "events": explain.events,
            "scenario": scenario.scenario,
            "scenarios": scenario.scenarios,
            "policy": policy.round_policy,
        },
    },
)
_dsge = _group(
    "Solve, estimate and use a DSGE model.",
    {
        "Solve": {
            "irf": model.irf,
            "moments": model.moments,
            "variance": model.variance,
            "policy": policy.dsge_policy,
        },
        "Estimate": {
            "observables": observables.observables,
            "steps": observables.steps,
            "loglik": estimate.loglik,
            "estimate": estimate.estimate,
        },
        "Forecast": {"forecast": forecast.dsge_forecast, "decompose": decompose.dsge_decompose},
        "Compare with the data": {
            "fit": fit.fit,
            "spectra": fit.spectra,
            "coherence": fit.coherence,
            "volatility": fit.volatility,
            "svar": fit.svar,
            "projections": fit.projections,
        },
    },
)
_dsge.add_typer(drift.commands, name="drift", rich_help_panel="Estimate")
_GROUPS = {
    "dsge": _dsge,
    "var": _group(
        "Forecast with a VAR, under conditions.", {"Commands": {"forecast": forecast.var_forecast}}
    ),
    "data": _group(
        "Look at data files and download series.",
        {"Commands": {"show": data.show, "fetch": data.fetch}},
    ),
    "registry": registries.commands,
    "plugins": plugins.commands,
}
for _name, _commands in _GROUPS.items():
    app.add_typer(_commands, name=_name, rich_help_panel="Models, data and plugins")


def main(arguments: list[str] | None = None) -> None:
    """Run a command. Bad input ends with its message and status 2."""
    # The matrices are small, so BLAS threads only contend with the worker processes.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    # Imports and charts make many lasting objects, which the collector would scan again and again.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    with warnings.catch_warnings():
        warnings.simplefilter("default", FancastWarning)
        warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}")
        try:
            app(arguments, prog_name="fancast")
        except FancastError as error:
            tell(f"error: {error}")
            sys.exit(2)
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            tell(f"error: {place}{error.strerror or error}. Check the path and the free space.")
            sys.exit(2)
