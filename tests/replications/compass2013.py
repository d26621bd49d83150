"""Check compass2013, and estimate it on UK data for 1975-2014."""

import pandas as pd
from model_tools import UK, Replication, show
from published import compass_policy_shock


def main():
    run = Replication("compass2013", __doc__, draws=15_000)
    run.against_dynare()
    for claim, holds in compass_policy_shock(run.dsge.solution).items():
        run.check(claim, holds)

    summary = run.estimate(run.observables(UK, "1975Q1", "2014Q4")).summary
    prior = pd.Series(run.dsge.model.parameters, name="prior mean")[summary.index]
    show("Posterior", pd.concat([prior, summary], axis=1))
    run.finish()


if __name__ == "__main__":
    main()
