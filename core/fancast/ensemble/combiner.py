"""The plugin that weights forecasts."""

from abc import abstractmethod
from typing import Literal

from pydantic import Field

from fancast.base.arrays import Array
from fancast.base.options import Options
from fancast.ensemble.record import TrackRecord


class Combiner(Options):
    """A rule that weights forecasts by their track record. Its fields are its options.

    The platform applies the options below, so every combiner has them.
    """

    window: int | None = Field(None, ge=1, description="latest outturns that count; all if null")
    discount: float = Field(1.0, gt=0, le=1, description="an outturn's worth, against the next")
    pool: Literal["linear", "log"] = Field("linear", description="add densities, or multiply them")
    recalibrate: bool = Field(False, description="scale the pool's spread to suit its past PITs")

    @abstractmethod
    def weights(self, record: TrackRecord) -> Array:
        """A weight for each model, none negative. They are scaled to add up to one.

        It is asked only when there is a record; until then, weights are equal.
        """
