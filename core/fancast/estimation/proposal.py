"""The Metropolis step that both samplers take."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from fancast.base.arrays import Array
from fancast.estimation.target import Target

_ACCEPTANCE = 0.36  # over the long steps and the short together
_JITTER = 0.35  # the spread of log step lengths, so that no one length has to suit everywhere
_SHORT_SHARE = 0.2  # of steps are a plain random walk's, to get out of tails that the fit misses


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
        return np.linalg.solve(self.root, (points - self.centre).T).T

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

    here, height = proposal.whiten(point), target.weigh(terms)
    spread = degrees + here @ here
    points, heights, accepted, travelled = [], [], 0, 0.0
    for i in range(steps):
        there = keeps[i] * here + spread**0.5 * noise[i]
        new_point, new_spread = proposal.centre + proposal.root @ there, degrees + there @ there
        new_terms = target.terms(new_point)
        new_height = target.weigh(new_terms)
        log_ratio = new_height - height + (degrees + d) / 2 * np.log(new_spread / spread)
        if new_terms is not None and log_ratio > hurdles[i]:
            accepted, travelled = accepted + 1, travelled + 1 - keeps[i]
            here, spread, point, terms, height = there, new_spread, new_point, new_terms, new_height
        if (i + 1) % thin == 0:
            points.append(point)
            heights.append(height)
    return Walk(np.array(points), np.array(heights), terms, accepted / steps, travelled / steps)
