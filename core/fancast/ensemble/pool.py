"""The two-step pool: models into ensembles, and ensembles into the grand ensemble.

Bache et al. (2010), section 2.1.2. The weights at each origin use only outturns published by it.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import ndtri

from fancast.base.arrays import Array, BoolArray
from fancast.base.errors import FancastError, describe
from fancast.data.measures import SPANS, observe
from fancast.ensemble.combiner import Combiner
from fancast.ensemble.logarithmic import logarithmic_pool
from fancast.ensemble.mixture import Mixture
from fancast.ensemble.record import PastForecasts, TrackRecord
from fancast.ensemble.recursive import Forecasts
from fancast.ensemble.target import excluded

# Recalibration starts as if this many outturns had shown the spread to be right.
_PRIOR_OUTTURNS = 8
# A PIT counts as no further out than this normal score, so that one crisis cannot rule.
_FURTHEST_SCORE = 2.5


@dataclass(frozen=True, eq=False)
class Pool:
    """One variable's weights and densities. The first two axes are origin and horizon."""

    models: dict[str, list[str]]  # names, by ensemble
    within: dict[str, Array]  # (origin, horizon, model), by ensemble
    across: Array  # (origin, horizon, ensemble)
    ensembles: dict[str, Mixture]
    grand: Mixture

    def weights(self, origin: int = -1) -> pd.DataFrame:
        rows = [
            (horizon, ensemble, model, self.within[ensemble][origin, horizon, m], across[e])
            for horizon, across in enumerate(self.across[origin])
            for e, (ensemble, models) in enumerate(self.models.items())
            for m, model in enumerate(models)
        ]
        return pd.DataFrame(rows, columns=["horizon", "ensemble", "model", "within", "across"])


def pool(forecasts: Forecasts, variable: str, within: Combiner, across: Combiner) -> Pool:
    outturns = known_outturns(forecasts, variable)
    members = forecasts.densities[variable]
    inner, ensembles = {}, {}
    for name, models in members.items():
        inner[name], ensembles[name] = combine(models, outturns, within)
    outer, grand = combine(Mixture.stack(list(ensembles.values()), axis=2), outturns, across)
    names = {e: [m.name for m in some] for e, some in forecasts.suite.ensembles(variable).items()}
    return Pool(names, inner, outer, ensembles, grand)


def combine(densities: Mixture, outturns: Array, combiner: Combiner) -> tuple[Array, Mixture]:
    """One step: the weights and the pool of densities of shape (origin, horizon, model)."""
    weights = recursive_weights(densities, outturns, combiner)
    linear = combiner.pool == "linear"
    pooled = densities.pool(weights).trimmed() if linear else logarithmic_pool(densities, weights)
    if combiner.recalibrate:
        pooled = pooled.stretched(spread_factors(pooled, outturns, combiner))
    return weights, pooled


def known_outturns(forecasts: Forecasts, variable: str) -> Array:
    """Element (o, t) is the outturn for the quarter of origin t, in the vintage of origin o.

    It is missing if not yet published, or if its measure spans a quarter excluded from scoring.
    """
    target = forecasts.suite.targets[variable]
    quarters = pd.PeriodIndex([data.origin for data in forecasts.snapshots])
    outturns = np.full((len(quarters), len(quarters)), np.nan)
    for row, data in zip(outturns, forecasts.snapshots, strict=True):
        if target.series in data:
            row[:] = observe(target.measure, data.quarterly(target.series)).reindex(quarters)
    for back in range(max(SPANS[target.measure], 1)):
        spanned = excluded(forecasts.suite.exclusions, target.series, "scoring", quarters - back)
        outturns[:, spanned] = np.nan
    return outturns


def recursive_weights(densities: Mixture, outturns: Array, combiner: Combiner) -> Array:
    """Weights for densities of shape (origin, horizon, model). An absent model gets none."""
    present = densities.present
    weights = present / np.maximum(present.sum(axis=-1, keepdims=True), 1)
    for horizon in range(present.shape[1]):
        past = PastForecasts(densities[:, horizon])
        for origin, made, later, relevance in _records(past.present, outturns, horizon, combiner):
            if len(models := np.flatnonzero(past.present[origin])) > 1:
                cells = made if len(models) == present.shape[-1] else np.ix_(made, models)
                record = TrackRecord(later, relevance, past, cells)
                weights[origin, horizon, models] = checked_weights(combiner, record)
    return weights


def spread_factors(pooled: Mixture, outturns: Array, combiner: Combiner) -> Array:
    """How much to widen each density of shape (origin, horizon), judged by its forerunners' PITs.

    Were they calibrated, the normal scores of the PITs would have a mean size of √(2/π).
    """
    present = pooled.present
    factors = np.ones(present.shape)
    for horizon, at_horizon in enumerate(present.T[..., None]):
        for origin, made, later, relevance in _records(at_horizon, outturns, horizon, combiner):
            scores = ndtri(np.clip(pooled[made, horizon].cdf(later), 0, 1))
            sizes = np.minimum(np.abs(scores), _FURTHEST_SCORE) * np.sqrt(np.pi / 2)
            total = relevance @ sizes + _PRIOR_OUTTURNS
            factors[origin, horizon] = total / (relevance.sum() + _PRIOR_OUTTURNS)
    return factors


def _records(
    present: BoolArray, outturns: Array, horizon: int, combiner: Combiner
) -> Iterator[tuple[int, np.ndarray, Array, Array]]:
    """Each origin with a record, the earlier origins in it, their outturns and their relevance."""
    for origin, models in enumerate(present):
        later = outturns[origin, horizon:origin]
        made = np.flatnonzero(~np.isnan(later) & present[: len(later), models].any(axis=-1))
        if len(made := made[-(combiner.window or len(made)) :]):
            relevance: Array = np.power(combiner.discount, np.arange(len(made))[::-1])
            yield origin, made, later[made], relevance


def checked_weights(combiner: Combiner, record: TrackRecord) -> Array:
    name = type(combiner).__name__
    try:
        weights = np.asarray(combiner.weights(record), float)
    except Exception as error:
        raise FancastError(f"the combiner {name} failed: {describe(error)}") from error
    if weights.shape != (record.size,) or not _usable(weights):
        raise FancastError(
            f"the combiner {name} gave {np.array2string(weights, threshold=6)} for {record.size} "
            "models. Give each a finite weight, none negative and not all zero."
        )
    return weights / weights.sum()


def _usable(weights: Array) -> bool:
    return bool(weights.min() >= 0 and 0 < weights.sum() < np.inf)
