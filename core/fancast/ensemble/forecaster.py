"""The plugin that forecasts."""

from abc import abstractmethod
from collections.abc import Sequence

from fancast.base.errors import FancastError
from fancast.base.options import Options
from fancast.base.projection import Projection
from fancast.ensemble.history import History
from fancast.ensemble.paths import Draws, Gaussian


class Forecaster(Options):
    """A model that gives a density forecast of one series. Its fields are its options."""

    @abstractmethod
    def forecast(self, history: History) -> Gaussian | Draws:
        """The density of the target's next `history.steps` quarters, in modelling units."""

    def inputs(self) -> Sequence[str]:
        """The series it needs besides the target, so that a missing one is refused up front."""
        return ()

    def cache_key(self) -> str:
        """Whatever decides its forecasts besides the data, its code, its options and the files
        that these name. Cached forecasts are used only while it stays the same."""
        return ""

    def hindsight(self) -> str:
        """What it knows that was not known at its origins, for the notes of a round."""
        return ""

    def projection(self, history: History) -> Projection:
        """All its series, in modelling units, as a function of shocks that conditions may move."""
        raise FancastError('it cannot take conditions. Use "var" or "bvar".')
