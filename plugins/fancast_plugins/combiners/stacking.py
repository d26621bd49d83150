"""The weights that would have given the linear pool its best log score."""

import numpy as np

from fancast import Combiner, TrackRecord
from fancast.base.arrays import Array

_MOST_STEPS = 100
_TOLERANCE = 1e-7  # on the mean log score that is still to gain


class Stacking(Combiner):
    """The optimal pool: weights that maximise the pool's own log score (Hall and Mitchell 2007).

    Log-score weights end on one model. These keep a poor model that does well when others fail.
    """

    def weights(self, record: TrackRecord) -> Array:
        scores = record.log_scores()
        likelihoods = np.exp(scores - scores.max(axis=1, keepdims=True))
        return optimal_weights(likelihoods, record.relevance / record.relevance.sum())


def optimal_weights(likelihoods: Array, shares: Array) -> Array:
    """Maximise `shares @ log(likelihoods @ w)` on the simplex, by constrained Newton steps.

    With S the likelihoods relative to the pool's, the quadratic model of the objective is highest
    at the w that minimises |(S − 2) w|, which non-negative least squares finds.
    """
    from scipy.optimize import nnls

    count = likelihoods.shape[1]
    weights, unit = np.full(count, 1 / count), np.append(np.zeros(len(shares)), 1.0)
    for _ in range(_MOST_STEPS):
        relative = likelihoods / (likelihoods @ weights)[:, None]
        if (shares @ relative).max() < 1 + _TOLERANCE:
            break
        system = np.vstack([np.sqrt(shares)[:, None] * (relative - 2), np.ones(count)])
        aim = nnls(system, unit, maxiter=50 * count)[0]
        step = _best_step(relative @ aim / aim.sum(), shares)
        weights = (1 - step) * weights + step * aim / aim.sum()
    return weights


def _best_step(ratios: Array, shares: Array) -> float:
    """`ratios` are the pool's likelihoods after a whole step, over those before it."""
    steps = 0.5 ** np.arange(12)
    with np.errstate(divide="ignore", invalid="ignore"):
        gains = np.log(1 + np.outer(steps, ratios - 1)) @ shares
    return steps[np.nanargmax(gains)]
