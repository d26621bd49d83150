"""Metropolis-within-Gibbs, where only the sizes of shocks and measurement errors drift.

A sweep draws the disturbances, then every date's sizes from their kernel-weighted squares, then
the constants. The paper's equations 8 and 9 need inverse gamma priors. To keep the file's own
priors, each size takes a few Metropolis steps instead, which need no filter.
"""

from functools import partial
from math import inf

import numpy as np
from scipy.special import xlog1py, xlogy

from fancast.base.arrays import Array
from fancast.dsge import Model
from fancast.estimation.drift.alternating import Scheme, State
from fancast.estimation.drift.heteroskedastic import Heteroskedastic
from fancast.estimation.drift.job import Job
from fancast.estimation.proposal import Proposal
from fancast.estimation.target import Target

_SIZE_STEPS = 8


def disturbance_sizes(model: Model) -> list[str]:
    """The names of the sizes of the shocks, and then of the measurement errors."""
    return [f"stderr {name}" for name in (*model.shocks, *model.observables)]


def uncorrelated(model: Model) -> bool:
    names = [name for name, value in model.parameters.items() if value != 0]
    names += [line.name for line in model.estimated]
    return not any(name.startswith(("corr ", "cov ")) for name in names)


class Volatility(Scheme):
    constant_steps = 3

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        sizes = disturbance_sizes(job.posterior.model)
        self._count, self._columns = len(sizes), [sizes.index(name) for name in job.drifting]
        self._prior = job.posterior.prior
        self._lower, self._upper = self._prior.lower[self.drifts], self._prior.upper[self.drifts]
        self._shapes = [self._prior.distributions[i] for i in np.flatnonzero(self.drifts)]

    def begin(self, point: Array) -> tuple[Array, Array]:
        return np.tile(point[self.drifts], (len(self.job.weights), 1)), np.empty(0)

    def given(self, path: Array) -> Target:
        # The sizes' prior is the same for all constants, so any one date's will do.
        return Target(partial(self._terms, path[0], self._sizes(path)), np.ones(2))

    def redraw(
        self, state: State, proposals: list[Proposal], random: np.random.Generator
    ) -> tuple[State, list[float]]:
        sizes = self._sizes(state.path)
        system = self._system(
            self._prior.bounded(self.join(state.constants, state.path[0]))[0], sizes
        )
        assert system is not None
        drawn = system.draw_disturbances(random)[self.job.posterior.presample :, self._columns]
        sizes = self._new_sizes(sizes, self.job.weights @ drawn**2, random)
        values = self.join(self._prior.lower[~self.drifts], sizes)
        with np.errstate(invalid="ignore"):
            path = self._prior.unbounded(values)[:, self.drifts]
        terms = self.given(path).terms(state.constants)
        return (state if terms is None else State(state.constants, path, terms)), []

    def _new_sizes(self, sizes: Array, squares: Array, random: np.random.Generator) -> Array:
        """Random-walk steps in the log of each date's every size, all at once."""
        periods = self.job.weights.sum(axis=1, keepdims=True)

        def height(sizes: Array) -> Array:
            return self._log_prior(sizes) + (1 - periods) * np.log(sizes) - squares / (2 * sizes**2)

        heights = height(sizes)
        for step in np.geomspace(2.4, 0.6, _SIZE_STEPS):  # short steps suit a tight prior
            tried = sizes * random.lognormal(0, step / np.sqrt(2 * periods), sizes.shape)
            new = height(tried)
            taken = new - heights > -random.standard_exponential(sizes.shape)
            sizes, heights = np.where(taken, tried, sizes), np.where(taken, new, heights)
        return sizes

    def _log_prior(self, sizes: Array) -> Array:
        """Up to a constant."""
        inside = (self._lower < sizes) & (sizes < self._upper)
        densities = np.zeros(sizes.shape)
        with np.errstate(all="ignore"):
            for i, shape in enumerate(self._shapes):
                if shape:
                    unit = (sizes[:, i] - shape.shift) / shape.scale
                    densities[:, i] = (
                        xlogy(shape.a, unit) + xlog1py(shape.b, -unit) - unit**shape.power
                    )
        return np.where(inside, densities, -inf)

    def _sizes(self, path: Array) -> Array:
        return self._prior.values(self.join(np.zeros((~self.drifts).sum()), path))[:, self.drifts]

    def _terms(self, first: Array, sizes: Array, constants: Array) -> Array | None:
        values, log_jacobian = self._prior.bounded(self.join(constants, first))
        log_prior = self._prior(values) + log_jacobian
        if not log_prior > -inf or (system := self._system(values, sizes)) is None:
            return None
        total = system.period_log_likelihoods()[self.job.posterior.presample :].sum()
        return np.array([log_prior, total]) if total > -inf else None

    def _system(self, values: Array, sizes: Array) -> Heteroskedastic | None:
        posterior = self.job.posterior
        found = posterior.system(np.where(self.drifts, 1.0, values))
        if found is None:
            return None
        scales = np.ones((len(posterior.data), self._count))
        scales[:, self._columns] = np.pad(sizes, ((posterior.presample, 0), (0, 0)), mode="edge")
        return Heteroskedastic(*found, scales)
