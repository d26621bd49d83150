"""Check ho2010 against section 4 of its paper, and estimate it and its foreign VAR."""

import textwrap

import numpy as np
import pandas as pd
from model_tools import PRESAMPLE, UK, Replication, show
from published import TABLE_G, section_4
from statsmodels.tsa.api import VAR

WORLD = {
    "cf": "world demand",
    "pdotf": "world inflation",
    "pxf": "world export price",
    "rf": "world interest rate",
}
VARIANTS = ("ho2010", "ho2010-calibrated", "ho2010-flexible", "ho2010-rbc")


def foreign_var(frame):
    """The lines of a VAR(4) in the detrended world series."""
    fit = VAR(frame[list(WORLD)].to_numpy()).fit(4, trend="n")
    print(f"Foreign VAR: {fit.nobs} quarters, largest root {1 / abs(fit.roots).min():.3f}")
    impact = np.linalg.cholesky(fit.sigma_u)
    for row, (name, tag) in enumerate(WORLD.items()):
        yield f"[name='{tag}']"
        yield f"{name} ="
        for lag, matrix in enumerate(fit.coefs, 1):
            yield _terms(matrix[row], [f"{other}(-{lag})" for other in WORLD])
        yield _terms(impact[row, : row + 1], [f"e_{other}" for other in WORLD]) + ";"


def _terms(weights, names):
    terms = (f"{'+-'[int(w < 0)]} {abs(w):.6f}*{n}" for w, n in zip(weights, names, strict=False))
    return textwrap.indent(" ".join(terms), "    ")


def main():
    run = Replication("ho2010", __doc__, draws=20_000, writes="the foreign VAR")
    frame = run.observables(("us/fred_qd_2026-02.csv", *UK), "1972Q3", "2007Q1")
    lines = list(foreign_var(frame))
    if run.options.write:
        run.write("foreign VAR", lines)
    shipped = run.dsge.declaration.mod.read_text()
    run.check("the file holds this foreign VAR", "\n".join(lines) in shipped)
    for variant in VARIANTS:
        run.against_dynare(variant)

    claims = section_4(run.dsge.solution)
    failed = [claim for claim, holds in claims.items() if not holds]
    print(f"Section 4: {len(claims) - len(failed)} of {len(claims)} statements hold. Not: {failed}")
    run.check("no more than two of them fail", len(failed) <= 2)

    posterior = run.dsge.posterior(frame, PRESAMPLE)
    unscaled = {"stderr e_hw": TABLE_G["mode"]["stderr e_hw"] * TABLE_G["mode"]["sig_h"]}
    for reading, values in ("as shipped", {}), ("with a unit coefficient on z_hw", unscaled):
        fit = posterior.evaluate(values).log_likelihood
        print(f"Log likelihood at Table G's mode, {reading}: {fit:.0f}")

    ours = run.estimate(frame).summary
    table = pd.concat({"Table G": TABLE_G, "ours": ours.drop(columns=["std", "geweke"])}, axis=1)
    show("Posterior", table)
    overlap = (ours.p05 <= TABLE_G.upper[ours.index]) & (ours.p95 >= TABLE_G.lower[ours.index])
    print(f"\nOur 90% intervals overlap the paper's for {overlap.sum()} of {len(ours)} parameters.")
    run.finish()


if __name__ == "__main__":
    main()
