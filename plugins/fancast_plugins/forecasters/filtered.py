"""The joint density of a path, from a state-space model that statsmodels has filtered."""

from typing import Any

import numpy as np

from fancast import Gaussian
from fancast.base.arrays import Array
from fancast_plugins.forecasters.algebra import given


def path_density(filtered: Any, start: int, later: Array, wanted: np.ndarray) -> Gaussian:
    """The `wanted` cells of the observations from period `start`, given those known in `later`.

    `filtered` is a `FilterResults` without intercepts. `later` is (periods, series), with gaps,
    and `wanted` is a mask of that shape. statsmodels itself gives only each period's variance.
    """
    transition, design = filtered.transition[:, :, 0], filtered.design[:, :, 0]
    selection = filtered.selection[:, :, 0]
    shocks = selection @ filtered.state_cov[:, :, 0] @ selection.T
    mean, variance = filtered.predicted_state[:, start], filtered.predicted_state_cov[:, :, start]

    seen = ~np.isnan(later)
    periods, series = np.hstack([np.nonzero(wanted), np.nonzero(seen)])
    means, covariance = np.empty(len(periods)), np.zeros((len(periods), len(periods)))
    cross = np.zeros((len(mean), len(periods)))  # of the state with each cell so far
    for period in range(len(later)):
        rows = design[series[now := np.flatnonzero(periods == period)]]
        cross[:, now] = variance @ rows.T
        means[now], covariance[now] = rows @ mean, rows @ cross
        covariance[:, now] = covariance[now].T
        mean, cross = transition @ mean, transition @ cross
        variance = transition @ variance @ transition.T + shocks
    covariance += filtered.obs_cov[series[:, None], series, 0] * (periods[:, None] == periods)
    joint = Gaussian(means, covariance)
    return given(joint, later[seen]) if seen.any() else joint
