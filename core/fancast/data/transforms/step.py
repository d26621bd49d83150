"""What every step works on."""

from abc import abstractmethod
from dataclasses import dataclass, replace

import pandas as pd

from fancast.base.errors import FancastError
from fancast.base.options import Options
from fancast.data.snapshot import Snapshot
from fancast.data.units import Units


@dataclass(frozen=True, eq=False)
class Transformed:
    """A series part of the way to an observable: `units.apply(published) - removed`.

    `removed` and `hidden` run on to the end of the forecast. So a forecast of the observable goes
    back to published units by adding `removed` and undoing `units`, whatever the steps were.
    """

    published: pd.Series
    units: Units
    removed: pd.Series
    hidden: pd.Series  # quarters that neither the model nor a later step may see
    centred: bool = False  # whether a step took out the mean, to be replaced by the model's
    hindsight: tuple[str, ...] = ()
    anchor: pd.Series | float = 0.0  # trends are fitted to the distance from this

    @property
    def values(self) -> pd.Series:
        modelled = self.units.apply(self.published).reindex(self.removed.index)
        return (modelled - self.removed).mask(self.hidden)

    def distances(self, least: int = 1) -> pd.Series:
        """What a trend is fitted to, if it has the `least` quarters that the trend needs."""
        distances = self.values - self.anchor
        if distances.count() < least:
            raise FancastError(
                f"this trend needs {least} or more quarters that are not hidden, and there are "
                f"{distances.count()}. Add data, or remove the step."
            )
        return distances

    def without(self, component: pd.Series, centred: bool = False) -> "Transformed":
        return replace(self, removed=self.removed + component, centred=self.centred or centred)

    def noting(self, hindsight: str) -> "Transformed":
        return replace(self, hindsight=(*self.hindsight, hindsight))


class Step(Options):
    """One step. Its fields are its options in YAML."""

    @abstractmethod
    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        """The series after this step, fitted only on what `data` and `series` hold."""

    def inputs(self) -> tuple[str, ...]:
        """The other series that it reads."""
        return ()
