"""A VAR of the target and the slope of the yield curve."""

from collections.abc import Sequence

import numpy as np
from pydantic import Field

from fancast import FancastError, History
from fancast_plugins.forecasters.detrending import Detrend, Gaps, detrended
from fancast_plugins.forecasters.var import Autoregressive


class TermStructure(Autoregressive):
    """A VAR of the target and the spread of a long rate over a short one."""

    short: str
    long: str
    with_level: bool = Field(False, description="whether the short rate joins the VAR too")
    detrend: Detrend = "none"

    def inputs(self) -> Sequence[str]:
        return self.short, self.long

    def gaps(self, history: History) -> Gaps:
        for rate in self.inputs():
            if history.data.transform(rate) != "level":
                raise FancastError(f'"{rate}" is a rate. Give it `transform: level`.')
        panel = history.panel((history.target, self.short, self.long))
        mix = np.array([panel.sample, panel.observed])
        mix = np.stack([mix[..., 0], mix[..., 2] - mix[..., 1], mix[..., 1]], axis=-1)
        sample, observed = mix[..., : 2 + self.with_level]
        return detrended(sample, observed, self.detrend)
