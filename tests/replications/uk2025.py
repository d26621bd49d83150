"""Check uk2025 against Table 2 and section 4.1 of its paper, and estimate it on 1993-2023."""

import pandas as pd
from model_tools import UK, Replication, show
from published import TABLE_2, energy_shock_trough, table_2


def main():
    run = Replication("uk2025", __doc__, draws=6000)
    run.against_dynare()
    table = table_2(run.dsge.solution)
    for tolerance, least in ((5, 14), (10, 17), (20, 19)):
        count = (table["difference, %"].abs() <= tolerance).sum()
        run.check(f"Table 2: {count} of 19 are within {tolerance}%", count >= least)
    trough = energy_shock_trough(run.dsge.solution)
    run.check(f"4 points of energy inflation move GDP by {trough:.2f}%", -1.2 <= trough <= -0.8)

    frame = run.observables(UK, "1993Q1", "2023Q4")
    data = pd.DataFrame({"paper's data": TABLE_2.data, "our data": frame.std()})
    show("Standard deviations", table.join(data))

    run.beside_the_files_values(run.estimate(frame).summary, "mean")
    run.finish()


if __name__ == "__main__":
    main()
