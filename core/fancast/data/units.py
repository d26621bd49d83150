"""Between the units in which a series is published and those in which it is modelled."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from fancast.base.arrays import Array
from fancast.base.errors import FancastError
from fancast.data.series import Transform


@dataclass(frozen=True)
class Link:
    """An increasing map from a published value x to the scale on which models are linear.

    That is `scale` times x (identity), 100 ln x (log), or 100 ln(1 + x/100) (percent).
    """

    kind: Literal["identity", "log", "percent"] = "identity"
    scale: float = 1.0

    def linear(self, published: Array) -> Array:
        if self.kind == "identity":
            return self.scale * published
        with np.errstate(divide="ignore", invalid="ignore"):
            logs = np.log(published) if self.kind == "log" else np.log1p(published / 100)
        return 100 * self.scale * logs

    def published(self, linear: Array) -> Array:
        if self.kind == "identity":
            return linear / self.scale
        logs = linear / (100 * self.scale)
        return np.exp(logs) if self.kind == "log" else 100 * np.expm1(logs)

    def slope(self, published: Array) -> Array:
        """The derivative of `linear`: the Jacobian between the two densities."""
        if self.kind == "identity":
            return np.full_like(published, self.scale)
        return 100 * self.scale / (published if self.kind == "log" else 100 + published)

    def expectation(self, mean: Array, std: Array) -> Array:
        """The published mean of a normal on the linear scale."""
        convexity = 0 if self.kind == "identity" else std**2 / (200 * self.scale)
        with np.errstate(over="ignore"):
            return self.published(mean + convexity)


@dataclass(frozen=True)
class Units:
    """Modelling units: the link of a series, differenced or not."""

    link: Link = Link()
    differenced: bool = False

    @classmethod
    def of(cls, transform: Transform) -> "Units":
        return cls(Link("log" if transform == "growth" else "identity"), transform != "level")

    def levels(self, published: pd.Series) -> Array:
        """The series on the linear scale, before any differencing."""
        values = published.to_numpy(float)
        linear = self.link.linear(values)
        if (undefined := ~np.isfinite(linear) & ~np.isnan(values)).any():
            first = int(undefined.argmax())
            raise FancastError(
                f'"{published.name}" is {values[first]:g} in {published.index[first]}, so it has '
                "no logarithm. Correct the value, or give the series `transform: level`."
            )
        return linear

    def apply(self, published: pd.Series) -> pd.Series:
        levels = self.levels(published)
        values = np.diff(levels, prepend=np.nan) if self.differenced else levels
        return pd.Series(values, published.index, name=published.name)
