"""The log posterior of a model on a sample."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fancast.base.arrays import Array, random_stream
from fancast.base.errors import FancastError
from fancast.dsge import Model
from fancast.estimation.observed import observed
from fancast.estimation.prior import TRUNCATION, Prior
from fancast.estimation.target import Target
from fancast.statespace import Likelihood, SingularError, StateSpace, initial_state, kalman_filter


@dataclass(frozen=True)
class Evaluation:
    log_likelihood: float
    log_prior: float
    log_posterior: float


class Posterior:
    """Call it on a vector of values, in the order of `names`, for the log posterior.

    That is -inf outside the bounds, and where the model has no unique stable solution. `frame`
    has a column for each observable, with NaN for gaps. Its first `presample` periods inform the
    state but do not count; by default, as many as the file's `estimation` command says.
    """

    def __init__(self, model: Model, frame: pd.DataFrame, presample: int | None = None) -> None:
        options: Mapping[str, Any] = model.estimation_options
        self.model, self.data = model, observed(model, frame)
        self.presample = int(options.get("presample", 0)) if presample is None else presample
        if not 0 <= self.presample < len(self.data):
            raise FancastError(
                f"presample is {self.presample}, but the data have {len(self.data)} periods. "
                f"Choose from 0 to {len(self.data) - 1}."
            )
        self.prior = Prior(model.estimated, options.get("prior_trunc", TRUNCATION))
        self.names = self.prior.names
        self._likelihood = Likelihood(self.data.to_numpy())
        self._demeaned = bool(options.get("prefilter"))
        self._has_trends = model.has_trends

    def __call__(self, values: ArrayLike) -> float:
        values = self._vector(values)
        log_prior = self.prior(values)
        return log_prior + self.log_likelihood(values) if log_prior > -inf else -inf

    @property
    def start(self) -> Array:
        """The file's initial values; where it gives none, the prior means."""
        values = []
        for line, shape in zip(self.prior.lines, self.prior.distributions, strict=True):
            middle = (
                shape.quantile(np.array(0.5)) if shape else self.model.parameters.get(line.name)
            )
            values.append(next((x for x in (line.initial, line.mean, middle) if x is not None), 0))
        return np.array(values, dtype=float)

    @property
    def dates(self) -> pd.Index:
        """The periods that count."""
        return self.data.index[self.presample :]

    def log_prior(self, values: ArrayLike) -> float:
        return self.prior(self._vector(values))

    def log_likelihood(self, values: ArrayLike) -> float:
        terms = self.period_log_likelihoods(values)
        return -inf if terms is None else float(terms.sum())

    def period_log_likelihoods(self, values: ArrayLike) -> Array | None:
        """A term for each of `dates`, or None where the likelihood does not exist."""
        if (solved := self.system(values)) is None:
            return None
        system, observations = solved
        likelihood = Likelihood(observations) if self._has_trends else self._likelihood
        try:
            terms = likelihood(system, self._stationary)[self.presample :]
        except (SingularError, np.linalg.LinAlgError):
            return None
        return terms if terms.sum() > -inf else None

    def system(self, values: ArrayLike) -> tuple[StateSpace, Array] | None:
        """The state space and the observations that it explains, or None without a solution."""
        system, observations = self._compiled(self._vector(values)), self._likelihood.observations
        if system is None:
            return None
        if self._has_trends:
            observations = self._detrended(self._compiled.trends)
        return self._centred(system), observations

    def evaluate(self, overrides: Mapping[str, float] | None = None) -> Evaluation:
        """At the file's parameters, with any overridden by name. Failures explain themselves."""
        model, starts = self.model, zip(self.names, self.start, strict=True)
        unset = {name: x for name, x in starts if np.isnan(model.parameters.get(name, np.nan))}
        solution = model.solve({**unset, **(overrides or {})})
        observables = self.model.observables
        observations = self._detrended(solution.trends[solution.positions(observables)])
        try:
            filtered = kalman_filter(self._centred(solution.state_space(observables)), observations)
        except SingularError as error:
            date, name = self.data.index[error.period], observables[error.observable]
            raise FancastError(f"{self.model.name}: {error.explain(name, str(date))}") from None
        log_likelihood = float(filtered.period_log_likelihoods[self.presample :].sum())
        log_prior = self.log_prior([solution.parameters[name] for name in self.names])
        return Evaluation(log_likelihood, log_prior, log_likelihood + log_prior)

    def target(self, likelihood: Array | float = 1.0, jacobian: bool = True) -> Target:
        """The posterior over `prior.unbounded` points, with a weight on each period's likelihood.

        Samplers need the Jacobian. Without it, the highest point is the posterior's mode.
        """
        weights = np.broadcast_to(likelihood, len(self.dates))
        return Target(self._terms, np.concatenate([[1.0, float(jacobian)], weights]))

    def fingerprint(self) -> str:
        """A hash of the model, the data and the presample."""
        model = self.model
        described = repr((model.text, dict(model.parameters), self.names, self.presample))
        return hashlib.sha256(described.encode() + self.data.to_numpy().tobytes()).hexdigest()

    @cached_property
    def _compiled(self) -> Any:
        return self.model.compile(self.names, self.model.observables)

    @cached_property
    def _stationary(self) -> bool:
        """Whether a unit root would be an accident of the values, rather than the model's own.

        A diffuse likelihood has another scale, so it would put a false peak where a root meets 1.
        """
        options = self.model.estimation_options
        if options.get("diffuse_filter") or options.get("lik_init") == 3 or not self.names:
            return False
        steps = random_stream(0, "unit roots").standard_normal((20, len(self.names)))
        steps *= np.linspace(0, 2, len(steps))[:, None]
        trials = self.prior.values(self.prior.unbounded(self.start) + steps)
        systems = map(self._compiled, trials)
        return any(one and not initial_state(one).diffuse.size for one in systems)

    def _terms(self, point: Array) -> Array | None:
        values, log_jacobian = self.prior.bounded(point)
        log_prior = self.prior(values)
        if not log_prior + log_jacobian > -inf:
            return None
        periods = self.period_log_likelihoods(values)
        return None if periods is None else np.concatenate(((log_prior, log_jacobian), periods))

    def _vector(self, values: ArrayLike) -> Array:
        vector = np.ascontiguousarray(values, dtype=float)
        if vector.shape != (len(self.names),):
            raise FancastError(
                f"{self.model.name} estimates {len(self.names)} parameters, but the values have "
                f"the shape {vector.shape}. Give one for each of the posterior's names, in order."
            )
        return vector

    def _centred(self, system: StateSpace) -> StateSpace:
        return replace(system, intercept=0 * system.intercept) if self._demeaned else system

    def _detrended(self, slopes: Array) -> Array:
        time = np.arange(1.0, len(self.data) + 1)
        return self._likelihood.observations - np.outer(time - self._demeaned * time.mean(), slopes)
