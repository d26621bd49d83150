"""The frequency of a series whose periods are written as days, as spreadsheets write them."""

from collections import Counter

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fancast.data.tables.dates import Dates

STATED = {"a": "Y", "y": "Y", "q": "Q", "m": "M", "annual": "Y", "quarterly": "Q", "monthly": "M"}

_MONTHS_IN = {"M": 1, "Q": 3, "Y": 12}
_FEWEST_TO_JUDGE = 4


def infer_frequency(dates: Dates, known: NDArray[np.bool_], stated: str | None = None) -> Dates:
    """Days or months as the periods that they stand for. `known` marks those with a value.

    The dates with values decide, so that a quarterly column may stand in a monthly table. Where
    they are too few, all the dates do.
    """
    written = set(np.unique(dates.frequencies[known]))
    if "D" not in written and written != {"M"}:
        return dates
    fine = dates.frequencies == ("D" if "D" in written else "M")
    if len(written) > 1 and len(np.unique(dates.ordinals[fine & known])) < _FEWEST_TO_JUDGE:
        # Excel turns some of a column's months into days, and leaves the rest as text.
        return restate(dates, fine, "M") if written == {"D", "M"} else dates
    judged = np.unique(dates.ordinals[fine & known])
    if len(judged) < _FEWEST_TO_JUDGE:
        judged = np.unique(dates.ordinals[fine])
    found = _of_days(judged) if "D" in written else _of_months(judged)
    return restate(dates, fine, stated or found)


def lend_frequency(dates: Dates, names: list[str]) -> Dates:
    """A series with one date in a long table takes the frequency of the table."""
    days = np.unique(dates.ordinals[dates.frequencies == "D"])
    if len(days) < 2 or (dates.frequencies != "D").any():
        return dates
    counts = Counter(name for name, _ in set(zip(names, dates.ordinals.tolist(), strict=True)))
    return restate(dates, np.array([counts[name] == 1 for name in names]), _of_days(days))


def restate(dates: Dates, which: NDArray[np.bool_], frequency: str) -> Dates:
    """The days and months among `which` as the periods of `frequency` in which they fall."""
    if frequency == "D":
        return dates
    days = dates.frequencies == "D"
    which = which & (days | (dates.frequencies == "M"))
    months = np.where(days, _months(dates.ordinals), dates.ordinals)
    return Dates(
        np.where(which, frequency, dates.frequencies),
        np.where(which, months // _MONTHS_IN[frequency], dates.ordinals),
    )


def as_vintages(dates: Dates) -> pd.PeriodIndex:
    """Vintages at one frequency. Each counts from the end of its period, and so is never early."""
    written = np.unique(dates.frequencies)
    if len(written) == 1 and written[0] in "QM":
        return pd.PeriodIndex.from_ordinals(dates.ordinals, freq=str(written[0]))
    ordinals = dates.ordinals.copy()
    for frequency in written:
        which = dates.frequencies == frequency
        periods = pd.PeriodIndex.from_ordinals(ordinals[which], freq=str(frequency))
        ordinals[which] = periods.asfreq("D", "end").asi8
    days = pd.PeriodIndex.from_ordinals(ordinals, freq="D")
    for frequency in "QM":
        if (days.asfreq(frequency).asfreq("D", "end") == days).all():
            return days.asfreq(frequency)
    return days


def _of_days(days: NDArray[np.int64]) -> str:
    months = _months(days)
    into = days - months.astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)
    if len(days) == 1:
        return "D"
    # The first or last working day moves about by a few days.
    if len(np.unique(months)) < len(days) or np.ptp(into) > 6:
        return "D"
    step = np.gcd.reduce(np.diff(months))
    if step % 12 == 0:
        return "Y"
    return "Q" if step % 3 == 0 or _one_a_quarter(months) else "M"


def _of_months(months: NDArray[np.int64]) -> str:
    quarterly = len(months) >= _FEWEST_TO_JUDGE and np.gcd.reduce(np.diff(months)) == 3
    return "Q" if quarterly else "M"


def _one_a_quarter(months: NDArray[np.int64]) -> bool:
    """Quarters dated mostly by one of their months, and here and there by another."""
    return len(np.unique(months // 3)) == len(months) > 8 and np.median(np.diff(months)) == 3


def _months(days: NDArray[np.int64]) -> NDArray[np.int64]:
    return days.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)
