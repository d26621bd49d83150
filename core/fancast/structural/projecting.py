"""From a solved model and its data to a projection (Bache et al. 2010, eqs. 7 to 10)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.linalg import block_diag

from fancast.base.arrays import Array
from fancast.base.errors import FancastError
from fancast.base.projection import Projection
from fancast.conditioning.outlook import LOOK_BACK
from fancast.dsge import Solution
from fancast.statespace import SingularError, covariance_root, initial_state, kalman_filter
from fancast.structural.handover import hand_over

# Growth on a year earlier, at the earliest quarter that can be read, reaches this far back.
PAST = LOOK_BACK + 4


def as_measured(observable: str) -> str:
    """The name of an observable with its measurement error."""
    return f"{observable}.measured"


def project(
    solution: Solution,
    frame: pd.DataFrame,
    horizons: int,
    anticipation: Mapping[str, int] | None = None,
    past: Solution | None = None,
) -> Projection:
    """The declared variables, and the observables as measured, over recent and coming quarters.

    Agents know a shock in `anticipation` for that many quarters, the current one included.
    With `past`, that solution made the data, and `solution` takes over at the origin, unforeseen.
    """
    observables, origin = list(frame.columns), frame.index[-1] + 1
    before, after = _Stacked.of(past or solution, observables), _Stacked.of(solution, observables)
    mean, unknown = before.recent(frame)
    leads = np.array([(anticipation or {}).get(shock, 1) for shock in solution.shocks], int)
    shock_dates = pd.period_range(origin, periods=horizons + leads.max(initial=1) - 1)
    future = after.paths(_start(mean, unknown, solution, frame, past), horizons, leads)

    mean = np.vstack([mean[:, before.reported], future[:, after.reported, 0]])
    loading = np.zeros((*mean.shape, future.shape[2] - 1))
    loading[:PAST, :, : unknown.shape[2]] = unknown[:, before.reported]
    loading[PAST:] = future[:, after.reported, 1:]
    dates = pd.period_range(origin - PAST, periods=PAST + horizons)
    columns = [*range(solution.declared), *after.observed]
    level = deterministic_part(before.solution, dates, frame.index[0])[:, columns]
    if past:
        level[PAST:] += solution.steady_state[columns] - past.steady_state[columns]
        slopes = solution.trends[columns] - past.trends[columns]
        level[PAST:] += np.outer(np.arange(1, horizons + 1), slopes)
    noisy = np.flatnonzero(after.errors.any(axis=1))
    return Projection(
        variables=(*solution.variables[: solution.declared], *map(as_measured, observables)),
        dates=dates,
        mean=mean + level,
        loading=loading,
        shocks=(*solution.shocks, *(f"{observables[i]}.error" for i in noisy)),
        shock_dates=shock_dates,
        shock_factor=block_diag(solution.shock_factor, after.errors[noisy]),
    )


def starting_point(solution: Solution, frame: pd.DataFrame, past: Solution | None = None) -> Array:
    """Every variable in the last quarter of data: its mean, then its loadings on the unknowns."""
    mean, unknown = _Stacked.of(past or solution, list(frame.columns)).recent(frame)
    return _start(mean, unknown, solution, frame, past)


def _start(
    mean: Array, unknown: Array, solution: Solution, frame: pd.DataFrame, past: Solution | None
) -> Array:
    start = np.column_stack([mean[-1], unknown[-1]])[: len((past or solution).variables)]
    if past is None:
        return start
    start = _carry_over(start, past, solution)
    return hand_over(start, past, solution, list(frame.columns), without_trends(past, frame))


def _carry_over(start: Array, past: Solution, solution: Solution) -> Array:
    """Each variable keeps its level, and so its distance from a new steady state changes."""
    shared = [name for name in solution.variables if name in past.variables]
    old, new = past.positions(shared), solution.positions(shared)
    carried = np.zeros((len(solution.variables), start.shape[1]))
    carried[new] = start[old]
    carried[new, 0] += past.steady_state[old] - solution.steady_state[new]
    return carried


def deterministic_part(solution: Solution, dates: pd.PeriodIndex, first: pd.Period) -> Array:
    """The steady state and the observation trends, whose clock reads 1 at the sample's start."""
    return solution.steady_state + np.outer(dates.asi8 - first.ordinal + 1, solution.trends)


def without_trends(solution: Solution, frame: pd.DataFrame) -> Array:
    """The observations as the solution's state space expects them."""
    slopes = solution.trends[solution.positions(list(frame.columns))]
    return frame.to_numpy(float) - np.outer(np.arange(1, len(frame) + 1), slopes)


