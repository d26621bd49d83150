"""Check sw2007 against Dynare, and estimate it on FRED-QD for 1965-2004."""

import pandas as pd
from model_tools import Replication, show


def main():
    run = Replication("sw2007", __doc__, draws=10_000)
    run.against_dynare()

    frame = run.observables(("us/fred_qd_2026-02.csv",), "1965Q1", "2004Q4")
    theirs = pd.read_csv(run.options.data / "us/smets_wouters_2007.csv", index_col="date")
    theirs = theirs.set_axis(pd.PeriodIndex(theirs.index, freq="Q")).loc[frame.index]
    likeness = {"correlation": frame.corrwith(theirs), "ratio of s.d.": frame.std() / theirs.std()}
    show("Our observables against the authors'", pd.DataFrame(likeness))

    run.beside_the_files_values(run.estimate(frame).summary, "mode")
    run.finish()


if __name__ == "__main__":
    main()
