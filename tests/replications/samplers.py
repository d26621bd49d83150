"""Both samplers at their defaults: do they recover known parameters, and agree on sw2007?

    python tests/replications/samplers.py SW2007_DATA.csv [--out DIR] [--jobs N]

With --out, a stopped run resumes and finished estimates are used again. Exits with 1 on a failure.
"""

import argparse
import os
import sys
import time
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
sys.path.insert(0, str(Path(__file__).parents[1]))

import numpy as np
import pandas as pd

import fancast
from fancast.base.executor import Executor
from fancast.dsge import parse_mod
from fancast.estimation import Posterior, estimate, open_posterior
from replications.dynare_posterior import simulated

# The true values are one or two prior standard deviations from where the search starts.
NEW_KEYNESIAN = """
var y pi r g u; varexo eg eu er; parameters sigma kappa phi smooth rho_g rho_u;
sigma = 1.5; kappa = 0.1; phi = 1.9; smooth = 0.75; rho_g = 0.85; rho_u = 0.3;
model(linear);
    y = y(+1) - (r - pi(+1))/sigma + g;
    pi = 0.99*pi(+1) + kappa*y + u;
    r = smooth*r(-1) + (1 - smooth)*(phi*pi + 0.125*y) + er;
    g = rho_g*g(-1) + eg;
    u = rho_u*u(-1) + eu;
end;
shocks; var eg; stderr 0.2; var eu; stderr 0.3; var er; stderr 0.15; end;
varobs y pi r;
estimated_params;
    sigma, gamma_pdf, 2, 0.5;
    kappa, gamma_pdf, 0.3, 0.15;
    phi, normal_pdf, 1.5, 0.3;
    smooth, beta_pdf, 0.5, 0.2;
    rho_g, beta_pdf, 0.5, 0.2;
    rho_u, beta_pdf, 0.5, 0.2;
    stderr eg, inv_gamma_pdf, 0.5, 2;
    stderr eu, inv_gamma_pdf, 0.5, 2;
    stderr er, inv_gamma_pdf, 0.5, 2;
end;
"""


def estimated(posterior, sampler, options):
    name = Path(posterior.model.name).stem
    out, began = options.out and options.out / f"{name}-{sampler}", time.process_time()
    if out and (out / "posterior.nc").exists():
        result, cost = open_posterior(out), "stored"
    else:
        result = estimate(posterior, sampler, executor=Executor(options.jobs), out=out)
        cost = f"{time.process_time() - began:.0f} CPU-seconds in this process"
    print(
        f"{name}, {sampler} ({cost}): least ESS {result.summary.ess.min():.0f}, "
        f"largest R-hat {result.summary.rhat.max():.3f}, log marginal likelihood "
        f"{result.log_marginal_likelihood:.2f} "
        f"({result.details['log_marginal_likelihood_error']:.2f})",
        flush=True,
    )
    return result


def recovers(options):
    model, gaps = parse_mod(NEW_KEYNESIAN, "nk"), []
    posterior = Posterior(model, simulated(model, periods=200))
    truth = pd.Series({name: model.parameters[name] for name in posterior.names})
    for sampler in ("rwmh", "smc"):
        summary = estimated(posterior, sampler, options).summary
        gaps.append(((summary["mean"] - truth) / summary["std"]).abs().max())
        inside = truth.between(summary.p05, summary.p95).sum()
        print(f"  {inside} of {len(truth)} in their 90% band; farthest {gaps[-1]:.2f} deviations")
    return max(gaps) < 3


def agree(options):
    dsge = fancast.load_dsge("sw2007")
    posterior = dsge.posterior(dsge.observe(fancast.read_data(options.data)), presample=4)
    one, other = (estimated(posterior, sampler, options) for sampler in ("rwmh", "smc"))
    gaps = (one.summary["mean"] - other.summary["mean"]).abs() / one.summary["std"]
    spreads = other.summary["std"] / one.summary["std"]
    print(f"  means differ by at most {gaps.max():.2f} deviations ({gaps.idxmax()})")
    print(f"  ratios of deviations run from {spreads.min():.2f} to {spreads.max():.2f}")
    evidence = abs(one.log_marginal_likelihood - other.log_marginal_likelihood)
    return gaps.max() < 0.25 and np.abs(np.log(spreads)).max() < 0.2 and evidence < 1


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--out", type=Path)
    parser.add_argument("--jobs", type=int)
    options = parser.parse_args()
    sys.exit(0 if all([recovers(options), agree(options)]) else 1)
