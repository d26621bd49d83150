"""A column of dates. Together they settle what each alone leaves open."""

import datetime
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fancast.base.errors import FancastError
from fancast.data.tables.grid import Grid, quote
from fancast.data.tables.labels import Frequency, Label, parse_label
from fancast.data.tables.options import TableOptions, option

# The latest of a column's two-digit years is taken to be no later than this.
_LAST_SHORT_YEAR = 2049
_EPOCH = datetime.date(1970, 1, 1).toordinal()
_EXCEL_EPOCH = datetime.date(1899, 12, 30)
_SERIAL = re.compile(r"[1-6][0-9]{4}(?:\.[0-9]+)?")
_DECIMAL_YEAR = re.compile(r"(1[6-9]\d\d|2[01]\d\d)(?:[.,](\d{1,12}))?")

Blame = Callable[[str, str], FancastError]  # (a date's text, what is wrong with it)


@dataclass(frozen=True, eq=False)
class Dates:
    """Dates of any frequencies, each as the ordinal of a pandas period."""

    frequencies: NDArray[np.str_]
    ordinals: NDArray[np.int64]

    def __getitem__(self, which: NDArray[np.intp] | NDArray[np.bool_]) -> "Dates":
        return Dates(self.frequencies[which], self.ordinals[which])

    def period(self, position: int) -> pd.Period:
        return pd.Period(ordinal=self.ordinals[position], freq=str(self.frequencies[position]))


def is_date(text: str) -> bool:
    """Whether the text can be a date, given that it stands where a date is expected."""
    return bool(parse_label(text) or _SERIAL.fullmatch(text) or _DECIMAL_YEAR.fullmatch(text))


def is_plainly_date(text: str) -> bool:
    """Whether the text is a date, and could not be a number."""
    return (label := parse_label(text)) is not None and not label.numeric


def read_dates(grid: Grid, rows: Sequence[int], column: int, options: TableOptions) -> Dates:
    texts = grid.column(column, rows)
    return parse_dates(
        texts, lambda text, why: grid.error(rows[texts.index(text)], column, why), options.dates
    )


def parse_dates(texts: Sequence[str], blame: Blame, order: str | None = None) -> Dates:
    positions = {text: position for position, text in enumerate(dict.fromkeys(texts))}
    labels = _with_centuries(_labels(list(positions), blame))
    if any(label.swappable for label in labels.values()):
        labels = _in_order(labels, order or _find_order(labels, blame))
    periods = []
    for text, label in labels.items():
        try:
            periods.append(_period(label))
        except ValueError:
            cure = "Correct it" + (", or check the option `dates`." if label.swappable else ".")
            raise blame(text, f"{quote(text)} is not in the calendar. {cure}") from None
    distinct = Dates(
        np.array([frequency for frequency, _ in periods], dtype="U1"),
        np.array([ordinal for _, ordinal in periods], dtype=np.int64),
    )
    return distinct[np.array([positions[text] for text in texts], dtype=np.intp)]


def _labels(texts: list[str], blame: Blame) -> dict[str, Label]:
    if labels := _decimal_years(texts):
        return labels
    for text in texts:
        label = parse_label(text)
        if label is None and _SERIAL.fullmatch(text):
            day = _EXCEL_EPOCH + datetime.timedelta(int(float(text)))
            label = Label("D", day.year, day.month, day.day)
        if label is None:
            cause = f"{quote(text)} is not a date" if text else "the date is missing"
            raise blame(text, f"{cause}. Write it as 2025Q4, 2025-11 or 2025-11-30.")
        labels[text] = label
    _refuse_financial_years(labels, blame)
    # "1990-1" to "1990-4", year after year, are quarters and not the first four months.
    short = all(re.fullmatch(r"\d{4}[-/ ][1-4]", text) for text in texts)
    if short and len({label.year for label in labels.values()}) > 1:
        return {text: label._replace(frequency="Q") for text, label in labels.items()}
    return labels


