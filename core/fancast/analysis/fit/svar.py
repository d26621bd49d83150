"""An SVAR with sign and narrative restrictions (Antolín-Díaz and Rubio-Ramírez 2018).

Draw the reduced form from its posterior and a rotation uniformly, keep the pairs that satisfy the
restrictions, and weight each by the inverse of the chance that it would satisfy the narrative.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.stats import invwishart

from fancast.analysis.fit.autoregression import Regression, Vars, least_squares
from fancast.analysis.fit.crosscheck import QUANTILES, Study
from fancast.analysis.fit.restrictions import Restrictions
from fancast.analysis.fit.schema import RestrictedShock
from fancast.analysis.fit.spectra import check_draws
from fancast.base.arrays import Array, random_stream
from fancast.base.errors import warn
from fancast.base.progress import progress

_SIDE = 100  # a batch pairs this many reduced forms with this many rotations
_LEAST_BATCHES, _MOST_BATCHES = 20, 1000
_FEW_DRAWS = 100


@dataclass(frozen=True)
class Batch:
    responses: Array  # (draw, period, variable, shock)
    weights: Array
    signed: int  # pairs that had the right signs
    accepted: int  # and the narrative too


def svar_table(study: Study[RestrictedShock], draws: int, seed: int) -> pd.DataFrame:
    check_draws(draws)
    regression = Regression.of(study.frame(), study.check.lags)
    if np.linalg.cond(np.hstack([regression.outcomes, regression.regressors])) > 1e6:
        cause = "one variable is an exact function of the others and their lags. Leave it out."
        raise study.error(("variables",), cause)
    restrictions = Restrictions.of(study, regression.dates)
    batches = _sample(study, regression, restrictions, draws, random_stream(seed, "svar"))
    weights, tried = np.concatenate([one.weights for one in batches]), len(batches) * _SIDE**2
    if not weights.size:
        kind = "narrative" if any(one.signed for one in batches) else "sign"
        cause = f"none of {tried:,} draws satisfies the {kind} restrictions. Relax or remove some."
        raise study.error(("shocks",), cause)
    effective = weights.sum() ** 2 / (weights**2).sum()
    if effective < min(_FEW_DRAWS, draws / 2):
        warn(f"the bands rest on {effective:.0f} effective draws. Relax some restrictions.")
    responses, levels = np.vstack([one.responses for one in batches]), list(QUANTILES.values())
    bands = np.quantile(responses, levels, axis=0, weights=weights, method="inverted_cdf")
    note = (
        f"{regression}; {sum(one.accepted for one in batches):,} of {tried:,} draws satisfy the "
        f"restrictions, and {len(weights):,} are kept ({effective:,.0f} effective)."
    )
    by_shock = bands.transpose(3, 0, 2, 1)
    return study.table(dict(zip(study.check.shocks, by_shock, strict=True)), note)


def _sample(
    study: Study[RestrictedShock],
    regression: Regression,
    restrictions: Restrictions,
    draws: int,
    rng: np.random.Generator,
) -> list[Batch]:
    batches: list[Batch] = []
    # The pairs of a batch have much in common, so no one batch may give many of the draws.
    most, kept, readings = -(-draws // _LEAST_BATCHES), 0, study.check.readings
    with progress("SVAR", draws) as advance:
        while kept < draws and len(batches) < _MOST_BATCHES:
            batch = _batch(regression, restrictions, readings, min(most, draws - kept), rng)
            batches.append(batch)
            kept += len(batch.weights)
            advance(len(batch.weights))
    return batches


def _batch(
    regression: Regression,
    restrictions: Restrictions,
    readings: Array,
    most: int,
    rng: np.random.Generator,
) -> Batch:
    reduced, shocks = _reduced_forms(regression, restrictions.dates, rng)
    responses = (readings @ reduced.responses(readings.shape[1]).swapaxes(1, 2)).swapaxes(1, 2)
    draws, rotations = restrictions.signed(responses, _rotations(len(readings), rng))
    longest = max((len(one.dates) for one in restrictions.contributions), default=0)
    early = responses[draws, :longest] @ rotations[:, None]
    (accepted,) = restrictions.narrative_holds(early, shocks[draws] @ rotations).nonzero()
    kept = rng.permutation(accepted)[:most]
    weights = len(accepted) / max(1, len(kept)) / restrictions.narrative_chance(early[kept], rng)
    declared = rotations[kept, None, :, : len(restrictions.response_signs)]
    return Batch(responses[draws[kept]] @ declared, weights, len(draws), len(accepted))


def _reduced_forms(
    regression: Regression, dates: pd.PeriodIndex, rng: np.random.Generator
) -> tuple[Vars, Array]:
    """From the normal-inverse-Wishart posterior under Jeffreys's prior, with each draw's
    orthogonal shocks at the dates, (draw, date, shock)."""
    outcomes, regressors = regression.outcomes, regression.regressors
    slopes, residuals = least_squares(outcomes, regressors)
    n, rows = outcomes.shape[1], regression.dates.get_indexer(dates)
    covariances = invwishart.rvs(regression.freedom, residuals.T @ residuals, _SIDE, rng)
    impact = np.linalg.cholesky(covariances.reshape(_SIDE, n, n))
    spread = np.linalg.inv(np.linalg.qr(regressors, mode="r")).T
    slopes = slopes + impact @ rng.standard_normal((_SIDE, *slopes.shape)) @ spread
    # The regressors are centred, so the constant is independent of the slopes.
    constants = rng.standard_normal((_SIDE, n, 1)) / np.sqrt(len(outcomes))
    shocks = np.linalg.solve(impact, outcomes[rows].T - slopes @ regressors[rows].T) - constants
    return regression.in_units(slopes, impact), shocks.mT


def _rotations(n: int, rng: np.random.Generator) -> Array:
    """Uniform over the orthogonal matrices."""
    q, r = np.linalg.qr(rng.standard_normal((_SIDE, n, n)))
    return q * np.sign(np.diagonal(r, axis1=1, axis2=2))[:, None]
