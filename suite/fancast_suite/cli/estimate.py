"""`fancast dsge loglik` and `fancast dsge estimate`."""

from __future__ import annotations

from dataclasses import asdict
from math import isnan
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fancast_suite.cli import drift
from fancast_suite.cli.options import (
    DataOption,
    JobsOption,
    ModelArgument,
    PolicyOption,
    SchedulerOption,
    SeedOption,
    load_under,
)
from fancast_suite.cli.output import print_table, tell

if TYPE_CHECKING:
    from fancast.estimation import Estimate, Posterior

PresampleOption = Annotated[
    int | None,
    typer.Option(
        min=0,
        help="First periods that inform the state but do not count. By default the file's, or 0.",
    ),
]
FromOption = Annotated[
    str | None, typer.Option("--from", metavar="QUARTER", help="The first quarter of data to use.")
]
ToOption = Annotated[
    str | None, typer.Option("--to", metavar="QUARTER", help="The last quarter of data to use.")
]


def loglik(
    model: ModelArgument,
    data: DataOption,
    params: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Values in place of the file's: columns parameter, value."
        ),
    ] = None,
    presample: PresampleOption = None,
    first: FromOption = None,
    last: ToOption = None,
    policy: PolicyOption = None,
) -> None:
    """Print the log likelihood, log prior and log posterior."""
    import pandas as pd

    from fancast.estimation.parameters import read_parameters

    posterior = load_posterior(model, data, presample, first, last, policy)
    overrides = read_parameters(params, posterior.model) if params else {}
    print_table(pd.DataFrame([asdict(posterior.evaluate(overrides))]))


def estimate(
    model: ModelArgument,
    data: DataOption,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the results.")],
    sampler: Annotated[
        str | None,
        typer.Option(
            metavar="mode|rwmh|smc", help="By default rwmh, or mode if there are no priors."
        ),
    ] = None,
    draws: Annotated[
        int | None,
        typer.Option(help="Steps of each chain after its warm-up, or particles on each island."),
    ] = None,
    chains: Annotated[int, typer.Option(help="Chains, or islands of particles.")] = 4,
    presample: PresampleOption = None,
    first: FromOption = None,
    last: ToOption = None,
    policy: PolicyOption = None,
    time_varying: drift.TimeVaryingOption = False,
    kernel: drift.KernelOption = None,
    bandwidth: drift.BandwidthOption = None,
    drifting: drift.DriftingOption = None,
    constant: drift.ConstantOption = None,
    seed: SeedOption = 0,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
) -> None:
    """Estimate the file's estimated_params. If it is stopped, the same command resumes."""
    from fancast import estimation
    from fancast.base.executor import Executor

    how = drift.given(
        time_varying, kernel=kernel, bandwidth=bandwidth, drifting=drifting, constant=constant
    )
    how |= {"draws": draws, "chains": chains, "seed": seed, "executor": Executor(jobs, scheduler)}
    posterior = load_posterior(model, data, presample, first, last, policy)
    if time_varying:
        drift.estimate(posterior, sampler, out, how)
        return
    result = estimation.estimate(posterior, sampler, out=out, **how)
    _save_charts(result, posterior, out)
    print_table(result.summary)
    tell(_closing_words(result, out))


def load_posterior(
    model: str,
    data: list[Path],
    presample: int | None,
    first: str | None,
    last: str | None,
    policy: str | None,
) -> Posterior:
    from fancast.base.errors import FancastError
    from fancast.data.quarters import to_quarter
    from fancast.plugins.loading import read_files
    from fancast.structural.sample import posterior_on

    start, end = (None if text is None else to_quarter(text) for text in (first, last))
    if start and end and end < start:
        raise FancastError(f"--from {start} is after --to {end}. Swap them.")
    return posterior_on(load_under(model, policy), data, read_files, presample, start, end)


def _save_charts(result: Estimate, posterior: Posterior, folder: Path) -> None:
    from fancast.base.files import replacing
    from fancast.estimation.folder import DENSITY_CHART, TRACE_CHART
    from fancast_suite.charts.posterior import prior_and_posterior, traces
    from fancast_suite.charts.style import save_chart

    with replacing(folder / DENSITY_CHART) as partial:
        save_chart(prior_and_posterior(result, posterior.prior), partial)
    if result.sampler == "rwmh":
        with replacing(folder / TRACE_CHART) as partial:
            save_chart(traces(result), partial)


def _closing_words(result: Estimate, folder: Path) -> str:
    details, dates = result.details, result.data.index
    lines = [
        f"Sample: {dates[0]} to {dates[-1]}, with a presample of {details['presample']}.",
        f"Log posterior at the mode: {details['log_posterior_at_mode']:.3f}",
    ]
    if not isnan(result.log_marginal_likelihood):
        error = float(details["log_marginal_likelihood_error"])
        accuracy = "Laplace's approximation" if isnan(error) else f"standard error {error:.2g}"
        lines.append(f"Log marginal likelihood: {result.log_marginal_likelihood:.2f} ({accuracy})")
    return "\n".join([*lines, f"Results are in {folder}"])
