"""Watson's (1993) measure of fit, as in Harrison and Oomen (2010), section 3.3.1.

At each frequency the model is x = A ε and the data are y = B e, with standard shocks ε and e. The
error y - x has the least weighted variance when the shocks' correlation is R = U V*, where
U D V* = B* W A. That holds whatever the rank of A. The fit is 1 - var(error) / var(data).
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import roots_legendre

from fancast.analysis.fit.spectra import Band, Comparison, density, frequency_limits
from fancast.analysis.moments import has_unit_root
from fancast.base.arrays import Array, ComplexArray
from fancast.base.errors import FancastError, suggest

EQUAL = "equal"
_NODES = 1024
_BOOTSTRAP_NODES = (32, 48, 64, 128, 256)
_BOOTSTRAP_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Measure:
    """The measure on one grid of frequencies."""

    frequencies: Array
    widths: Array
    model: ComplexArray  # A, (frequency, variable, shock)
    favoured: Sequence[int | None]  # for each weighting, the variable that has all the weight

    def __call__(self, data: ComplexArray) -> Array:
        """From B, (draw, frequency, variable, shock), to the fit, (draw, variable, weighting)."""
        own, theirs = density(self.model), density(data)
        fits = []
        for favoured in self.favoured:
            matched = data @ _correlation(data, self.model, favoured)
            cospectrum = (matched * self.model.conj()).real.sum(axis=-1) / (2 * np.pi)
            fits.append(self.widths @ (2 * cospectrum - own) / (self.widths @ theirs))
        return np.stack(fits, axis=-1)


def watson_table(comparison: Comparison, weightings: Sequence[str], band: Band) -> pd.DataFrame:
    names = comparison.variables
    choices = [EQUAL, *names]
    weightings = list(dict.fromkeys(weightings or choices))
    for one in weightings:
        if one not in choices:
            raise FancastError(f'no weighting "{one}". {suggest(one, choices)}')
    favoured = [None if one == EQUAL else names.index(one) for one in weightings]
    low, high = frequency_limits(band)
    if low == 0:
        _require_variances(comparison)

    def on_grid(nodes: int) -> tuple[Measure, Array]:
        frequencies, widths = _quadrature(low, high, nodes)
        # Only A A* matters, so no more shocks are needed than variables.
        model = np.linalg.qr(comparison.model_transfer(frequencies).mT).R.mT
        measure = Measure(frequencies, widths, model, favoured)
        return measure, measure(comparison.var.transfer(frequencies))[0]

    _, fit = on_grid(_NODES)
    # Replications take nearly all the time, so they get the coarsest grid that gives the same fit.
    for coarse, rough in map(on_grid, _BOOTSTRAP_NODES):  # noqa: B007
        if np.allclose(rough, fit, _BOOTSTRAP_TOLERANCE, _BOOTSTRAP_TOLERANCE):
            break
    columns = {"fit": fit} | comparison.bands(coarse, coarse.frequencies, fit)
    index = pd.MultiIndex.from_product([weightings, names], names=["weighting", "variable"])
    table = pd.DataFrame({name: one.T.ravel() for name, one in columns.items()}, index)
    table = table.swaplevel().reset_index()
    table.attrs["note"] = comparison.note
    return table


def _correlation(data: ComplexArray, model: ComplexArray, favoured: int | None) -> ComplexArray:
    """R. All the weight on one variable fixes it in one direction only, so the rest is the limit
    as the other variables' equal weights go to zero."""
    product = data.conj().mT @ model
    if favoured is not None:
        left, right = _unit(data[..., [favoured], :]), _unit(model[..., [favoured], :])
        left = left.conj().mT * right.any(axis=-1, keepdims=True)
        size = np.linalg.norm(product, axis=(-2, -1), keepdims=True)
        product = product - left @ (left.conj().mT @ product)
        product = product - (product @ right.conj().mT - size * left) @ right
    u, _, v = np.linalg.svd(product, full_matrices=False)
    return u @ v


def _unit(rows: ComplexArray) -> ComplexArray:
    lengths = np.linalg.norm(rows, axis=-1, keepdims=True)
    return rows / np.where(lengths > 0, lengths, 1)


def _quadrature(low: float, high: float, nodes: int) -> tuple[Array, Array]:
    """Gauss's rule in the square root of the frequency, since spectra peak sharply near zero."""
    points, weights = roots_legendre(nodes)
    half = (np.sqrt(high) - np.sqrt(low)) / 2
    roots = np.sqrt(low) + half * (1 + points)
    return roots**2, 2 * half * roots * weights


def _require_variances(comparison: Comparison) -> None:
    solution = comparison.solution
    positions = solution.positions(comparison.variables)
    for position in positions[has_unit_root(solution)[positions]]:
        raise FancastError(
            f'{solution.name}: "{solution.variables[position]}" has a unit root, and so no '
            "variance over all frequencies. Give a band, such as 2 to 32 quarters, or leave it out."
        )
