"""What a reader of a backtest must be told about its sample."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from fancast.analysis.evaluation.sample import CELL
from fancast.registry import Registry
from fancast.round.backtest.variables import Scored


def sample_notes(
    registry: Registry, variables: Mapping[str, Scored], forecasts: pd.DataFrame, usable: pd.Series
) -> Iterator[str]:
    """`usable` marks the forecasts that have an outturn and are not excluded."""
    if any(one.series.has_vintages for one in variables.values()):
        yield (
            f"A quarter's outturn is from the vintage {registry.schema.backtest.vintage} quarters "
            "later, or from the latest if that is earlier."
        )
    for name, one in variables.items():
        if len(one.left_out):
            yield (
                f"Hindsight: the scores of {name} leave out outturns for {_spans(one.left_out)}. "
                "Those dates were chosen after the event."
            )
    scored, candidates = forecasts[forecasts.scored], forecasts[usable]
    for rival in registry.schema.backtest.rivals:
        if not (scored.source == rival).any():
            yield f'"{rival}" is not scored: it has too few forecasts of these series and origins.'
    every, common = (len(t.drop_duplicates([*CELL, "origin"])) for t in (candidates, scored))
    if common < every:
        yield (
            f"All sources are scored on the same forecasts. That leaves out {every - common} of "
            f"{every}, which some source did not make."
        )


def _spans(quarters: pd.PeriodIndex) -> str:
    runs = np.split(np.arange(len(quarters)), np.flatnonzero(np.diff(quarters.asi8) > 1) + 1)
    return " and ".join(f"{quarters[run[0]]} to {quarters[run[-1]]}" for run in runs)
