"""Time recursive forecasts against a statsmodels loop, and against ten times as many models.

    python tests/benchmarks/recursive_forecasts.py

Both sides forecast UK GDP growth and inflation 13 quarters ahead, with means and variances, at
every real-time origin. Fancast's time covers its whole recursion, from the snapshots to arrays of
year-on-year densities, with no cache. statsmodels is handed ready-made arrays, and fits each VAR
once for both targets. Times are processor time on one thread, after compilation. Exits with 1 if a
target is missed, or the forecasts differ.
"""

import itertools
import json
import os
import resource
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[variable] = "1"

import numpy as np  # noqa: E402
import pandas as pd  # noqa: E402
from statsmodels.tsa.api import VAR, AutoReg  # noqa: E402

from fancast import History, run_round  # noqa: E402
from fancast.base.executor import Executor  # noqa: E402
from fancast.data.snapshot import Snapshot  # noqa: E402
from fancast.ensemble.member import Member, measure_of  # noqa: E402
from fancast.ensemble.recursive import Suite, forecast_recursively  # noqa: E402
from fancast.ensemble.target import Target  # noqa: E402
from fancast_plugins.forecasters import Ar, Var  # noqa: E402
from fancast_plugins.sources.uk_real_time import UkRealTime  # noqa: E402

TARGETS = {name: Target(series=name) for name in ("gdpkp", "cpisa")}
SERIES = (*TARGETS, "unemp")
ORIGINS = pd.period_range("2006Q3", "2025Q4", freq="Q")
LEAST_SPEED_UP, MOST_SLOW_DOWN, MOST_GIGABYTES = 10, 12, 4


def grid(kind, windows, **options):
    pairs = itertools.product((1, 2, 3, 4), windows)
    return [kind(lags=lags, window=window, **options) for lags, window in pairs]


def timed(work, *arguments):
    began = time.process_time()
    return work(*arguments), time.process_time() - began


def with_fancast(models, snapshots):
    members = [Member(str(i), "all", model, tuple(TARGETS)) for i, model in enumerate(models)]
    return forecast_recursively(Suite(TARGETS, members), snapshots, 0, Executor(1), cached=False)


def with_statsmodels(models, samples):
    """Means and variances of quarterly growth: (origins, models, 2, steps, series)."""

    def ar(values, lags):
        path = AutoReg(values, lags).fit().get_prediction(len(values), len(values) + 12)
        return path.predicted_mean, path.var_pred_mean

    def forecast(model, sample):
        values = sample[-model.window - model.lags :]
        if isinstance(model, Var):
            fit = VAR(values).fit(model.lags)
            return fit.forecast(values, 13), np.diagonal(fit.mse(13), axis1=1, axis2=2)
        return np.stack([ar(values[:, column], model.lags) for column in (0, 1)], axis=-1)

    return np.array([[forecast(model, sample) for model in models] for sample in samples])


def against_statsmodels(name, models, snapshots):
    histories = [History("gdpkp", data) for data in snapshots]
    samples = [history.sample(*SERIES).dropna().to_numpy() for history in histories]
    seconds = peer_seconds = 0
    # The two take turns, so that a busy machine slows both alike.
    for turn in (slice(start, start + 13) for start in range(0, len(snapshots), 13)):
        ours, taken = timed(with_fancast, models, snapshots[turn])
        theirs, peer_taken = timed(with_statsmodels, models, samples[turn])
        seconds, peer_seconds = seconds + taken, peer_seconds + peer_taken
    measure = measure_of(histories[-1], "yoy")
    expected = theirs[-1, :, 0, :, 0] @ measure.matrix.T + measure.offset
    difference = np.abs(ours.densities["gdpkp"]["all"].means[-1, :, :, 0].T - expected).max()
    print(
        f"{len(models)} {name}s at {len(snapshots)} origins: statsmodels {peer_seconds:.1f} s, "
        f"Fancast {seconds:.2f} s, ratio {peer_seconds / seconds:.1f}, difference {difference:.0e}"
    )
    return peer_seconds / seconds >= LEAST_SPEED_UP and difference < 1e-8


def round_seconds(windows):
    """Of a round without its DSGE stage: the data, the forecasts, their pools and their record."""
    options = {"lags": [1, 2, 3, 4], "window": list(range(40, 40 + windows))}
    registry = {
        "data": [{"source": "uk-real-time"}],
        "targets": {name: {"series": name} for name in TARGETS},
        "exclude": [{"from": "2020Q1", "to": "2021Q4"}],
        "ensembles": {
            "ar": {"model": "ar", "grid": options},
            "var": {"model": "var", "series": SERIES, "grid": options},
            "draws": {
                "model": "random-walk",
                "density": "bootstrap",
                "grid": {"window": options["window"][::10]},
            },
        },
    }
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "registry.yaml").write_text(json.dumps(registry))
        result, seconds = timed(partial(run_round, jobs=1, cache=False), f"{folder}/registry.yaml")
    print(f"A round of {result.weights().model.nunique()} models: {seconds:.1f} s")
    return seconds


def scaling():
    times = [round_seconds(20), round_seconds(200)]
    unit = 1e9 if sys.platform == "darwin" else 1e6
    gigabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / unit
    print(f"ratio {times[1] / times[0]:.1f}, peak memory {gigabytes:.2f} GB")
    return times[1] / times[0] <= MOST_SLOW_DOWN and gigabytes < MOST_GIGABYTES


if __name__ == "__main__":
    data = UkRealTime().load()
    snapshots = [Snapshot.take(data, origin) for origin in ORIGINS]
    ars, vars_ = grid(Ar, range(30, 66, 4)), grid(Var, range(30, 66, 2), series=SERIES)
    with_fancast(ars + vars_, snapshots[:1])
    met = [
        against_statsmodels("AR", ars, snapshots),
        against_statsmodels("VAR", vars_, snapshots),
        scaling(),
    ]
    sys.exit(0 if all(met) else 1)
