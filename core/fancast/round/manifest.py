"""What a round says about itself: the content of `round.json`."""

from typing import Any

from fancast.base.options import Options
from fancast.data.quarters import Quarter
from fancast.data.series import Transform


class Variable(Options):
    title: str
    unit: str
    estimated: bool = False  # its history is the model's estimate, for want of data

    @property
    def caption(self) -> str:
        """The unit, to start a line with."""
        return self.unit[:1].upper() + self.unit[1:]


class SeriesUsed(Options):
    source: str
    first: str
    last: str
    frequency: str
    transform: Transform
    real_time: bool
    sha256: str  # of its dates and values at the origin


class Structure(Options):
    """With the data and the parameters, all that is needed to run the structural model again."""

    name: str
    mod: str
    declaration: dict[str, Any]
    judgement: dict[str, Any]
    draws: int


class Manifest(Options):
    fancast_version: str
    title: str
    origin: Quarter
    seed: int
    variables: dict[str, Variable]
    data: dict[str, SeriesUsed]
    vintages_sha256: str  # of the data at every origin of the track record
    first_origin: Quarter
    combiners: dict[str, str]
    notes: tuple[str, ...]
    structure: Structure | None = None
