"""Forecasts of compass2013 with drifting and with constant parameters, as in Tables 1 and 2 of
Kapetanios et al. (2019). Each is estimated on the latest vintage, cut at its origin."""

import argparse
import time
import warnings
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from model_tools import ROOT, UK, show
from scipy import special, stats
from time_varying import PRESAMPLE

from fancast import FancastError, FancastWarning, load_dsge
from fancast.analysis.evaluation.significance import mean_test
from fancast.base.executor import Executor
from fancast.estimation.climb import Peak
from fancast.estimation.drift import end_of_sample
from fancast.estimation.drift.job import Parts
from fancast.estimation.drift.peaks import first_peak, follow, proposal_at
from fancast.estimation.rwmh import metropolis
from fancast.plugins.loading import read_files
from fancast.statespace import kalman_filter

HORIZONS = (1, 2, 4, 8)
VARIABLES = {
    "dlncpisa": "Inflation",
    "dlngdpkp": "GDP",
    "robs": "Bank Rate",
    "dlnckp": "Consumption",
    "dlnikkp": "Investment",
    "dlneer": "Sterling",
    "dlnpmdef": "Import prices",
    "dlnpxdef": "Export prices",
    "dlnawe": "Wages",
    "dlnhrs": "Hours",
}
VECTORS = 40  # of parameters, behind a density from chains


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder that holds uk/")
    parser.add_argument("--out", type=Path, default=ROOT / "rounds/drift-forecasts")
    parser.add_argument("--every", type=int, default=1, help="quarters from origin to origin")
    parser.add_argument("--draws", type=int, default=0, help="steps of a chain; 0 for the peak")
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--scheduler")
    options = parser.parse_args()
    warnings.simplefilter("ignore", FancastWarning)  # the world's series start late

    dsge, data = load_dsge("compass2013"), read_files(options.data / file for file in UK)
    origins, start = pd.period_range("1985Q1", "2012Q4", freq="Q"), time.process_time()
    observe = partial(dsge.observe, data, first=pd.Period("1975Q1"))
    samples = {}
    for origin in origins:
        try:
            samples[origin] = dsge.posterior(observe(last=origin), PRESAMPLE)
        except FancastError as error:  # a series that has only just begun has no trend yet
            print(f"{origin} is left out: {error}", flush=True)
    origins = list(samples)
    models = {"constant": samples, "drifting": {q: end_of_sample(p) for q, p in samples.items()}}
    executor = Executor(options.jobs, options.scheduler)
    parts = Parts.within(options.out, executor, samples[origins[-1]].fingerprint())
    peaks = parts.map(follow_peak, models, "Peaks")

    origins, outturns, scores = origins[:: options.every], observe(last=origins[-1] + 8), {}
    actual = np.array([outturns.loc[[q + h for h in HORIZONS], list(VARIABLES)] for q in origins])
    for name, posteriors in models.items():
        found = dict(zip(posteriors, zip(*peaks[name].values(), strict=True), strict=True))
        tasks = {(name, str(q), options.draws): (posteriors[q], *found[q]) for q in origins}
        made = parts.map(partial(forecast, options.draws), tasks, "Forecasts").values()
        scores[name] = score(
            *(np.array([one[key] for one in made]) for key in ("mean", "std")), actual
        )
    print(
        f"{len(origins)} origins. This process took {time.process_time() - start:.0f} CPU-seconds."
    )
    report(scores["drifting"], scores["constant"], options.every)


def follow_peak(posteriors):
    """Each origin's climb starts from the one before, and so sees no later data."""
    first, *others = posteriors.values()
    peak = first_peak(first, first.target(), 0)
    peaks = [peak, *follow(peak, [posterior.target() for posterior in others])]
    return {key: np.array([getattr(p, key) for p in peaks]) for key in ("point", "covariance")}


def forecast(draws, task):
    """Means and standard deviations (vectors, horizons, variables)."""
    posterior, point, covariance = task
    points = point[None]
    if draws:
        target, here = posterior.target(), Executor(1)
        first = partial(proposal_at, target, Peak(point, target(point), covariance))
        [chain] = metropolis(target, first, draws, 1, len(posterior.dates), here).points
        points = chain[:: max(1, len(chain) // VECTORS)]
    moments = np.array([moments_ahead(posterior, x) for x in posterior.prior.values(points)])
    columns = [posterior.model.observables.index(name) for name in VARIABLES]
    return {"mean": moments[:, :, 0, columns], "std": moments[:, :, 1, columns]}


def moments_ahead(posterior, values):
    system, observations = posterior.system(values)
    last = kalman_filter(system, observations)
    mean, covariance, moments = last.mean, last.covariance, []
    shocks = system.shock_loading @ system.shock_loading.T
    for _ in range(max(HORIZONS)):
        mean = system.transition @ mean
        covariance = system.transition @ covariance @ system.transition.T + shocks
        variance = system.design @ covariance @ system.design.T + system.noise_covariance
        moments.append((system.intercept + system.design @ mean, np.sqrt(variance.diagonal())))
    return [moments[horizon - 1] for horizon in HORIZONS]


def score(mean, std, actual):
    """Squared errors and log scores (origins, horizons, variables)."""
    densities = stats.norm.logpdf(actual[:, None], mean, std)
    return (actual - mean.mean(axis=1)) ** 2, special.logsumexp(densities, 1, 1 / mean.shape[1])


def report(drifting, constant, every):
    def table(values):
        return pd.DataFrame(values, HORIZONS, list(VARIABLES.values())).T

    def starred(values, gaps):
        tests = [
            [mean_test(series, (horizon - 1) // every).p_value for series in gaps[:, row].T]
            for row, horizon in enumerate(HORIZONS)
        ]
        return table(values).map("{:.2f}".format) + table(np.where(np.less(tests, 0.05), "*", " "))

    own, theirs = (np.sqrt(scores[0].mean(axis=0)) for scores in (drifting, constant))
    gaps = constant[1] - drifting[1]
    show("Root mean squared error, drifting", table(own))
    show("Constant over drifting", starred(theirs / own, constant[0] - drifting[0]))
    show("Log score, drifting", table(drifting[1].mean(axis=0)))
    show("Constant less drifting", starred(gaps.mean(axis=0), gaps))
    print(
        f"\n* Diebold-Mariano p below 0.05. Of {own.size}, drifting has the smaller error in "
        f"{(own < theirs).sum()} and the higher score in {(gaps.mean(axis=0) < 0).sum()}.\n"
        "Hindsight: the data are revised, and the model and priors were published in 2019."
    )


if __name__ == "__main__":
    main()
