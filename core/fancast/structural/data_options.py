"""What a file's `estimation` command says about its data holds in a forecast too."""

from dataclasses import replace

import numpy as np

from fancast.dsge import Model, Solution
from fancast.structural.observations import Observations
from fancast.structural.projecting import without_trends


def as_estimated(model: Model, observations: Observations) -> Observations:
    """With `loglinear`, the model is in logs, and so must its data be."""
    if not model.estimation_options.get("loglinear"):
        return observations
    from fancast.estimation.observed import in_logs  # the package is slow to load

    return replace(observations, frame=in_logs(model, observations.frame))


def about_sample_means(model: Model, solution: Solution, observations: Observations) -> Solution:
    """With `prefilter`, the model explains each observable's distance from its sample mean."""
    if not model.estimation_options.get("prefilter"):
        return solution
    frame, means = (
        observations.frame.drop(columns=observations.absent),
        solution.steady_state.copy(),
    )
    means[solution.positions(list(frame.columns))] = np.nanmean(without_trends(solution, frame), 0)
    return replace(solution, steady_state=means)
