"""What the replications of the built-in DSGE models share."""

import argparse
import os
import re
import sys
import time
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
sys.path.insert(0, str(Path(__file__).parents[1]))

import numpy as np
import pandas as pd
from dynare_posterior import dynare_posterior, with_estimation
from dynare_runner import dynare_is_installed, names, run_dynare

from fancast import load_dsge
from fancast.base.executor import Executor
from fancast.estimation import estimate, open_posterior
from fancast.plugins.loading import read_files

ROOT = Path(__file__).parents[2]
UK = ("uk/quarterly.csv", "uk/world_quarterly.csv")
PRESAMPLE = 4


class Replication:
    """One model's command: its options, its checks and its estimation."""

    def __init__(self, name, description, draws, writes=None):
        parser = argparse.ArgumentParser(description=description)
        parser.add_argument("--data", type=Path, required=True, help="has uk/, us/ and no/")
        parser.add_argument("--out", type=Path, default=ROOT / "rounds/posteriors" / name)
        parser.add_argument("--draws", type=int, default=draws, help="in each of four chains")
        parser.add_argument("--jobs", type=int)
        parser.add_argument("--checks", action="store_true", help="do not estimate")
        parser.add_argument("--stored", action="store_true", help="report the posterior in --out")
        if writes:
            parser.add_argument("--write", action="store_true", help=f"write {writes} to the model")
        self.options, self.name, self.failures = parser.parse_args(), name, 0
        self.dsge = load_dsge(name)

    def check(self, claim, holds):
        print(f"{'ok    ' if holds else 'FAILED'}  {claim}", flush=True)
        self.failures += not holds

    def against_dynare(self, name=None):
        """The steady state and forty quarters of every response."""
        dsge = load_dsge(name) if name else self.dsge
        if not dynare_is_installed():
            print(f"skipped {dsge.name} against Dynare, which is not installed")
            return
        defines = "".join(f'@#define {k} = "{v}"\n' for k, v in dsge.declaration.defines.items())
        wanted = {"names": "M_.endo_names", "sigma": "M_.Sigma_e", "rule": "oo_.dr"}
        peer = run_dynare(defines + dsge.declaration.mod.read_text(), wanted)
        solution, rule = dsge.solution, peer["rule"]
        declared, rows = slice(solution.declared), np.argsort(rule["order_var"])
        assert names(peer["names"])[declared] == list(solution.variables[declared])
        theirs = (rule["ghu"] @ np.linalg.cholesky(peer["sigma"]))[rows]
        ours = solution.shock_loading
        gap = np.abs(rule["ys"][declared] - solution.steady_state[declared]).max()
        for _ in range(40):
            gap = max(gap, np.abs(ours[declared] - theirs[declared]).max())
            ours = solution.transition @ ours
            theirs = (rule["ghx"] @ theirs[rule["state_var"].astype(int) - 1])[rows]
        self.check(f"{dsge.name} agrees with Dynare (largest gap {gap:.0e})", gap < 1e-6)

    def likelihood_against_dynare(self, frame):
        """On the real data, with its gaps, at the initial values."""
        if not dynare_is_installed():
            return
        text = with_estimation(self.dsge.declaration.mod.read_text(), f"presample={PRESAMPLE}")
        posterior = self.dsge.posterior(frame, PRESAMPLE)
        ours = posterior.log_likelihood(posterior.start)
        gap = abs(ours - dynare_posterior(text, frame).log_likelihood)
        self.check(f"the log likelihood, {ours:.2f}, is Dynare's (gap {gap:.0e})", gap < 1e-3)

    def observables(self, files, first, last):
        """Trends are fitted on the sample alone."""
        data = read_files(self.options.data / file for file in files)
        frame = self.dsge.observe(data, pd.Period(last) + 1, pd.Period(first))
        gaps = frame.isna().sum()
        print(f"\nSample {first} to {last}. Missing quarters: {gaps[gaps > 0].to_dict() or 'none'}")
        return frame

    def beside_the_files_values(self, ours, statistic):
        """For a file that holds its paper's posterior `statistic`."""
        paper = pd.Series(self.dsge.model.parameters, name=f"paper's {statistic}")[ours.index]
        show("Posterior", pd.concat([paper, ours], axis=1))
        inside = paper.between(ours.p05, ours.p95).sum()
        print(
            f"\nThe paper's {statistic} is inside our 90% interval for {inside} of {len(ours)} "
            "parameters."
        )

    def estimate(self, frame):
        """The posterior and its diagnostics; with --checks, the command ends here."""
        options = self.options
        self.likelihood_against_dynare(frame)
        if options.checks:
            self.finish()
        if options.stored:
            result = open_posterior(options.out)
        else:
            posterior, start = self.dsge.posterior(frame, PRESAMPLE), time.process_time()
            executor = Executor(options.jobs)
            result = estimate(
                posterior, "rwmh", draws=options.draws, executor=executor, out=options.out
            )
            if options.jobs == 1:
                print(f"Estimated in {time.process_time() - start:.0f} CPU-seconds.")
        summary, details = result.summary, result.details
        print(
            f"Acceptance {details['acceptance']:.2f}. "
            f"R-hat: largest {summary.rhat.max():.3f} ({summary.rhat.idxmax()}), "
            f"{(summary.rhat > 1.01).sum()} of {len(summary)} above 1.01. "
            f"Effective draws: least {summary.ess.min():.0f}, median {summary.ess.median():.0f}. "
            f"Log marginal likelihood {result.log_marginal_likelihood:.1f} "
            f"(standard error {details['log_marginal_likelihood_error']:.2f})."
        )
        return result

    def write(self, mark, lines):
        """Replace the lines between a pair of marks in the model's file."""
        path = self.dsge.declaration.mod
        between = re.compile(f"(?<=// >>> {mark}\n).*(?=// <<< {mark}\n)", re.DOTALL)
        path.write_text(between.sub(lambda _: "\n".join([*lines, ""]), path.read_text()))
        self.dsge = load_dsge(self.name)

    def finish(self):
        sys.exit(bool(self.failures))


def show(title, table):
    print(f"\n{title}\n{table.to_string(float_format=lambda x: f'{x:.4g}', na_rep='')}", flush=True)
