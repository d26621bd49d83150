"""Dynare's log posterior at a file's initial values."""

import re
import tempfile
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.io import savemat

from fancast.statespace import simulate
from replications.dynare_runner import run_dynare

# Dynare's own set-up, so that the function timed is the one that its samplers call.
EVALUATE = """
[dataset_, dataset_info, x, ~, M_, options_, oo_, estim_params_, bayestopt_, bounds] = ...
    dynare_estimation_init(cell(0), M_.dname, [], M_, options_, oo_, estim_params_, bayestopt_);
objective = @(options_) dsge_likelihood(x, dataset_, dataset_info, options_, M_, estim_params_, ...
    bayestopt_, bounds, oo_);
[minus_log_posterior, info] = objective(options_);
assert(info(1) == 0);
b = bayestopt_;
log_prior = priordens(x, b.pshape, b.p6, b.p7, b.p3, b.p4);
"""


@dataclass
class DynarePosterior:
    log_likelihood: float
    log_prior: float
    extra: np.ndarray  # what the code `after` left in the variable of that name


def with_estimation(text, options):
    return text + (
        f"\nestimation(datafile='sample.mat', order=1, mode_compute=0, mh_replic=0, plot_priors=0,"
        f" nograph, {options});\n"
    )


def dynare_posterior(text, frame, after="extra = 0;"):
    """`text` ends in an estimation command."""
    results = {"posterior": "-minus_log_posterior", "prior": "log_prior", "extra": "extra"}
    with tempfile.TemporaryDirectory() as folder:
        sample = Path(folder) / "sample.mat"
        savemat(sample, {name: frame[[name]].to_numpy() for name in frame})
        found = run_dynare(text, results, EVALUATE + after, [sample])
    likelihood = found["posterior"] - found["prior"]
    return DynarePosterior(likelihood, found["prior"], found["extra"])


def built_in(name):
    """A built-in file, without its closing `stoch_simul`."""
    text = (files("fancast_plugins.dsge") / f"{name}.mod").read_text()
    return re.sub(r"^stoch_simul[^;]*;", "", text, flags=re.MULTILINE)


def simulated(model, periods=160):
    system = model.solve().state_space(model.observables)
    observations = simulate(system, periods, np.random.default_rng(0))
    dates = pd.period_range("1980Q1", periods=periods, freq="Q")
    return pd.DataFrame(observations, dates, list(model.observables))


def with_gaps(frame):
    """Two late starts, an empty quarter, scattered gaps and a ragged end."""
    frame = frame.mask(np.random.default_rng(1).random(frame.shape) < 0.01)
    frame.iloc[:40, 0] = frame.iloc[:12, -1] = frame.iloc[100] = frame.iloc[-2:, 1] = np.nan
    return frame
