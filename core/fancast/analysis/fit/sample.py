"""The data that a model is held against."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fancast.base.errors import FancastError, suggest
from fancast.data.dataset import Dataset
from fancast.data.snapshot import Snapshot
from fancast.data.transforms import Steps, transform
from fancast.dsge import Solution
from fancast.estimation.observed import in_logs
from fancast.structural.model import Dsge


@dataclass(frozen=True, eq=False)
class Sample:
    dsge: Dsge
    solution: Solution
    data: Dataset
    first: pd.Period | None
    last: pd.Period | None

    def observables(self, names: Sequence[str] = ()) -> pd.DataFrame:
        """As the likelihood sees them. By default, all that the data have."""
        known = self.dsge.observables
        for name in names:
            if known and name not in known:
                cure = suggest(name, known)
                raise FancastError(f'{self.dsge.name}: no observable "{name}". {cure}')
        frame = self.dsge.observe(self.data, first=self.first, last=self.last)
        frame = frame[list(dict.fromkeys(names))] if names else frame.dropna(axis=1, how="all")
        frame = in_logs(self.dsge.model, frame)
        slopes = self.solution.trends[self.solution.positions(list(frame))]
        return _varying(frame - np.outer(np.arange(len(frame)), slopes))

    def series(self, name: str, steps: Steps = ()) -> pd.Series:
        """Any series of the data, by quarter."""
        snapshot = Snapshot.latest(self.data, [self.data.require(name).name])
        if self.last is not None:
            snapshot = replace(snapshot, origin=min(snapshot.origin, self.last + 1))
        published = snapshot.quarterly(name)
        _varying(published.loc[self.first :].to_frame(name))
        try:
            stages = transform(published, steps, snapshot, snapshot.origin, self.first, None)
        except FancastError as error:
            raise FancastError(f'series "{name}": {error}') from None
        return stages[-1].values.loc[self.first : self.last]


def _varying(frame: pd.DataFrame) -> pd.DataFrame:
    for name, values in frame.items():
        if not values.std() > 1e-12 * values.abs().max():
            cause = "never changes" if values.count() > 1 else "has too few values"
            raise FancastError(
                f'the data: "{name}" {cause} in the sample. Check the dates, or leave it out.'
            )
    return frame
