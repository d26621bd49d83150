"""The Metropolis step that both samplers take."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import log

import numpy as np
from scipy import special

from fancast.base.arrays import Array
from fancast.estimation.target import Target

_ACCEPTANCE = 0.36  # over the long steps and the short together
_JITTER = 0.35  # the spread of log step lengths, so that no one length has to suit everywhere
_SHORT_SHARE = 0.2  # of steps are a plain random walk's, to get out of tails that the fit misses
_LEAP_SHARE = 0.1
_LEAP_SCALE = 2.0  # in standard deviations, given the other parameters


@dataclass(frozen=True)
class Proposal:
    """A random walk that leans towards the centre of a Student t fitted to the target.

    In the coordinates u = root⁻¹ (point - centre), it proposes  √(1 - step²) u + step √w ξ,  with
    ξ normal and w the t's scale given u. This leaves the t invariant (the t-preconditioned
    Crank-Nicolson step), so only the target's departures from the t cause rejections. Short steps
    are a plain random walk. The better the fit, the longer they can be, in any dimension.
    """

    centre: Array  # (d,)
    root: Array  # (d, d), times its transpose the covariance
    step: float  # from 1 up, an independent draw

    @classmethod
    def around(cls, centre: Array, covariance: Array, step: float | None = None) -> "Proposal":
        scale = np.sqrt(covariance.diagonal().clip(1e-24))
        variances, axes = np.linalg.eigh(covariance / np.outer(scale, scale))
        root = scale[:, None] * axes * np.sqrt(variances.clip(1e-12))
        return cls(centre, root, step or min(1, 2.38 / np.sqrt(len(centre))))

    @property
    def degrees(self) -> float:
        return 5.0 + len(self.centre)

    def whiten(self, points: Array) -> Array:
        return (points - self.centre) @ self._inverse.T

    def leap(self, here: Array, random: np.random.Generator) -> tuple[Array, float]:
        """Draw one parameter afresh from a Cauchy, most likely the one that is farthest out.

        A posterior that reaches a bound has one long tail, and in it a walk in all the parameters
        stays stuck for thousands of steps. Gives the whitened point and the log Hastings ratio.
        """
        gaps = self._axes @ here
        odds = (1 + gaps**2).cumsum()
        i = odds[:-1].searchsorted(random.random() * odds[-1])
        old, new = gaps[i], _LEAP_SCALE * random.standard_cauchy()
        there = here + (new - old) * self._axes[i]
        choice = (1 + new**2) / (1 + old**2) * odds[-1] / (1 + (self._axes @ there) ** 2).sum()
        return there, log(choice * (_LEAP_SCALE**2 + new**2) / (_LEAP_SCALE**2 + old**2))

    def tuned(self, acceptance: float) -> "Proposal":
        """With the step that would have had the best rate of acceptance."""
        ratio = special.ndtri(_ACCEPTANCE / 2) / special.ndtri(np.clip(acceptance, 0.005, 0.6) / 2)
        return replace(self, step=min(1.2, self.step * float(ratio)))

    def lengths(self, count: int, random: np.random.Generator) -> Array:
        short = min(self.step, 1.7 / np.sqrt(len(self.centre)))
        typical = np.where(random.random(count) < _SHORT_SHARE, short, self.step)
        return np.minimum(1, typical * random.lognormal(0, _JITTER, count))

    def draw(self, count: int, random: np.random.Generator) -> Array:
        """Independent draws from the t."""
        scale = np.sqrt(self.degrees / random.chisquare(self.degrees, (count, 1)))
        return self.centre + scale * random.standard_normal((count, len(self.root))) @ self.root.T

    def log_density(self, points: Array) -> Array:
        """The t's."""
        half, d = (self.degrees + len(self.root)) / 2, len(self.root)
        constant = special.gammaln(half) - special.gammaln(self.degrees / 2)
        constant -= d / 2 * np.log(self.degrees * np.pi) + np.linalg.slogdet(self.root)[1]
        return constant - half * np.log1p((self.whiten(points) ** 2).sum(axis=-1) / self.degrees)

    @cached_property
    def _inverse(self) -> Array:
        return np.asarray(np.linalg.inv(self.root), float)

    @cached_property
    def _axes(self) -> Array:
        """Row i is the whitened direction in which parameter i alone moves."""
        return (self._inverse / np.linalg.norm(self._inverse, axis=0)).T.copy()


@dataclass(frozen=True)
class Walk:
    points: Array  # (kept, d)
    heights: Array  # (kept,), the target at each
    terms: Array  # of the last point
    acceptance: float
    mobility: float  # about 1 less the correlation of one point with the next


def walk(
    target: Target,
    proposal: Proposal,
    point: Array,
    terms: Array,
    steps: int,
    random: np.random.Generator,
    thin: int = 1,
) -> Walk:
    """Take Metropolis steps from `point`, whose terms are known, and keep every `thin`th."""
    d, degrees = len(point), proposal.degrees
    lengths = proposal.lengths(steps, random)
    noise = random.standard_normal((steps, d))
    noise *= (lengths / np.sqrt(random.chisquare(degrees + d, steps)))[:, None]
    keeps, hurdles = np.sqrt(1 - lengths**2), -random.standard_exponential(steps)
    leaps = random.random(steps) < _LEAP_SHARE

    here, height = proposal.whiten(point), target.weigh(terms)
    points, heights, taken = [], [], np.zeros(steps, dtype=bool)
    for i in range(steps):
        if leaps[i]:
            there, log_hastings = proposal.leap(here, random)
        else:
            spread = degrees + here @ here
            there = keeps[i] * here + spread**0.5 * noise[i]
            log_hastings = (degrees + d) / 2 * log((degrees + there @ there) / spread)
        new_point = proposal.centre + proposal.root @ there
        new_terms = target.terms(new_point)
        new_height = target.weigh(new_terms)
        if new_terms is not None and new_height - height + log_hastings > hurdles[i]:
            taken[i], here, point, terms, height = True, there, new_point, new_terms, new_height
        if (i + 1) % thin == 0:
            points.append(point)
            heights.append(height)
    taken &= ~leaps  # only the other steps are tuned
    acceptance, mobility = taken.mean() / (1 - _LEAP_SHARE), (1 - keeps) @ taken / steps
    return Walk(np.array(points), np.array(heights), terms, acceptance, mobility)
