"""The common sample: the origins on which every source is scored."""

import pandas as pd

CELL = ["variable", "horizon"]
# A few gaps in one source cost every source those origins. More would change the question.
_LEAST_SHARE = 0.9


def common_sample(forecasts: pd.DataFrame) -> pd.Series:
    """Whether each forecast is scored, of those that have an outturn to be scored on.

    At each variable and horizon, a source with under 90% of the origins is left out.
    """
    origins = forecasts.groupby(CELL).origin.transform("nunique")
    made = forecasts.groupby([*CELL, "source"]).origin.transform("size")
    kept = forecasts[made >= _LEAST_SHARE * origins]
    sources = kept.groupby(CELL).source.transform("nunique")
    everyone = kept.groupby([*CELL, "origin"]).source.transform("size") == sources
    return everyone.reindex(forecasts.index, fill_value=False).astype(bool)
