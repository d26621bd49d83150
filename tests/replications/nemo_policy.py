"""Estimate nemo under timeless commitment, and compare its marginal likelihood with the rule's.

The rule's side is the posterior that nemo.py stores. The planner's chains start from the peak
nearest that posterior, which spares a search from the prior.
"""

import argparse
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
from model_tools import PRESAMPLE, show
from nemo import FILES

from fancast import load_dsge
from fancast.base.executor import Executor
from fancast.estimation import open_posterior
from fancast.estimation.cliffs import ascend
from fancast.estimation.evidence import bridge_sampling
from fancast.estimation.mode import curvature
from fancast.estimation.proposal import Proposal
from fancast.estimation.result import summarise
from fancast.estimation.rwmh import metropolis
from fancast.plugins.loading import read_files

# Wide priors, chosen before any estimate was seen.
COMMITMENT = {
    "regime": "commitment",
    "estimate": {"gap": {"mean": 0.5, "std": 0.3}, "rate_change": {"mean": 1.0, "std": 0.7}},
}


def nearest_peak(posterior, rule):
    draws = rule.draws.sample(2000, random_state=0).reindex(columns=posterior.names)
    weights = np.random.default_rng(0).gamma(25, 0.5 / 25, draws.shape)
    points = np.array(
        [posterior.prior.unbounded(x) for x in draws.where(draws.notna(), weights).values]
    )
    return ascend(posterior.target(), points.mean(axis=0), np.cov(points.T))


def under_commitment(posterior, rule, draws, executor):
    """The posterior's summary, and the log marginal likelihood with its standard error."""
    target, peak = posterior.target(), nearest_peak(posterior, rule)
    covariance = curvature(target, peak, executor).covariance
    laplace = peak.height + np.linalg.slogdet(2 * np.pi * covariance)[1] / 2
    print(f"Laplace's approximation under commitment: {laplace:.1f}", flush=True)
    run = metropolis(target, lambda: Proposal.around(peak.point, covariance), draws, 4, 0, executor)
    evidence = bridge_sampling(target, run.points, run.heights, run.proposal, 0, executor)
    values = posterior.prior.values
    return summarise(posterior.names, values(peak.point), values(run.points), True), *evidence


def fit(summary, evidence, error):
    return {
        "parameters": len(summary),
        "log marginal likelihood": f"{evidence:.2f}",
        "standard error": f"{error:.2f}",
        "largest R-hat": f"{summary.rhat.max():.3f}",
        "least effective draws": f"{summary.ess.min():.0f}",
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--rule", type=Path, required=True, help="the --out of nemo.py")
    parser.add_argument("--draws", type=int, default=5000, help="in each of four chains")
    options, nemo = parser.parse_args(), load_dsge("nemo")
    data = read_files(options.data / file for file in FILES)
    frame = nemo.observe(data, pd.Period("2020Q1"), pd.Period("1995Q1"))

    rule, own = open_posterior(options.rule), nemo.posterior(frame, PRESAMPLE)
    height = own(np.array([rule.mode[name] for name in own.names]))
    if not abs(height - rule.details["log_posterior_at_mode"]) < 1e-3:
        sys.exit(f"{options.rule} is of other data or another model. Run nemo.py again.")
    simple = (
        rule.summary,
        rule.log_marginal_likelihood,
        rule.details["log_marginal_likelihood_error"],
    )
    posterior = nemo.under(COMMITMENT).posterior(frame, PRESAMPLE)
    optimal = under_commitment(posterior, rule, options.draws, Executor(1))

    show("Weights", optimal[0].loc[["loss_gap", "loss_rate_change"]])
    show("Fit, 1995Q1 to 2019Q4", pd.DataFrame({"rule": fit(*simple), "commitment": fit(*optimal)}))
    odds, error = optimal[1] - simple[1], np.hypot(optimal[2], simple[2])
    print(f"\nLog Bayes factor for commitment: {odds:.1f} (standard error {error:.1f})")
    print(f"{time.process_time():.0f} CPU-seconds")


if __name__ == "__main__":
    main()
