"""The plugin that forecasts."""

from abc import abstractmethod
from collections.abc import Sequence

from fancast.base.options import Options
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
