"""Watson's measure for four variants of ho2010, beside Tables E and H of its paper."""

import argparse
from pathlib import Path

from model_tools import UK, show  # isort: skip
import pandas as pd

import fancast
from fancast.plugins.loading import read_files
from fancast_suite.charts.fit import frequency_chart
from fancast_suite.charts.style import save_chart

VARIABLES = ["c", "h", "inve", "pdot", "rg", "w", "yv"]
SAMPLE = {"first": "1972Q3", "last": "2007Q1"}
# Under equal weights, and with all the weight on the variable itself.
PAPER = {
    "ho2010-calibrated": (
        (0.339, 0.124, 0.186, -0.041, -0.224, 0.397, 0.376),
        (0.817, 0.355, 0.192, 0.441, 0.753, 0.499, 0.570),
    ),
    "ho2010-flexible": (
        (0.762, 0.288, 0.469, -0.106, -1.533, -0.022, 0.710),
        (0.951, 0.435, 0.489, 0.776, 0.513, 0.493, 0.850),
    ),
    "ho2010-rbc": (
        (0.392, 0.251, 0.677, -0.145, -1.593, 0.189, 0.610),
        (0.928, 0.597, 0.686, 0.756, 0.256, 0.630, 0.945),
    ),
    "ho2010": (
        (-0.452, 0.658, 0.867, 0.214, -1.149, 0.544, 0.237),
        (0.477, 0.921, 0.907, 0.839, 0.341, 0.952, 0.537),
    ),
}


def beside_paper(model, data, band, draws):
    table = fancast.watson_fit(model, data, VARIABLES, band=band, lags=2, draws=draws, **SAMPLE)
    print(f"\n{model}: {table.attrs['note']}")
    chosen = {"equal": table.weighting == "equal", "own": table.weighting == table.variable}
    parts = {
        kind: table[rows].set_index("variable").drop(columns="weighting").assign(paper=paper)
        for (kind, rows), paper in zip(chosen.items(), PAPER[model], strict=True)
    }
    show("Watson's measure", pd.concat(parts, axis=1).round(2))
    return pd.concat(parts, names=["weighting"])


def draw(model, data, folder):
    titles = fancast.load_dsge(model).model.long_names
    for test, how in (fancast.spectra, {}), (fancast.coherence, {"reference": "yv"}):
        table = test(model, data, VARIABLES, lags=2, **SAMPLE, **how)
        save_chart(frequency_chart(table, titles), folder / f"{model}-{test.__name__}.png")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="has uk/ and us/")
    parser.add_argument("--draws", type=int, default=500, help="the paper has 10,000")
    parser.add_argument("--longest", type=float, default="inf", help="cycle, in quarters")
    parser.add_argument("--charts", type=Path, help="a folder for spectra and coherence")
    options = parser.parse_args()
    data = read_files(options.data / file for file in ("us/fred_qd_2026-02.csv", *UK))

    band = 2, options.longest
    tables = {model: beside_paper(model, data, band, options.draws) for model in PAPER}
    every = pd.concat(tables, names=["model"])
    inside = every.paper.between(every.lower, every.upper).groupby("model", sort=False).sum()
    print(f"\nOf 14 figures of the paper, those inside our 95% intervals: {inside.to_dict()}")
    change = (every - every.loc["ho2010-calibrated"]).drop("ho2010-calibrated", level="model")
    agree = (change.fit * change.paper > 0).groupby("model", sort=False).sum()
    print(f"Of 14 changes from the baseline, those with the paper's sign: {agree.to_dict()}")

    business = {
        model: fancast.watson_fit(
            model, data, VARIABLES, weighting="equal", band=(6, 32), lags=2, draws=1, **SAMPLE
        ).set_index("variable")["fit"]
        for model in PAPER
    }
    show("Equal weights, over cycles of 6 to 32 quarters", pd.DataFrame(business).T.round(2))
    sizes = fancast.volatility("ho2010", data, VARIABLES, **SAMPLE)
    show("Standard deviations of ho2010", sizes.set_index("variable"))
    if options.charts:
        for model in PAPER:
            draw(model, data, options.charts)


if __name__ == "__main__":
    main()
