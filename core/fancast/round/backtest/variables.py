"""What a backtest scores, and on which outturns."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fancast.analysis.evaluation.outturns import outturns
from fancast.base.errors import suggest
from fancast.data.dataset import Dataset
from fancast.data.measures import SPANS, UNIT_LABELS
from fancast.data.series import Series
from fancast.ensemble.target import HORIZONS, Target, excluded
from fancast.registry import Registry
from fancast.structural.model import Dsge


@dataclass(frozen=True, eq=False)
class Scored:
    """A variable, with its outturns from the first origin to the last horizon."""

    target: Target
    series: Series
    outturns: pd.Series
    left_out: pd.PeriodIndex


def scored_variables(
    registry: Registry, data: Dataset, dsge: Dsge | None, origins: pd.PeriodIndex
) -> dict[str, Scored]:
    """The targets, and then the model's other outputs whose series are in the data."""
    targets = dict(registry.schema.targets)
    for name, target in _observed_outputs(dsge, data) if dsge else ():
        targets.setdefault(name, target)
    _require_known(registry, targets)

    dates = pd.period_range(origins[0], origins[-1] + HORIZONS - 1, name="date")
    variables = {}
    for name, target in targets.items():
        labels = {"title": target.title or name, "unit": target.unit or UNIT_LABELS[target.measure]}
        series = data[target.series]
        happened = outturns(series, target.measure, dates, registry.schema.backtest.vintage)
        left_out = _left_out(registry, name, target, dates)
        variables[name] = Scored(target.model_copy(update=labels), series, happened, left_out)
    return variables


def _observed_outputs(dsge: Dsge, data: Dataset) -> Iterator[tuple[str, Target]]:
    for name, output in dsge.outputs.items():
        if (observable := dsge.observables.get(output.variable)) and observable.series in data:
            series, unit = observable.series, output.label
            yield name, Target(series=series, measure=output.measure, title=output.title, unit=unit)


def _left_out(
    registry: Registry, name: str, target: Target, dates: pd.PeriodIndex
) -> pd.PeriodIndex:
    """Unless the backtest has exclusions of its own, it leaves out what the weights do."""
    masks = [np.zeros(len(dates), bool)]
    if (own := registry.schema.backtest.exclude) is not None:
        masks += [one.covers(dates) for one in own if name in (one.variables or [name])]
    else:
        for back in range(max(SPANS[target.measure], 1)):
            masks.append(excluded(registry.schema.exclude, target.series, "scoring", dates - back))
    return dates[np.any(masks, axis=0)]


def _require_known(registry: Registry, targets: dict[str, Target]) -> None:
    for position, exclusion in enumerate(registry.schema.backtest.exclude or ()):
        for name in exclusion.variables or ():
            if name not in targets:
                raise registry.document.error(
                    ("backtest", "exclude", position, "variables"),
                    f'backtest: no variable "{name}" is scored. {suggest(name, targets)}',
                )
