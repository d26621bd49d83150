"""Every source's forecasts in one table, and which of them are scored."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fancast.analysis.evaluation.outturns import keeps_revisions
from fancast.analysis.evaluation.sample import CELL, common_sample
from fancast.registry.schema import BacktestEntry
from fancast.round.backtest.result import ALTERNATIVES, STAGES
from fancast.round.backtest.variables import Scored


@dataclass(frozen=True, eq=False)
class Sample:
    forecasts: pd.DataFrame
    usable: pd.Series  # has an outturn, and is not excluded
    variables: Mapping[str, Scored]
    asked: BacktestEntry

    @classmethod
    def of(
        cls, parts: list[pd.DataFrame], variables: Mapping[str, Scored], asked: BacktestEntry
    ) -> "Sample":
        sources = [*STAGES, *ALTERNATIVES, *asked.rivals]
        table = _ordered(pd.concat(parts), {"source": sources, "variable": list(variables)})
        usable = table.outturn.notna() & table["mean"].notna()
        for name, one in variables.items():
            usable &= ~((table.variable == name) & table.date.isin(one.left_out))
        table["scored"] = common_sample(table[usable]).reindex(table.index, fill_value=False)
        return cls(table, usable, variables, asked)

    @property
    def scored(self) -> pd.DataFrame:
        return self.forecasts[self.forecasts.scored]

    def notes(self) -> Iterator[str]:
        if any(keeps_revisions(one.series) for one in self.variables.values()):
            yield (
                f"A quarter's outturn is from the vintage {self.asked.vintage} quarters later, or "
                "from the latest if that is earlier."
            )
        for name, one in self.variables.items():
            if len(one.left_out):
                yield (
                    f"Hindsight: the scores of {name} leave out {_spans(one.left_out)}. Those "
                    "dates were chosen after the event."
                )

    def cautions(self) -> Iterator[str]:
        """Where less is scored than the user asked for."""
        scored, usable = self.scored, self.forecasts[self.usable]
        if usable.empty:
            yield "Nothing is scored: every outturn is unpublished or excluded. Start earlier."
            return
        for rival in self.asked.rivals:
            if not (scored.source == rival).any():
                yield f'"{rival}" is not scored: it has too few forecasts for this sample.'
        every, common = (len(rows.drop_duplicates([*CELL, "origin"])) for rows in (usable, scored))
        if common < every:
            yield (
                f"All sources are scored on the same forecasts. That leaves out {every - common} "
                f"of {every}, which some source did not make."
            )


def _ordered(table: pd.DataFrame, orders: Mapping[str, Sequence[str]]) -> pd.DataFrame:
    def rank(column: pd.Series) -> pd.Series:
        return column.map(orders[column.name].index) if column.name in orders else column

    return table.sort_values([*orders, "origin", "horizon"], key=rank, ignore_index=True)


def _spans(quarters: pd.PeriodIndex) -> str:
    runs = np.split(np.arange(len(quarters)), np.flatnonzero(np.diff(quarters.asi8) > 1) + 1)
    return " and ".join(f"{quarters[run[0]]} to {quarters[run[-1]]}" for run in runs)
