"""The `fancast` command.

Command modules import the heavy libraries inside their functions, so that help is instant.
"""

import os
import sys
import warnings

import typer

from fancast.base.errors import FancastError, FancastWarning
from fancast_suite.cli import backtest as backtest_commands
from fancast_suite.cli import data as data_commands
from fancast_suite.cli import decompose as decompose_commands
from fancast_suite.cli import drift as drift_commands
from fancast_suite.cli import estimate as estimate_commands
from fancast_suite.cli import explain as explain_commands
from fancast_suite.cli import fit as fit_commands
from fancast_suite.cli import forecast as forecast_commands
from fancast_suite.cli import model as model_commands
from fancast_suite.cli import observables as observable_commands
from fancast_suite.cli import plugins as plugin_commands
from fancast_suite.cli import policy as policy_commands
from fancast_suite.cli import registries as registry_commands
from fancast_suite.cli import round as round_commands
from fancast_suite.cli import scenario as scenario_commands
from fancast_suite.cli.output import tell

app = typer.Typer(
    help="Ensemble density forecasts, DSGE soft conditions and fan charts.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
dsge = typer.Typer(help="Solve, estimate and use a DSGE model.", no_args_is_help=True)
var = typer.Typer(help="Forecast with a VAR, under conditions.", no_args_is_help=True)
data = typer.Typer(help="Look at data files and download series.", no_args_is_help=True)
app.add_typer(round_commands.commands)
app.command()(backtest_commands.backtest)
round_commands.commands.command("conditions")(forecast_commands.round_conditions)
app.add_typer(dsge, name="dsge")
app.add_typer(var, name="var")
app.add_typer(plugin_commands.commands, name="plugins")
var.command("forecast")(forecast_commands.var_forecast)
dsge.command("forecast")(forecast_commands.dsge_forecast)
app.add_typer(data, name="data")
app.add_typer(registry_commands.commands, name="registry")
data.command()(data_commands.show)
data.command()(data_commands.fetch)
dsge.command()(model_commands.irf)
dsge.command()(model_commands.moments)
dsge.command()(model_commands.variance)
dsge.command()(observable_commands.observables)
dsge.command()(observable_commands.steps)
dsge.command()(estimate_commands.loglik)
dsge.command()(estimate_commands.estimate)
dsge.add_typer(fit_commands.commands)
dsge.add_typer(drift_commands.commands, name="drift")
dsge.command("decompose")(decompose_commands.dsge_decompose)
app.command("decompose")(decompose_commands.round_decompose)
app.command()(explain_commands.account)
app.command("gap")(explain_commands.round_gap)
app.command()(explain_commands.events)
app.command()(scenario_commands.scenario)
app.command()(scenario_commands.scenarios)
app.command("policy")(policy_commands.round_policy)
dsge.command("policy")(policy_commands.dsge_policy)


def main(arguments: list[str] | None = None) -> None:
    """Run a command. Bad input ends with its message and status 2."""
    # The matrices are small, so BLAS threads only contend with the worker processes.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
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
