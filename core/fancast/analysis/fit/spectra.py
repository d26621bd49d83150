"""A model's spectra and coherence against a VAR's (Harrison and Oomen 2010, section 3.3.2)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fancast.analysis.fit.autoregression import Regression, Vars
from fancast.analysis.responses import active_shocks
from fancast.base.arrays import Array, ComplexArray, random_stream
from fancast.base.errors import FancastError, suggest
from fancast.base.progress import progress
from fancast.dsge import Solution
from fancast.statespace.start import covariance_root

Band = tuple[float, float]  # the shortest and the longest cycle, in quarters
Statistic = Callable[[ComplexArray], Array]  # of transfer functions, keeping their first axis

MOST_DRAWS = 100_000
TAILS = (0.025, 0.975)
_POINTS = 128
_STACK = 10


@dataclass(frozen=True, eq=False)
class Comparison:
    """A model, a VAR in some of its observables, and the VAR's bootstrap replications."""

    solution: Solution
    variables: list[str]
    var: Vars
    replications: Vars
    note: str

    @classmethod
    def of(
        cls, solution: Solution, frame: pd.DataFrame, lags: int | None, draws: int, seed: int
    ) -> "Comparison":
        check_draws(draws)
        active_shocks(solution)
        regression = Regression.of(frame, lags)
        var = regression.estimate()
        if (root := var.largest_root()[0]) >= 1 - 1e-9:
            raise FancastError(
                f"the data's {regression} has a root of {root:.4f}, and so no spectrum. Remove "
                "the trends from the data, or use fewer lags or variables."
            )
        replications = regression.bootstrap(draws, random_stream(seed, "bootstrap"))
        note = f"{regression}; 95% bands from {len(replications):,} bootstrap replications."
        return cls(solution, list(frame), var, replications, note)

    def model_transfer(self, frequencies: Array) -> ComplexArray:
        return model_transfer(self.solution, self.variables, frequencies)

    def bands(self, statistic: Statistic, frequencies: Array, estimate: Array) -> dict[str, Array]:
        """Percentiles, widened to hold the estimate: near a bound, such as a fit of 1 or a
        coherence of 0, nearly all replications fall on one side of it."""
        values = []
        with progress("Bootstrap", len(self.replications)) as advance:
            for start in range(0, len(self.replications), _STACK):
                stack = self.replications[start : start + _STACK]
                values.append(statistic(stack.transfer(frequencies)))
                advance(len(stack))
        lower, upper = np.quantile(np.concatenate(values), TAILS, axis=0)
        return {"lower": np.minimum(lower, estimate), "upper": np.maximum(upper, estimate)}


def model_transfer(solution: Solution, names: Sequence[str], frequencies: Array) -> ComplexArray:
    """(frequency, variable, shock): H(ω), where the spectral density is H H* / 2π.

    Measurement errors count as further shocks.
    """
    system = solution.state_space(names)
    identity, noise = np.eye(len(system.transition)), covariance_root(system.noise_covariance)

    def at(lag: complex) -> ComplexArray:
        states = np.linalg.solve(identity - lag * system.transition, system.shock_loading)
        return np.hstack([system.design @ states, noise])

    return np.array([at(lag) for lag in np.exp(-1j * frequencies)])


def density(transfer: ComplexArray) -> Array:
    """(..., frequency, variable). Its integral from -π to π is the variance."""
    return (np.abs(transfer) ** 2).sum(axis=-1) / (2 * np.pi)


def spectra_table(comparison: Comparison, band: Band) -> pd.DataFrame:
    return _by_frequency(comparison, density, band)


def coherence_table(comparison: Comparison, reference: str | None, band: Band) -> pd.DataFrame:
    names = comparison.variables
    reference = reference or names[0]
    if reference not in names:
        raise FancastError(f'"{reference}" is not among the variables. {suggest(reference, names)}')
    if len(names) < 2:
        raise FancastError(f'coherence needs two variables. Add one to "{reference}".')
    at = names.index(reference)

    def coherence(transfer: ComplexArray) -> Array:
        cross = (transfer * transfer[..., [at], :].conj()).sum(axis=-1) / (2 * np.pi)
        own = density(transfer)
        with np.errstate(invalid="ignore"):  # a variable that never moves has no coherence
            return (np.abs(cross) ** 2 / (own * own[..., [at]])).clip(max=1)

    table = _by_frequency(comparison, coherence, band)
    table.insert(1, "reference", reference)
    return table[table["variable"] != reference].reset_index(drop=True)


def frequency_limits(band: Band) -> tuple[float, float]:
    shortest, longest = band
    if not 2 <= shortest < longest:
        raise FancastError(
            f"the band is {shortest:g} to {longest:g} quarters. Give the shortest cycle, at least "
            "2, and then a longer one, such as 6 and 32."
        )
    return 2 * np.pi / longest, 2 * np.pi / shortest


def check_draws(draws: int) -> None:
    if not 1 <= draws <= MOST_DRAWS:
        raise FancastError(f"{draws:,} draws. Ask for 1 to the limit, {MOST_DRAWS:,}.")


def _by_frequency(comparison: Comparison, statistic: Statistic, band: Band) -> pd.DataFrame:
    if frequency_limits(band)[0] == 0:
        raise FancastError("the band has no longest cycle. Give a number of quarters, such as 256.")
    periods = np.geomspace(*band, _POINTS)
    frequencies = 2 * np.pi / periods
    data = statistic(comparison.var.transfer(frequencies))[0]
    columns = {"model": statistic(comparison.model_transfer(frequencies)), "data": data}
    columns |= comparison.bands(statistic, frequencies, data)
    index = pd.MultiIndex.from_product([comparison.variables, periods], names=["variable", "cycle"])
    table = pd.DataFrame({name: one.T.ravel() for name, one in columns.items()}, index)
    table = table.reset_index()
    table.insert(2, "frequency", 2 * np.pi / table["cycle"])
    table.attrs["note"] = comparison.note
    return table
