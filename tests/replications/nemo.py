"""Check nemo's steady state and resource constraint, and estimate it on data for 1995-2019."""

import pandas as pd
from model_tools import Replication, show
from published import nemo_identities

from fancast.analysis.moments import moments

FILES = ("no/bvar_dataset_2022.csv", "no/quarterly.csv")  # the later file's policy rate is kept


def posterior_lines(means):
    sizes = {name.split()[1]: value for name, value in means.items() if name.startswith("stderr")}
    values = [f"{name} = {value:.4g};" for name, value in means.items() if " " not in name]
    yield from ("  ".join(values[i : i + 4]) for i in range(0, len(values), 4))
    yield "\nshocks;"
    yield from (f"    var {name}; stderr {value:.4g};" for name, value in sizes.items())
    yield "end;"


def main():
    run = Replication("nemo", __doc__, draws=25_000, writes="the posterior means")
    run.against_dynare()
    for identity, gap in nemo_identities(run.dsge.solution).items():
        run.check(f"{identity} (largest gap {gap:.0e})", gap < 1e-9)

    frame = run.observables(FILES, "1995Q1", "2019Q4")
    result = run.estimate(frame)
    if run.options.write:
        run.write("posterior means", posterior_lines(result.mean))
    shipped = pd.Series(run.dsge.model.parameters, name="shipped")[result.summary.index]
    show("Posterior", pd.concat([shipped, result.summary], axis=1))
    distance = ((shipped - result.summary["mean"]) / result.summary["std"]).abs().max()
    run.check(f"the file holds these means, to {distance:.2f} posterior s.d.", distance < 0.5)

    solution = run.dsge.solution
    model = moments(solution)["std"][frame.columns]
    errors = solution.noise_covariance.diagonal()[solution.positions(list(frame))]
    volatility = {"data": frame.std(), "model": model, "with errors": (model**2 + errors) ** 0.5}
    show("Standard deviations", pd.DataFrame(volatility))
    run.finish()


if __name__ == "__main__":
    main()
