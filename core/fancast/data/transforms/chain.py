"""Lists of steps, as declared in YAML: `[log-difference, trend-break: {at: 2008Q1}]`."""

from collections.abc import Sequence
from typing import Annotated, Any

import pandas as pd
from pydantic import PlainSerializer, PlainValidator

from fancast.base.errors import suggest
from fancast.data.snapshot import Snapshot
from fancast.data.transforms import adjustments, detrending, scales, trends
from fancast.data.transforms.scales import units_after
from fancast.data.transforms.step import Step, Transformed
from fancast.data.units import Units

STEPS: dict[str, type[Step]] = {
    "log": scales.Log,
    "difference": scales.Difference,
    "log-difference": scales.LogDifference,
    "quarterly-rate": scales.QuarterlyRate,
    "scale": adjustments.Scale,
    "per-head": adjustments.PerHead,
    "seasonal": adjustments.Seasonal,
    "mean": detrending.Mean,
    "linear-trend": detrending.LinearTrend,
    "quadratic-trend": detrending.QuadraticTrend,
    "regime-means": detrending.RegimeMeans,
    "trend-break": trends.TrendBreak,
    "hide": trends.Hide,
}


def transform(
    published: pd.Series,
    steps: Sequence[Step],
    data: Snapshot,
    until: pd.Period,
    first: pd.Period | None = None,
    anchor: pd.Series | None = None,
) -> list[Transformed]:
    """A quarterly series as published, and then after each step.

    The steps are fitted from `first` on, and carried on to `until`. Means and trends are those of
    the series less `anchor`, which counts as zero where it is missing.
    """
    dates = pd.period_range(published.index[0], until)
    # The quarter before the sample is kept for its first difference.
    lead_in = int(units_after(steps).differenced)
    hidden = pd.Series(dates < first - lead_in if first else False, dates)
    level = 0.0 if anchor is None else anchor.reindex(dates).fillna(0.0)
    stages = [Transformed(published, Units(), pd.Series(0.0, dates), hidden, anchor=level)]
    for step in steps:
        stages.append(step.apply(stages[-1], data))
    return stages


def step_name(step: Step) -> str:
    return next(name for name, kind in STEPS.items() if type(step) is kind)


def _parse(declared: Any) -> Step:
    if isinstance(declared, Step):
        return declared
    if isinstance(declared, str):
        declared = {declared: {}}
    if not isinstance(declared, dict) or len(declared) != 1:
        raise ValueError("a step is a name, or one name with its options: `trend-break: {at: …}`.")
    [(name, options)] = declared.items()
    if name not in STEPS:
        raise ValueError(f'no step "{name}". {suggest(str(name), STEPS)}')
    return STEPS[name].model_validate({} if options is None else options)


def _declare(step: Step) -> dict[str, Any]:
    return {step_name(step): step.options()}


Steps = tuple[Annotated[Step, PlainValidator(_parse), PlainSerializer(_declare)], ...]
