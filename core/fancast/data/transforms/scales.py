"""Steps that change the units."""

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import replace

from fancast.base.errors import FancastError
from fancast.data.snapshot import Snapshot
from fancast.data.transforms.step import Step, Transformed
from fancast.data.units import Link, Units

_LINK_FIRST = "a logarithm or rate conversion must be the first step. Move it up."


class Rescaling(Step):
    """A step whose units are known without any data."""

    @abstractmethod
    def rescale(self, units: Units) -> Units: ...

    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        units = self.rescale(series.units)
        if units.link != series.units.link and series.removed.any():
            raise FancastError(_LINK_FIRST)
        if units.differenced == series.units.differenced:
            return replace(series, units=units)
        return replace(
            series,
            units=units,
            removed=series.removed.diff().fillna(0.0),
            hidden=series.hidden | series.hidden.shift(fill_value=False),
        )


class Log(Rescaling):
    """100 times the natural logarithm."""

    def rescale(self, units: Units) -> Units:
        return _linked(units, Link("log"))


class QuarterlyRate(Rescaling):
    """From per cent a year to 100 times the log of the gross quarterly rate."""

    def rescale(self, units: Units) -> Units:
        return _linked(units, Link("percent", 1 / 4))


class Difference(Rescaling):
    """The change on the quarter before."""

    def rescale(self, units: Units) -> Units:
        if units.differenced:
            raise FancastError("a series can be differenced only once. Remove the second step.")
        return replace(units, differenced=True)


class LogDifference(Rescaling):
    """Quarterly growth, as 100 times the change in the logarithm."""

    def rescale(self, units: Units) -> Units:
        return Difference().rescale(Log().rescale(units))


def units_after(steps: Iterable[Step]) -> Units:
    units = Units()
    for step in steps:
        units = step.rescale(units) if isinstance(step, Rescaling) else units
    return units


def _linked(units: Units, link: Link) -> Units:
    if units != Units():
        raise FancastError(_LINK_FIRST)
    return Units(link)
