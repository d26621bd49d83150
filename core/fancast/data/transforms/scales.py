"""Steps that change the units."""

from dataclasses import replace

from fancast.base.errors import FancastError
from fancast.data.snapshot import Snapshot
from fancast.data.transforms.step import Step, Transformed
from fancast.data.units import Link, Units


class Log(Step):
    """100 times the natural logarithm."""

    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        return _linked(series, Link("log"))


class QuarterlyRate(Step):
    """From per cent a year to 100 times the log of the gross quarterly rate."""

    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        return _linked(series, Link("percent", 1 / 4))


class Difference(Step):
    """The change on the quarter before."""

    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        if series.units.differenced:
            raise FancastError("a series can be differenced only once. Remove the second step.")
        return replace(
            series,
            units=replace(series.units, differenced=True),
            removed=series.removed.diff().fillna(0.0),
            hidden=series.hidden | series.hidden.shift(fill_value=False),
        )


class LogDifference(Step):
    """Quarterly growth, as 100 times the change in the logarithm."""

    def apply(self, series: Transformed, data: Snapshot) -> Transformed:
        return Difference().apply(Log().apply(series, data), data)


def _linked(series: Transformed, link: Link) -> Transformed:
    if series.units != Units() or series.removed.any():
        raise FancastError("a logarithm or rate conversion must be the first step. Move it up.")
    return replace(series, units=Units(link))
