"""A VAR on the data, and its bootstrap. Unlike statsmodels', it allows gaps and comes in stacks."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from fancast.base.arrays import Array, BoolArray, ComplexArray
from fancast.base.errors import FancastError, warn

_MOST_CHOSEN_LAGS = 8
_MOST_VALUES = 2_000_000  # in the regressors of one stack of replications
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Vars:
    """A stack of VARs:  y(t) = slopes [y(t-1); ...; y(t-p)] + impact e(t),  e ~ N(0, I)."""

    slopes: Array  # (draw, n, n p)
    impact: Array  # (draw, n, n)

    def __len__(self) -> int:
        return len(self.slopes)

    def __getitem__(self, chosen: slice | BoolArray) -> "Vars":
        return Vars(self.slopes[chosen], self.impact[chosen])

    @property
    def by_lag(self) -> Array:
        """(draw, lag, n, n)."""
        draws, n, width = self.slopes.shape
        return self.slopes.reshape(draws, n, width // n, n).swapaxes(1, 2)

    def largest_root(self) -> Array:
        draws, n, width = self.slopes.shape
        companion = np.tile(np.eye(width, k=-n), (draws, 1, 1))
        companion[:, :n] = self.slopes
        return np.abs(np.linalg.eigvals(companion)).max(axis=1)

    def transfer(self, frequencies: Array) -> ComplexArray:
        """(draw, frequency, variable, shock): H(ω), where the spectral density is H H* / 2π."""
        powers = np.exp(-1j * np.outer(frequencies, 1 + np.arange(self.by_lag.shape[1])))
        polynomial = np.eye(self.impact.shape[1]) - np.einsum("fl,dlij->dfij", powers, self.by_lag)
        return np.linalg.solve(polynomial, self.impact[:, None].astype(complex))

    def responses(self, periods: int) -> Array:
        """(draw, period, variable, shock)."""
        by_lag, paths = self.by_lag.swapaxes(0, 1), [self.impact]
        while len(paths) < periods:
            terms = [slopes @ past for slopes, past in zip(by_lag, paths[::-1], strict=False)]
            paths.append(np.sum(terms, axis=0))
        return np.stack(paths, axis=1)


@dataclass(frozen=True, eq=False)
class Regression:
    """Least squares with a constant, on the quarters that have every variable and all its lags.

    The variables are divided by `units`, so that what counts as rounding error is the same in all.
    """

    dates: pd.PeriodIndex
    units: Array  # (n,)
    outcomes: Array  # (date, n), less their means
    regressors: Array  # (date, n p), less their means

    @classmethod
    def of(cls, frame: pd.DataFrame, lags: int | None = None) -> "Regression":
        """By default, with the lags that Akaike's criterion chooses."""
        if lags is not None and lags < 1:
            raise FancastError(f"a VAR with {lags} lags. Give it at least 1.")
        lags, n = lags or _akaike_lags(frame), frame.shape[1]
        units = frame.std().to_numpy()
        complete = _complete(frame, lags)
        if complete.sum() < (needed := n * lags + n + 3):
            fewest = frame.count().idxmin()
            raise FancastError(
                f"the data have {complete.sum()} complete quarters, and a VAR({lags}) in {n} "
                f"variable{'s' * (n > 1)} needs {needed}. Give more data, or use fewer lags or "
                f'variables: "{fewest}" has the fewest values, {frame[fewest].count()}.'
            )
        outcomes, regressors = _lagged(frame.to_numpy(float) / units, lags)
        rows = complete[lags:]
        centred = (part[rows] - part[rows].mean(axis=0) for part in (outcomes, regressors))
        return cls(frame.index[complete], units, *centred)

    @property
    def lags(self) -> int:
        return self.regressors.shape[1] // len(self.units)

    @property
    def freedom(self) -> int:
        return len(self.dates) - self.regressors.shape[1] - 1

    def __str__(self) -> str:
        dates = self.dates
        return f"VAR({self.lags}) on {len(dates)} quarters from {dates[0]} to {dates[-1]}"

    def estimate(self) -> Vars:
        return self._fitted(self.outcomes[None], self.regressors[None])

    def in_units(self, slopes: Array, impact: Array) -> Vars:
        rows = self.units[:, None]
        return Vars(rows * slopes / np.tile(self.units, self.lags), rows * impact)

    def bootstrap(self, draws: int, rng: np.random.Generator) -> Vars:
        """Estimates on samples rebuilt from resampled residuals, less any that are explosive."""
        most = max(1, _MOST_VALUES // self.regressors.size)
        stacks = [self._replicate(min(most, draws - done), rng) for done in range(0, draws, most)]
        every = Vars(np.vstack([s.slopes for s in stacks]), np.vstack([s.impact for s in stacks]))
        stable = every.largest_root() < 1
        cure = "The data are close to having a trend: remove it, or use fewer lags or variables."
        if not stable.any():
            raise FancastError(f"every bootstrap replication of the {self} is explosive. {cure}")
        if stable.mean() < 0.9:
            warn(f"the bands leave out {(~stable).sum()} of {draws} VARs, as explosive. {cure}")
        return every[stable]

    def _replicate(self, draws: int, rng: np.random.Generator) -> Vars:
        slopes, residuals = least_squares(self.outcomes, self.regressors)
        (length, n), lags = residuals.shape, self.lags
        # Fitted residuals are smaller than the errors that they stand for.
        errors = np.sqrt(length / self.freedom) * rng.choice(residuals, (length, draws))
        paths = np.empty((draws, lags + length, n))
        paths[:, :lags] = self.regressors[0].reshape(lags, n)[::-1]
        for date, error in enumerate(errors):
            past = paths[:, date : date + lags][:, ::-1].reshape(draws, -1)
            paths[:, lags + date] = past @ slopes.T + error
        return self._fitted(*(x - x.mean(axis=1, keepdims=True) for x in _lagged(paths, lags)))

    def _fitted(self, outcomes: Array, regressors: Array) -> Vars:
        slopes, residuals = least_squares(outcomes, regressors)
        variances, directions = np.linalg.eigh(residuals.mT @ residuals / self.freedom)
        return self.in_units(slopes, directions * np.sqrt(variances.clip(0))[:, None])


def least_squares(outcomes: Array, regressors: Array) -> tuple[Array, Array]:
    """Slopes (outcome, regressor) and residuals. The regressors may satisfy an identity."""
    inverse = np.linalg.pinv(regressors.mT @ regressors, _ROUNDING, hermitian=True)
    slopes = outcomes.mT @ regressors @ inverse
    return slopes, outcomes - regressors @ slopes.mT


def _lagged(values: Array, lags: int) -> tuple[Array, Array]:
    """From (..., date, n): y(t), and [y(t-1); ...; y(t-p)]."""
    windows = sliding_window_view(values, lags + 1, axis=-2)[..., ::-1].swapaxes(-1, -2)
    return windows[..., 0, :], windows[..., 1:, :].reshape(*windows.shape[:-2], -1)


def _complete(frame: pd.DataFrame, lags: int) -> BoolArray:
    return (frame.notna().all(axis=1).rolling(lags + 1).sum() == lags + 1).to_numpy()


def _akaike_lags(frame: pd.DataFrame) -> int:
    """On a common sample, with three quarters to a slope: with fewer, it always wants more lags."""
    n = frame.shape[1]
    tried = range(1, _MOST_CHOSEN_LAGS + 1)
    most = max((p for p in tried if _complete(frame, p).sum() >= 3 * n * p + 3), default=1)
    widest = Regression.of(frame, most)

    def criterion(lags: int) -> float:
        residuals = least_squares(widest.outcomes, widest.regressors[:, : n * lags])[1]
        variances = np.linalg.eigvalsh(residuals.T @ residuals / len(residuals)).clip(_ROUNDING)
        return float(np.log(variances).sum() + 2 * lags * n**2 / len(residuals))

    return min(range(1, most + 1), key=criterion)
