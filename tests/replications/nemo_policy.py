"""Estimate nemo under timeless commitment, and compare its marginal likelihood with the rule's."""

import argparse
import time
from pathlib import Path

import numpy as np
import pandas as pd
from model_tools import PRESAMPLE, ROOT, show
from nemo import FILES

from fancast import load_dsge
from fancast.base.executor import Executor
from fancast.estimation import estimate, open_posterior
from fancast.plugins.loading import read_files

# Wide priors, chosen before any estimate was seen.
COMMITMENT = {
    "regime": "commitment",
    "estimate": {"gap": {"mean": 0.5, "std": 0.3}, "rate_change": {"mean": 1.0, "std": 0.7}},
}


def posterior_of(dsge, frame, folder, options):
    """The one stored in the folder, if it is of these data and parameters, or else a new one."""
    posterior = dsge.posterior(frame, PRESAMPLE)
    if (folder / "posterior.nc").exists():
        stored = open_posterior(folder)
        mode = np.array([stored.mode.get(name, np.nan) for name in posterior.names])
        if abs(posterior(mode) - stored.details["log_posterior_at_mode"]) < 1e-3:
            return stored
    start, executor = time.process_time(), Executor(options.jobs)
    result = estimate(posterior, "rwmh", draws=options.draws, executor=executor, out=folder)
    if options.jobs == 1:
        print(f"{folder.name}: estimated in {time.process_time() - start:.0f} CPU-seconds.")
    return result


def fit(result):
    return {
        "parameters": len(result.summary),
        "log marginal likelihood": f"{result.log_marginal_likelihood:.2f}",
        "standard error": f"{result.details['log_marginal_likelihood_error']:.2f}",
        "log posterior at the mode": f"{result.details['log_posterior_at_mode']:.2f}",
        "largest R-hat": f"{result.summary.rhat.max():.3f}",
        "least effective draws": f"{result.summary.ess.min():.0f}",
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared/data")
    parser.add_argument("--out", type=Path, default=ROOT / "rounds/posteriors")
    parser.add_argument("--draws", type=int, default=12_000, help="in each of four chains")
    parser.add_argument("--jobs", type=int)
    options, rule = parser.parse_args(), load_dsge("nemo")
    data = read_files(options.data / file for file in FILES)
    frame = rule.observe(data, pd.Period("2020Q1"), pd.Period("1995Q1"))

    optimal = posterior_of(rule.under(COMMITMENT), frame, options.out / "nemo-commitment", options)
    show("Weights", optimal.summary.loc[["loss_gap", "loss_rate_change"]])
    simple = posterior_of(rule, frame, options.out / "nemo", options)
    show("Fit, 1995Q1 to 2019Q4", pd.DataFrame({"rule": fit(simple), "commitment": fit(optimal)}))
    odds = optimal.log_marginal_likelihood - simple.log_marginal_likelihood
    error = np.hypot(*(one.details["log_marginal_likelihood_error"] for one in (optimal, simple)))
    print(f"\nLog Bayes factor for commitment: {odds:.1f} (standard error {error:.1f})")


if __name__ == "__main__":
    main()
