"""A model's variables back in published units, with their trends restored."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
import pandas as pd

from fancast.base.errors import FancastError, spelling, suggest
from fancast.base.projection import Projection
from fancast.conditioning.outlook import LOOK_BACK, Outlook
from fancast.conditioning.quantity import Readout
from fancast.data import measures
from fancast.data.transforms import units_after
from fancast.dsge import Solution
from fancast.statespace import smooth
from fancast.structural.declaration import Output
from fancast.structural.model import Dsge
from fancast.structural.observations import Observations
from fancast.structural.projecting import as_measured, deterministic_part, without_trends


def outlook(dsge: Dsge, observations: Observations, projection: Projection) -> Outlook:
    """Readable are the declared outputs, their other measures (`gdp.qoq`), and every variable."""
    readers: dict[str, Callable[[], Readout]] = {
        name: partial(_own_units, projection, name) for name in dsge.model.variables
    }
    for name, output in dsge.outputs.items():
        readers[name] = cache(partial(_read, dsge, observations, projection, output))
        for measure in measures.SPANS if is_published(dsge, output) else ():
            other = output.model_copy(update={"measure": measure})
            readers[f"{name}.{measure}"] = partial(_read, dsge, observations, projection, other)
    return Outlook(projection, readers, dsge.declaration.shock_groups)


def history(
    dsge: Dsge, observations: Observations, solution: Solution
) -> tuple[pd.DataFrame, list[str]]:
    """Each output's past, and the names of those that the smoother estimates for want of data."""
    frame = observations.frame
    names, kept = list(frame.columns), [output.variable for output in dsge.outputs.values()]
    states = smooth(solution.state_space(names, kept), without_trends(solution, frame)).states
    labels = solution.states(names, kept)
    means = deterministic_part(solution, frame.index, frame.index[0])[:, solution.positions(labels)]
    smoothed = pd.DataFrame(states + means, frame.index, labels)

    past, estimated = {}, []
    for name, output in dsge.outputs.items():
        if is_published(dsge, output) and output.variable in observations.transformed:
            published = observations.transformed[output.variable].published
            past[name] = measures.observe(output.measure, published).reindex(frame.index)
            continue
        estimated += (
            [name] if output.variable not in frame or output.variable in observations.absent else []
        )
        past[name] = smoothed[output.variable]
        if is_published(dsge, output):
            units = units_after(dsge.observables[output.variable].steps)
            levels = past[name].cumsum() if units.differenced else past[name]
            past[name] = measures.observe(output.measure, units.link.published(levels))
    return pd.DataFrame(past), estimated


def find_output(dsge: Dsge, name: str) -> Output:
    """What a name means: an output, another measure of one (`gdp.qoq`), or any variable."""
    titles = dsge.model.long_names
    known = {one: Output(variable=one, title=titles.get(one)) for one in dsge.model.variables}
    for own, output in dsge.outputs.items():
        known[own] = output
        for measure in measures.SPANS if is_published(dsge, output) else ():
            unit = output.unit if measure == output.measure else None
            known[f"{own}.{measure}"] = output.model_copy(update={"measure": measure, "unit": unit})
    if (meant := spelling(name, known)) is None:
        raise FancastError(f'{dsge.name} has no variable "{name}". {suggest(name, known)}')
    return known[meant]


def is_published(dsge: Dsge, output: Output) -> bool:
    observable = dsge.declaration.observables.get(output.variable) if output.published else None
    return observable is not None and (bool(observable.steps) or output.measure != "level")


def _own_units(projection: Projection, variable: str) -> Readout:
    rows = projection.dates >= projection.origin - LOOK_BACK
    column = projection.variables.index(variable)
    return Readout(projection.mean[rows, column], projection.loading[rows, column])


def _read(
    dsge: Dsge, observations: Observations, projection: Projection, output: Output
) -> Readout:
    if not is_published(dsge, output):
        return _own_units(projection, output.variable)
    observable = dsge.observables[output.variable]
    units, before = units_after(observable.steps), projection.dates[0] - 1
    made = observations.transformed.get(output.variable)
    if made is not None and made.published.index[-1] >= before:
        published = made.published
    elif output.measure == "level" and units.differenced:
        raise FancastError(
            f'the level of "{observable.series}" needs recent data. Add them, or use its growth.'
        )
    else:
        # Any level will do as a start, since the measure does not depend on it.
        published = pd.Series(units.link.published(np.zeros(1)), pd.PeriodIndex([before]))

    dates = projection.dates[projection.dates >= projection.origin - LOOK_BACK]
    measure = measures.map_measure(output.measure, units, published, dates)
    rows = projection.dates > published.index[-1]
    column = projection.variables.index(as_measured(output.variable))
    path = projection.mean[rows, column]
    if made is not None:
        path = path + observations.trends[output.variable][projection.dates[rows]].to_numpy()
    loading = measure.matrix @ projection.loading[rows, column]
    return Readout(measure.matrix @ path + measure.offset, loading, measure.link)
