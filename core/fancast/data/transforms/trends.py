"""Steps that take out a trend, or hide quarters from the model."""

from dataclasses import replace

import pandas as pd
from pydantic import Field

from fancast.data.quarters import Quarter, Span
from fancast.data.snapshot import Snapshot
from fancast.data.transforms.step import Step, Transformed


class TrendBreak(Step):
    """One mean before the break and another from it on (Albuquerque et al. 2025, section 3.2).

    Until each side has `least` observations, one mean serves for both.
    """

    at: Quarter
    least: int = Field(20, ge=1)

    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        values = series.distances()
        after = values.index >= self.at
        if min(values[after].count(), values[~after].count()) < self.least:
            return series.without(pd.Series(values.mean(), values.index), centred=True)
        means = values.groupby(after).transform("mean")
        return series.without(means, centred=True).noting(f"the trend break in {self.at}")


class Hide(Span, Step):
    """Treats the quarters as missing, so that the Kalman smoother bridges them."""

    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        if self.first >= data.origin:
            return series
        hidden = series.hidden | self.covers(series.hidden.index)
        return replace(series, hidden=hidden).noting(f"the choice of {self} as quarters to bridge")
