"""Prior distributions, from the mean, standard deviation and limits that a .mod file gives."""

from collections.abc import Callable
from dataclasses import dataclass
from math import exp, inf, isfinite, lgamma, log, pi, sqrt

import numpy as np
from scipy import optimize, special

from fancast.base.arrays import Array
from fancast.base.errors import FancastError, suggest
from fancast.dsge.estimated import Estimated

Limit = float | None


@dataclass(frozen=True)
class Distribution:
    """The density of u = (x - shift) / scale is proportional to u^a (1-u)^b exp(-u^power).

    That covers every shape: the beta and uniform have no power, the normal only a power of 2, and
    the gamma, inverse gammas and Weibull have no b.
    """

    family: str  # "beta", "normal" or "gamma"
    shift: float
    scale: float
    a: float = 0.0
    b: float = 0.0
    power: float = 0.0

    @property
    def log_constant(self) -> float:
        if self.family == "beta":
            return -special.betaln(self.a + 1, self.b + 1) - log(self.scale)
        if self.family == "normal":
            return -log(sqrt(pi) * self.scale)
        return log(abs(self.power) / self.scale) - lgamma((self.a + 1) / self.power)

    def quantile(self, probability: Array) -> Array:
        if self.family == "beta":
            unit = special.betaincinv(self.a + 1, self.b + 1, probability)
        elif self.family == "normal":
            unit = special.ndtri(probability) / sqrt(2)
        else:
            inverse = special.gammaincinv if self.power > 0 else special.gammainccinv
            with np.errstate(divide="ignore"):
                unit = inverse((self.a + 1) / self.power, probability) ** (1 / self.power)
        return self.shift + self.scale * unit

    def probability(self, x: Array) -> Array:
        """The distribution function, inside the support."""
        unit = (x - self.shift) / self.scale
        if self.family == "beta":
            return special.betainc(self.a + 1, self.b + 1, unit.clip(0, 1))
        if self.family == "normal":
            return special.ndtr(unit * sqrt(2))
        integral = special.gammainc if self.power > 0 else special.gammaincc
        with np.errstate(divide="ignore"):
            return integral((self.a + 1) / self.power, unit**self.power)


def distribution(line: Estimated) -> Distribution:
    """The prior on one line of `estimated_params`, as Dynare 5 means it."""
    try:
        if line.shape == "uniform_pdf":
            return _uniform(line.mean, line.std, line.p3, line.p4)
        if line.shape not in _SHAPES:
            raise ValueError(f"is of no known shape. {suggest(str(line.shape), _SHAPES)[:-1]}")
        if line.mean is None or line.std is None or not isfinite(line.mean) or not line.std > 0:
            raise ValueError("needs a mean and a positive standard deviation")
        if line.std == inf and not line.shape.startswith("inv_gamma"):
            raise ValueError("needs a finite standard deviation")
        if line.shape != "normal_pdf" and line.mean <= (line.p3 or 0):
            raise ValueError(f"needs a mean above its lower limit, {line.p3 or 0:g}")
        return _SHAPES[line.shape](line.mean, line.std, line.p3 or 0.0, line.p4)
    except ValueError as error:
        raise FancastError(
            f'{line.place}: the {line.shape} prior of "{line.name}" {error}.'
        ) from None


def _uniform(mean: Limit, std: Limit, lower: Limit, upper: Limit) -> Distribution:
    if lower is None or upper is None:
        if mean is None or std is None:
            raise ValueError("needs a mean and a standard deviation, or two limits")
        lower, upper = mean - sqrt(3) * std, mean + sqrt(3) * std
    if not 0 < upper - lower < inf:
        raise ValueError("needs finite limits, with the lower one first")
    return Distribution("beta", lower, upper - lower)


def _beta(mean: float, std: float, lower: float, upper: Limit) -> Distribution:
    upper = 1.0 if upper is None else upper
    if not mean < upper < inf:
        raise ValueError(f"needs a mean below its upper limit, {upper:g}")
    widest = sqrt((mean - lower) * (upper - mean))
    if std >= widest:
        raise ValueError(f"needs a standard deviation below {widest:.4g}, at this mean")
    total, share = (widest / std) ** 2 - 1, (mean - lower) / (upper - lower)
    return Distribution("beta", lower, upper - lower, total * share - 1, total * (1 - share) - 1)


def _normal(mean: float, std: float, lower: float, upper: Limit) -> Distribution:
    return Distribution("normal", mean, std * sqrt(2), power=2)


def _gamma(mean: float, std: float, lower: float, upper: Limit) -> Distribution:
    shape = ((mean - lower) / std) ** 2
    return Distribution("gamma", lower, (mean - lower) / shape, shape - 1, power=1)


def _inverse_gamma_1(mean: float, std: float, lower: float, upper: Limit) -> Distribution:
    """For a standard deviation. In both inverse gammas, Dynare's mean is that of x - lower."""

    def excess(log_gap: float) -> float:
        """log(E[x]² / E[x²]) less its target, at 2 + exp(log_gap) degrees of freedom."""
        half = exp(log_gap) / 2
        return log(half / special.poch(half + 0.5, 0.5) ** 2) + np.log1p((std / mean) ** 2)

    degrees = 2 + (exp(optimize.brentq(excess, -200, 40, xtol=1e-14)) if std < inf else 0)
    scale = mean * special.poch((degrees - 1) / 2, 0.5)
    return Distribution("gamma", lower, scale, -degrees - 1, power=-2)


def _inverse_gamma_2(mean: float, std: float, lower: float, upper: Limit) -> Distribution:
    shape = 2 + (mean / std) ** 2
    return Distribution("gamma", lower, mean * (shape - 1), -shape - 1, power=-1)


def _weibull(mean: float, std: float, lower: float, upper: Limit) -> Distribution:
    def excess(shape: float) -> float:
        target = np.log1p((std / (mean - lower)) ** 2)
        return lgamma(1 + 2 / shape) - 2 * lgamma(1 + 1 / shape) - target

    shape = optimize.brentq(excess, 1e-2, 1e6, xtol=1e-14)
    scale = (mean - lower) / special.gamma(1 + 1 / shape)
    return Distribution("gamma", lower, scale, shape - 1, power=shape)


_SHAPES: dict[str, Callable[[float, float, float, Limit], Distribution]] = {
    "beta_pdf": _beta,
    "gamma_pdf": _gamma,
    "inv_gamma_pdf": _inverse_gamma_1,
    "inv_gamma1_pdf": _inverse_gamma_1,
    "inv_gamma2_pdf": _inverse_gamma_2,
    "normal_pdf": _normal,
    "weibull_pdf": _weibull,
}
