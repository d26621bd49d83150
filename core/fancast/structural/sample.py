"""The sample on which a model is estimated."""

import pandas as pd

from fancast.base.errors import FancastError, suggest, warn
from fancast.data.dataset import Dataset
from fancast.structural.model import Dsge

_PERIODS = {"Y": "year", "Q": "quarter", "M": "month"}


def sample(
    dsge: Dsge, data: Dataset, first: pd.Period | None = None, last: pd.Period | None = None
) -> pd.DataFrame:
    """The observables. Those that come ready-made keep their own frequency and every row."""
    names = list(dsge.observables)
    published = set(dsge.published_series(names)) - set(names)
    if any(name in data for name in published) or not any(name in data for name in names):
        return dsge.observe(data, first=first, last=last)
    _require_all(dsge, data)
    given = {name: data[name].values.iloc[:, -1] for name in names}
    frequencies = {name: values.index.freqstr[0] for name, values in given.items()}
    frequency, *others = set(frequencies.values())
    own = frequency == "Q" or (frequency in _PERIODS and not dsge.declaration.observables)
    if others or not own or any(one.series == name and one.steps for name, one in _declared(dsge)):
        if finer := [name for name in names if frequencies[name] not in "QY"]:
            warn(f"{', '.join(finer)}: averaged by quarter.")
        return dsge.observe(data, first=first, last=last)
    if frequency != "Q":
        warn(f"{dsge.name}: the model's period is taken to be the data's, a {_PERIODS[frequency]}.")
    frame = pd.DataFrame(given).sort_index()
    dates = pd.period_range(frame.index[0], frame.last_valid_index() or frame.index[-1])
    dates = dates[dates.asfreq("Q", "end") >= first] if first else dates
    return frame.reindex(dates[dates.asfreq("Q", "start") <= last] if last else dates)


def _require_all(dsge: Dsge, data: Dataset) -> None:
    for name in dsge.observables:
        if name not in data:
            spare = [other for other in data if other not in dsge.observables]
            raise FancastError(
                f'{data_name(data)}: no series "{name}", which {dsge.name} observes. '
                f"{suggest(name, spare) if spare else 'Add it.'}"
            )
