"""Write the `uk` registry as it is compared with the Monetary Policy Committee's forecasts.

    python tests/replications/uk_monthly.py DATA_FOLDER uk-monthly.yaml
    fancast backtest uk-monthly.yaml --from 2015Q1 --to 2025Q3 --out backtest

GDP, the CPI, earnings and Bank Rate are the Bank's real-time series. The indicators have no
vintages, so they are pseudo real time, and know of later revisions. The DSGE model is left out,
since its published parameters saw the quarters that are scored.
"""

import json
import sys
from pathlib import Path

from fancast.base.document import Document
from fancast_suite.registries import ready_made

REAL_TIME = {"gdp": "gdpkp", "cpi_sa": "cpisa", "average_weekly_earnings": "aweagg"}
# These run on past the series of UK-MD whose place they take.
LONGER = {"cpi": "cpi_all", "brent_usd": "oil_price", "services": "ios"}
FILES = ("quarterly", "monthly", "cpi_components_monthly")


def renamed(value, key=None):
    if isinstance(value, dict):
        return {name: renamed(item, name) for name, item in value.items()}
    if isinstance(value, list):
        return [renamed(item, key) for item in value]
    return REAL_TIME.get(value, value) if key == "series" else value


def registry(folder):
    uk, default = (Document.read(ready_made()[name]).content for name in ("uk", "default"))
    del uk["ensembles"]["structural"]
    ensembles = renamed(uk["ensembles"])
    return {
        "title": "United Kingdom, with monthly indicators",
        "data": [
            *({"file": str(folder / f"{name}.csv")} for name in FILES),
            {"file": str(folder / "monthly_recent.csv"), "rename": LONGER},
            {"source": "uk-real-time"},
        ],
        "series": {name: one for name, one in uk["series"].items() if one.get("optional")},
        "ensembles": ensembles,
        **{k: default[k] for k in ("targets", "exclude", "combine", "backtest") if k in default},
    }


if __name__ == "__main__":
    data, out = map(Path, sys.argv[1:])
    out.write_text(json.dumps(registry(data.absolute() / "uk"), indent=2))
