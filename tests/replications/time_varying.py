"""The path of compass2013's parameters on UK data, 1975-2014, beside plain Metropolis at three
dates and beside section 4.2 of Kapetanios et al. (2019)."""

import argparse
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from model_tools import ROOT, UK, show

from fancast import estimate_drift, load_dsge, open_drift, responses_through_time
from fancast.base.executor import Executor
from fancast.estimation import open_posterior
from fancast.estimation.cliffs import ascend
from fancast.estimation.drift import kernel_weights
from fancast.estimation.drift.job import Parts
from fancast.estimation.drift.peaks import proposal_at
from fancast.estimation.result import summarise
from fancast.estimation.rwmh import metropolis
from fancast.plugins.loading import read_files

PRESAMPLE = 2  # which leaves the paper's 158 dates
# None has chains of its own in the path: each is halfway between two dates that do.
REFERENCE_DATES = ("1982Q3", "1995Q3", "2009Q3")
SHOWN_DATES = [
    "1977Q1",
    "1980Q1",
    "1985Q1",
    "1992Q1",
    "1996Q1",
    "2000Q1",
    "2005Q1",
    "2009Q1",
    "2014Q4",
]
SHOWN = [
    "th_pi",
    "th_r",
    "psi_i",
    "eps_c",
    "stderr e_r",
    "stderr e_muw",
    "stderr e_b",
    "stderr e_bf",
]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder that holds uk/")
    parser.add_argument("--out", type=Path, default=ROOT / "rounds/posteriors/compass2013-drift")
    parser.add_argument("--constant", type=Path, required=True, help="compass2013.py's --out")
    parser.add_argument("--draws", type=int)
    parser.add_argument("--chains", type=int, default=4)
    parser.add_argument("--reference", type=int, default=10_000, help="steps in each of two chains")
    parser.add_argument("--stored", action="store_true", help="report the path in --out")
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--scheduler")
    options = parser.parse_args()

    dsge, executor = load_dsge("compass2013"), Executor(options.jobs, options.scheduler)
    data = read_files(options.data / file for file in UK)
    posterior = dsge.posterior(
        dsge.observe(data, pd.Period("2015Q1"), pd.Period("1975Q1")), PRESAMPLE
    )
    if not options.stored:
        start, sizes = time.process_time(), {"draws": options.draws, "chains": options.chains}
        estimate_drift(posterior, executor=executor, out=options.out, **sizes)
        if options.jobs == 1:
            print(f"Estimated in {time.process_time() - start:.0f} CPU-seconds.")
    path = open_drift(options.out)
    parts = Parts.within(
        options.out, executor, "references", posterior.fingerprint(), options.reference
    )
    report_sampling(path)
    report_paths(dsge, path, open_posterior(options.constant).summary["mean"])
    work = partial(plain_metropolis, posterior, options.reference)
    tasks = {date: (path.dates.index(date), path.at(date).chains) for date in REFERENCE_DATES}
    report_agreement(path, parts.map(work, tasks, "Plain Metropolis"))


def plain_metropolis(posterior, steps, task):
    """Chains at one date alone. From the path they take only a place to start the climb."""
    date, draws = task
    target = posterior.target(kernel_weights(len(posterior.dates))[date])
    points = posterior.prior.unbounded(draws.reshape(-1, draws.shape[-1]))
    peak = ascend(target, points[0], np.cov(points.T), loose=True)
    run = metropolis(target, partial(proposal_at, target, peak), steps, 2, date, Executor(1))
    return {"chains": posterior.prior.values(run.points)}


def report_sampling(path):
    table = path.summary[["ess", "rhat", "inefficiency"]].quantile([0, 0.05, 0.5, 0.95, 1])
    show(f"Quantiles over parameters and dates, from {path.details['anchors']} anchors", table)
    print(f"Geweke's test rejects at 5 per cent in {(path.summary.geweke_p < 0.05).mean():.0%}.")
    print(path.warning or "No warning.")
    show("The worst sampled", path.diagnostics().nsmallest(5, "median_ess"))


def report_paths(dsge, path, constant):
    means = path.statistics["mean"].to_pandas()
    means.loc["constant"] = constant
    table = means[SHOWN].assign(**{"trend inflation": 400 * np.log(means["pistar"])})
    sizes = [f"stderr {shock}" for shock in dsge.model.shocks if f"stderr {shock}" in means]
    errors = [name for name in means if name.startswith("stderr") and name not in sizes]
    below = means < means.loc["constant"]
    table[f"of {len(sizes)} shocks, below constant"] = below[sizes].sum(axis=1)
    table[f"of {len(errors)} errors, below constant"] = below[errors].sum(axis=1)
    shown = replace(path, draws=path.draws.sel(date=SHOWN_DATES))
    for size, points in (("1 s.d.", None), ("25 b.p.", 25)):
        responses = responses_through_time(
            dsge, shown, "e_r", ["v", "dlncpisa"], basis_points=points
        )
        troughs = responses.groupby(["date", "variable"]).value.min().unstack()
        table[f"GDP trough, {size}"] = troughs["v"]
        table[f"inflation trough, {size}"] = 4 * troughs["dlncpisa"]
    show("Means, and those with constant parameters", table.loc[[*SHOWN_DATES, "constant"]].T)


def report_agreement(path, references):
    rows = {}
    for date, run in references.items():
        ours = path.at(date).summary
        plain = summarise(tuple(path.names), ours["mode"], run["chains"], True)
        gap = ours["mean"] - plain["mean"]
        errors = gap / np.sqrt(sum(one["std"] ** 2 / one["ess"] for one in (ours, plain)))
        rows[date] = {
            "median gap, in posterior s.d.": (gap / plain["std"]).abs().median(),
            "largest gap, in posterior s.d.": (gap / plain["std"]).abs().max(),
            "root mean square gap, in standard errors": np.sqrt((errors**2).mean()),
            "largest gap, in standard errors": errors.abs().max(),
            "median ratio of s.d.": (ours["std"] / plain["std"]).median(),
            "path: median ess": ours["ess"].median(),
            "path: least ess": ours["ess"].min(),
            "plain: median ess": plain["ess"].median(),
            "plain: least ess": plain["ess"].min(),
        }
    show("Against plain Metropolis", pd.DataFrame(rows))


if __name__ == "__main__":
    main()
