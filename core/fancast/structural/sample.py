"""From data files to the posterior on the sample that they hold."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from fancast.base.errors import FancastError, suggest, warn
from fancast.data.dataset import Dataset
from fancast.estimation import Posterior
from fancast.estimation.datafile import every_row, headings, read_undated, rows_asked_for
from fancast.structural.model import Dsge

_PERIODS = {"Y": "year", "M": "month"}


def posterior_on(
    dsge: Dsge,
    files: Sequence[Path],
    read: Callable[[Sequence[Path]], Dataset],
    presample: int | None = None,
    first: pd.Period | None = None,
    last: pd.Period | None = None,
) -> Posterior:
    """`read` reads files that have dates. One that has none must hold every observable."""
    names, file = list(dsge.observables), files[0]
    if not names:
        raise FancastError(f"{dsge.name} has no observables. List them in `varobs`.")
    # A declaration's steps need dates, and would be passed over for a series of the same name.
    raw = any(one.steps and one.series in names for one in dsge.observables.values())
    rows = read_undated(file, names) if len(files) == 1 and not raw else None
    if rows is not None and (first or last):
        raise FancastError(f"{file} has no dates for --from and --to. Add a column of dates.")
    if rows is None:
        frame = _dated(dsge, read(files), files, first, last)
        if len(files) > 1 or first or last or (rows := every_row(frame, file)) is None:
            return dsge.posterior(frame, presample)
    model, rows = rows_asked_for(dsge.model, rows, file)
    return replace(dsge, model=model).posterior(rows, presample)


def _dated(
    dsge: Dsge,
    data: Dataset,
    files: Sequence[Path],
    first: pd.Period | None,
    last: pd.Period | None,
) -> pd.DataFrame:
    names = list(dsge.observables)
    given = {name: data[name].latest() for name in names if name in data}
    if given and not any(name in data for name in set(dsge.published_series(names)) - set(names)):
        _require_columns(dsge, data, files)
    frequency, *others = {values.index.freqstr[0] for values in given.values()} or {"Q"}
    # A declaration works in quarters, but a bare file's period is that of its data, as in Dynare.
    if frequency in _PERIODS and not others and not dsge.declaration.observables:
        warn(f"{dsge.name}: the model's period is taken to be the data's, a {_PERIODS[frequency]}.")
        frame = pd.DataFrame(given, columns=names).sort_index()
        frame = frame.reindex(pd.period_range(frame.index[0], frame.index[-1]))
        frame = frame[frame.index.asfreq("Q", "end") >= first] if first else frame
        return frame[frame.index.asfreq("Q", "start") <= last] if last else frame
    return dsge.observe(data, first=first, last=last)


def _require_columns(dsge: Dsge, data: Dataset, files: Sequence[Path]) -> None:
    """Among ready-made observables, one that has no column is more likely a slip than a gap."""
    absent = [name for name in dsge.observables if name not in data]
    for name in absent:
        if name not in dsge.declaration.derive and not any(name in headings(one) for one in files):
            spare = [other for other in data if other not in dsge.observables]
            cure = suggest(name, spare) if spare else "Add it, empty if it has no values."
            raise FancastError(
                f'{files[-1]}: no series "{name}", which {dsge.name} observes. {cure}'
            )
