"""From a user's table to the observations, as the file's `estimation` command asks."""

import numpy as np
import pandas as pd

from fancast.base.errors import FancastError, suggest, warn
from fancast.dsge import Model

# Options of Dynare's that would change the likelihood or the prior, and what happens instead.
_NOT_APPLIED = {
    "dsge_var": "the model itself is estimated, not a DSGE-VAR",
    "endogenous_prior": "the priors are those of estimated_params alone",
    "heteroskedastic_filter": "the shocks' variances are constant",
    "mode_file": "the start is that of estimated_params",
    "noconstant": "the observables' steady states are their means",
}


def observed(model: Model, frame: pd.DataFrame) -> pd.DataFrame:
    """A column for each observable, and a row for every period from the first to the last."""
    if not model.observables:
        raise FancastError(f"{model.name}: no observables. List them in a varobs command.")
    table = in_logs(model, _every_period(_columns(model, frame)))
    _warn_of_unused(model, len(table))
    return table - table.mean() if model.estimation_options.get("prefilter") else table


def in_logs(model: Model, table: pd.DataFrame) -> pd.DataFrame:
    """The table's logs, if the model is in logs and the data are not yet."""
    options = model.estimation_options
    if options.get("loglinear") and not model.system.loglinear:
        raise FancastError(
            f"{model.name}: estimation has the option loglinear, but the first simulating "
            "command does not. Give it to both or to neither."
        )
    if not options.get("loglinear") or options.get("logdata"):
        return table
    _refuse(table, table <= 0, "is not positive, and loglinear takes its log. Add logdata")
    return np.log(table)


def _columns(model: Model, frame: pd.DataFrame) -> pd.DataFrame:
    for name in model.observables:
        count = list(frame.columns).count(name)
        if count == 0:
            cure = suggest(name, set(map(str, frame.columns)) - set(model.observables))
            raise FancastError(
                f'the data have no series "{name}", which {model.name} observes. {cure}'
            )
        if count > 1:
            raise FancastError(f'the data have {count} columns named "{name}". Keep one.')
    given = frame[list(model.observables)]
    table = given.apply(pd.to_numeric, errors="coerce").astype(float)
    _refuse(table, given.notna() & ~np.isfinite(table), "is not a finite number. Leave gaps empty")
    if not table.notna().any(axis=None):
        raise FancastError(f"the data have no observations for {model.name}. Check the dates.")
    return table


def _every_period(table: pd.DataFrame) -> pd.DataFrame:
    if not isinstance(table.index, pd.PeriodIndex):
        return table
    if table.index.has_duplicates:
        date = table.index[table.index.duplicated()][0]
        raise FancastError(f"the data have two rows for {date}. Keep one.")
    return table.reindex(pd.period_range(table.index.min(), table.index.max()))


def _refuse(table: pd.DataFrame, wrong: pd.DataFrame, cause: str) -> None:
    for row, column in np.argwhere(wrong.to_numpy())[:1]:
        raise FancastError(f'the data: "{table.columns[column]}" in {table.index[row]} {cause}.')


def _warn_of_unused(model: Model, periods: int) -> None:
    options = model.estimation_options
    unused = {name: instead for name, instead in _NOT_APPLIED.items() if options.get(name)}
    if options.get("lik_init", 1) not in (1, 3):
        unused["lik_init"] = "the start is stationary, and diffuse along unit roots"
    # These count rows of the file's own datafile, which the given data need not be.
    for name, whole in (("first_obs", 1), ("nobs", periods)):
        if options.get(name, whole) != whole:
            unused[name] = f"all {periods} periods of the given data are used"
    if model.system.loglinear and not options.get("loglinear"):
        warn(f"{model.name}: loglinear puts the model in logs, so the data are taken to be logs.")
    for name, instead in unused.items():
        warn(f"{model.name}: the estimation option {name} is not applied: {instead}.")