def news_loadings(solution: Solution, quarters: int) -> Array:
    """B(j) of equation 8: today's response to a shock known to come j quarters on: (j, n, k)."""
    loadings = [solution.shock_loading]
    if quarters > 1:
        today = solution.current + solution.lead @ solution.transition
        forward = -np.linalg.solve(today, solution.lead)
        for _ in range(quarters - 1):
            loadings.append(forward @ loadings[-1])
    return np.array(loadings)


@dataclass(frozen=True, eq=False)
class _Stacked:
    """Paths of every variable, then of the observables as measured, as deviations."""

    solution: Solution
    observed: np.ndarray
    errors: Array  # (observables, measurement errors)

    @classmethod
    def of(cls, solution: Solution, observables: list[str]) -> "_Stacked":
        observed = solution.positions(observables)
        noise = solution.noise_covariance[np.ix_(observed, observed)]
        noisy = np.flatnonzero(np.diag(noise))
        errors = np.zeros((len(observed), len(noisy)))
        errors[noisy] = _lower_root(noise[np.ix_(noisy, noisy)])
        return cls(solution, observed, errors)

    @property
    def reported(self) -> list[int]:
        """The rows of the declared variables, and of the observables as measured."""
        return [*range(self.solution.declared), *range(len(self.solution.variables), self.height)]

    @property
    def height(self) -> int:
        return len(self.solution.variables) + len(self.observed)

    def paths(self, start: Array, periods: int, leads: np.ndarray) -> Array:
        """(periods, height, columns): the columns of `start` carried on, then one a shock."""
        solution, lagged = self.solution, self.solution.predetermined
        n, k = solution.shock_loading.shape
        longest = leads.max(initial=1)
        news = news_loadings(solution, longest) * (np.arange(longest)[:, None, None] < leads)
        width, transition = k + self.errors.shape[1], solution.transition[:, lagged]
        paths = np.zeros((periods, self.height, start.shape[1] + (periods + longest - 1) * width))
        state = start
        for t, now in enumerate(paths):
            now[:n, : state.shape[1]] = transition @ state[lagged]
            first = start.shape[1] + t * width
            for ahead, loading in enumerate(news):
                now[:n, first + ahead * width : first + ahead * width + k] += loading
            now[n:] = now[self.observed]
            now[n:, first + k : first + width] = self.errors
            state = now[:n, : first + longest * width]
        return paths

    def recent(self, frame: pd.DataFrame) -> tuple[Array, Array]:
        """The mean (PAST, height) and loadings (PAST, height, unknowns) of the last quarters.

        The filter runs up to them. Their joint normal is then conditioned on their own data.
        """
        solution, lagged = self.solution, self.solution.predetermined
        system = solution.state_space(list(frame.columns))
        values = without_trends(solution, frame)
        if (short := PAST + 1 - len(values)) > 0:
            if initial_state(system).diffuse.any():
                raise FancastError(
                    f"{solution.name} has a unit root, and needs over {PAST} quarters of data."
                )
            values = np.vstack([np.full((short, values.shape[1]), np.nan), values])
        try:
            kalman_filter(system, values)
            filtered = kalman_filter(system, values[:-PAST])
        except SingularError as error:
            date = frame.index[-1] + 1 - len(values) + error.period
            cause = error.explain(frame.columns[error.observable], date)
            raise FancastError(f"{solution.name}: {cause}") from None

        block = slice(len(lagged))
        root = covariance_root(filtered.covariance[block, block])
        start = np.zeros((len(solution.variables), 1 + root.shape[1]))
        start[lagged] = np.column_stack([filtered.mean[block], root])
        paths = self.paths(start, PAST, np.ones(len(solution.shocks), int))
        mean, loading = paths[:, :, 0], paths[:, :, 1:]

        n, surprises = len(solution.variables), values[-PAST:] - system.intercept
        seen = ~np.isnan(surprises)
        basis, triangle = np.linalg.qr(loading[:, n:][seen].T, mode="complete")
        count = seen.sum()
        scores = np.linalg.solve(triangle[:count].T, (surprises - mean[:, n:])[seen])
        return mean + loading @ (basis[:, :count] @ scores), loading @ basis[:, count:]


def _lower_root(covariance: Array) -> Array:
    try:
        return np.linalg.cholesky(covariance).astype(float)
    except np.linalg.LinAlgError:
        raise FancastError("two measurement errors are perfectly correlated. Drop one.") from None