def _refuse_financial_years(labels: dict[str, Label], blame: Blame) -> None:
    """2010/11 and then 2011/12 are not a November and a December."""
    if len(labels) > 1 and all(
        re.fullmatch(rf"{label.year}[-/]{(label.year + 1) % 100:02}", text)
        for text, label in labels.items()
    ):
        text = next(iter(labels))
        raise blame(text, f"{quote(text)} is a financial year. Give years, quarters or months.")


def _decimal_years(texts: list[str]) -> dict[str, Label]:
    """1990.25 (MATLAB and R), 1990.2 (a quarter) or 1990.02 (a month), if all are of one kind."""
    found = [match for text in texts if (match := _DECIMAL_YEAR.fullmatch(text))]
    if len(found) < len(texts):
        return {}
    shares = np.array([float(f"0.{match[2] or 0}") for match in found])
    readings: list[tuple[Frequency, NDArray[np.float64], int, float]] = [
        ("Q", shares * 4 + 1, 4, 1e-9),
        ("Q", shares * 10, 4, 1e-9),
        ("M", shares * 100, 12, 1e-9),
        ("M", shares * 12 + 1, 12, 0.05),
    ]
    for frequency, parts, last, tolerance in readings:
        whole = parts.round()
        if (abs(parts - whole) < tolerance).all() and ((whole >= 1) & (whole <= last)).all():
            return {
                match[0]: Label(frequency if shares.any() else "Y", int(match[1]), int(part))
                for match, part in zip(found, whole, strict=True)
            }
    return {}


def _with_centuries(labels: dict[str, Label]) -> dict[str, Label]:
    """Two-digit years that run on through 49 and 50 end before the widest gap among them."""
    years = sorted({label.year for label in labels.values() if label.year < 100})
    if not years:
        return labels
    gaps = np.diff([*years, years[0] + 100])
    latest = _LAST_SHORT_YEAR
    if gaps[np.searchsorted(years, latest % 100, side="right") - 1] <= 10:
        latest -= (latest - years[int(gaps.argmax())]) % 100
    return {
        text: label._replace(year=latest - (latest - label.year) % 100)
        if label.year < 100
        else label
        for text, label in labels.items()
    }


def _find_order(labels: dict[str, Label], blame: Blame) -> str:
    unsure = {text: label for text, label in labels.items() if label.swappable}
    day_first = [text for text, label in unsure.items() if label.part > 12]
    month_first = [text for text, label in unsure.items() if label.day > 12]
    if day_first or month_first:
        return "day-first" if len(day_first) > len(month_first) else "month-first"
    differing = [text for text, label in unsure.items() if label.part != label.day]
    if not differing or _runs_by_month([(one.year, one.part, one.day) for one in unsure.values()]):
        return "month-first"
    if _runs_by_month([(one.year, one.day, one.part) for one in unsure.values()]):
        return "day-first"
    raise blame(
        differing[0],
        f"{quote(differing[0])} could have the day or the month first. "
        f"Set {option('dates', 'day-first')}, or month-first.",
    )


def _runs_by_month(dates: list[tuple[int, int, int]]) -> bool:
    """Whether these are the first days of months or quarters, for over a year.

    Read the other way round they would all be in early January, which no series is.
    """
    months = np.unique([12 * year + month for year, month, _ in dates])
    firsts = all(day == 1 for _, _, day in dates)
    return firsts and months[-1] - months[0] > 12 and np.median(np.diff(months)) in (1, 3)


def _in_order(labels: dict[str, Label], order: str) -> dict[str, Label]:
    if order == "month-first":
        return labels
    return {
        text: label._replace(part=label.day, day=label.part) if label.swappable else label
        for text, label in labels.items()
    }


def _period(label: Label) -> tuple[Frequency, int]:
    if label.frequency == "W":  # dated by its Sunday
        return "D", datetime.date.fromisocalendar(label.year, label.part, 7).toordinal() - _EPOCH
    if label.frequency == "D":
        return "D", datetime.date(label.year, label.part, label.day).toordinal() - _EPOCH
    in_a_year = {"Y": 1, "Q": 4, "M": 12}[label.frequency]
    return label.frequency, (label.year - 1970) * in_a_year + label.part - 1
