"""Each step from a published series to an observable (Albuquerque et al. 2025, figure 3)."""

from collections.abc import Iterator

import pandas as pd

from fancast.base.errors import FancastError, suggest
from fancast.data.snapshot import Snapshot
from fancast.data.transforms import Transformed
from fancast.data.transforms.chain import step_name
from fancast.statespace import smooth
from fancast.structural.model import Dsge
from fancast.structural.observations import Observations, observe, require_enough_shocks
from fancast.structural.projecting import deterministic_part, without_trends


def trace_steps(dsge: Dsge, data: Snapshot, name: str) -> pd.DataFrame:
    """`step, date, value, removed`: the series after each step, and what that step took out.

    The first step is "published". The last is "observable": there, hidden quarters hold the Kalman
    smoother's estimates, and `removed` is the rest of the outturn, such as the Covid correction.
    """
    observable, observations = _observable_of(dsge, name), observe(dsge, data)
    if observable not in observations.stages:
        wanted = ", ".join(dsge.published_series([observable]))
        raise FancastError(f'the data lack the series behind "{observable}". It uses: {wanted}.')
    stages, dates = observations.stages[observable], observations.frame.index
    tables = [_table("published", stages[0].published)]
    for label, before, after in zip(_labels(dsge, observable), stages, stages[1:], strict=False):
        subtracts = after.units == before.units and not after.removed.equals(before.removed)
        removed = after.removed - before.removed if subtracts else None
        tables.append(_table(label, after.values, removed))
    tables.append(_bridged(dsge, observations, observable, stages[-1]))
    table = pd.concat(tables)
    return table[table.date.between(dates[0], dates[-1])].reset_index(drop=True)


def _observable_of(dsge: Dsge, name: str) -> str:
    observables = dsge.observables
    known = {key: one.variable for key, one in dsge.outputs.items() if one.variable in observables}
    known |= {one.series: key for key, one in observables.items()}
    known |= {key: key for key in observables}
    parts = {part: key for key in observables for part in dsge.published_series([key])}
    for key, observable in (*known.items(), *parts.items()):
        if key.casefold() == name.casefold():
            return observable
    raise FancastError(f'{dsge.name} observes no "{name}". {suggest(name, known)}')


def _labels(dsge: Dsge, observable: str) -> Iterator[str]:
    """A step that comes twice is numbered the second time."""
    names = [step_name(step) for step in dsge.observables[observable].steps]
    for position, name in enumerate(names):
        earlier = names[:position].count(name)
        yield f"{name} {earlier + 1}" if earlier else name


def _bridged(dsge: Dsge, observations: Observations, name: str, made: Transformed) -> pd.DataFrame:
    frame = observations.frame
    outturns = made.units.apply(made.published) - observations.trends[name]
    hidden = frame[name].isna() & made.hidden[frame.index] & outturns[frame.index].notna()
    if not hidden.any():
        return _table("observable", frame[name])
    require_enough_shocks(dsge, observations)
    solution, names = dsge.solution, list(frame.columns)
    states = smooth(solution.state_space(names, [name]), without_trends(solution, frame)).states
    means = deterministic_part(solution, frame.index, frame.index[0])[:, solution.positions([name])]
    smoothed = states[:, list(solution.states(names, [name])).index(name)] + means[:, 0]
    values = frame[name].mask(hidden, smoothed)
    return _table("observable", values, (outturns[frame.index] - values).where(hidden))


def _table(step: str, values: pd.Series, removed: pd.Series | None = None) -> pd.DataFrame:
    taken = float("nan") if removed is None else removed.to_numpy()
    columns = {"step": step, "date": values.index, "value": values.to_numpy(), "removed": taken}
    return pd.DataFrame(columns)
