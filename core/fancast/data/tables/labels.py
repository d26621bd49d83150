"""One date, in any of the ways that agencies and spreadsheets write it."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

Frequency = Literal["Y", "Q", "M", "D"]


class Label(NamedTuple):
    """What a date's text says. The century and the order of day and month may still be open."""

    frequency: Frequency | Literal["W"]
    year: int  # under 100 if written with two digits
    part: int = 1  # the quarter, month or week
    day: int = 1
    swappable: bool = False  # `part` and `day` are in the order written, which may be either
    numeric: bool = False  # it could as well be a number


# In English, Norwegian, Swedish, Danish, German and French.
_MONTH_NAMES = (
    "january januar januari janvier janv",
    "february februar februari février févr",
    "march mars marts märz mär mrz",
    "april avril avr",
    "may mai maj",
    "june juni juin",
    "july juli juillet juil",
    "august augusti août",
    "september septembre sept",
    "october oktober octobre okt",
    "november novembre",
    "december desember dezember décembre des dez déc",
)
MONTHS = {
    name: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in (names[:3], *names.split())
}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}

_PIECES = {
    "YYYY": r"(?P<year>1[6-9]\d\d|2[01]\d\d)",
    "YY": r"'?(?P<year>1[6-9]\d\d|2[01]\d\d|\d\d)",
    "QTR": r"(?:q|k|t|kv\.?|qtr\.?|quarter|kvartal)",
    "NAME": r"(?P<name>[^\W\d_]{3,9})\.?",
    "DD": r"(?P<day>\d\d?)(?:st|nd|rd|th)?",
    "MM": r"(?P<part>\d\d?)",
    "~": r"[ \-_:/.,]{0,3}",
}
_FORMS: tuple[tuple[Frequency | Literal["W"], str], ...] = (
    ("Q", r"YY~QTR ?0?(?P<part>[1-4])"),
    ("D", r"YYYY[-/. ]MM[-/. ]DD"),
    ("M", r"YYYY(?:~m|[-/ ])MM"),
    ("M", r"YYmMM"),
    ("M", r"YYYY:(?P<part>\d\d)"),
    ("Q", r"YYYY:(?P<part>[1-4])"),
    ("Q", r"YYYY[ \-:.](?P<roman>i{1,3}|iv)"),
    ("Q", r"QTR ?(?P<part>[1-4])~YY"),
    ("Q", r"(?P<part>[1-4])(?:st|nd|rd|th|\.)? ?QTR~YY"),
    ("Y", r"YYYY(?:y|a|-a1?)?"),
    ("M", r"YYYY~NAME"),
    ("M", r"NAME~YY"),
    ("M", r"m?MM[-/ ]YYYY"),
    ("M", r"(?P<part>\d\d)\.YYYY"),
    ("D", r"DD~NAME~YY"),
    ("D", r"NAME~DD[ ,\-/]+YY"),
    ("D", r"YYYY~NAME~DD"),
    ("D", r"DD\. ?MM\. ?YY"),  # nobody puts the month first with points
    ("D", r"(?P<either>)MM[-/]DD[-/]YY"),
    ("D", r"YYYY-?m(?P<part>\d\d)-?d(?P<day>\d\d)"),
    ("D", r"YYYY(?P<part>\d\d)(?P<day>\d\d)"),
    ("M", r"YYYY(?P<part>\d\d)"),
    ("W", r"YYYY~[wu]MM"),
)
_TIME = re.compile(r"[ t]\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|utc|[+-]\d\d:?\d\d)?$")
_FOOTNOTE = re.compile(r"(?: ?(?:[*†]+|\[[a-z0-9 ]{1,8}\]|\([a-z0-9]{1,2}\))| [pre])$")
_NUMERIC = re.compile(r"[\d]+(?:\.\d+)?")
_LAST_PART = {"Y": 1, "Q": 4, "M": 12, "D": 12, "W": 53}


@lru_cache(maxsize=1)
def _patterns() -> list[tuple[Frequency | Literal["W"], re.Pattern[str]]]:
    pieces = re.compile("|".join(_PIECES))
    return [
        (frequency, re.compile(pieces.sub(lambda piece: _PIECES[piece[0]], form)))
        for frequency, form in _FORMS
    ]


@lru_cache(maxsize=2**16)
def parse_label(text: str) -> Label | None:
    """The date that `text` spells, or None."""
    if not 4 <= len(text) <= 40:
        return None
    text = " ".join(text.casefold().replace("–", "-").split()).removeprefix("'")
    text = _TIME.sub("", _FOOTNOTE.sub("", text))
    for frequency, pattern in _patterns():
        if (found := pattern.fullmatch(text)) and (label := _label(frequency, found)):
            return label
    return None


def _label(frequency: Frequency | Literal["W"], found: re.Match[str]) -> Label | None:
    said = found.groupdict()
    if "name" in said:
        part = MONTHS.get(said["name"], 0)
    else:
        part = _ROMAN[said["roman"]] if "roman" in said else int(said.get("part", 1))
    day, swappable = int(said.get("day", 1)), "either" in said
    if not (1 <= day <= 31 and 1 <= part <= (31 if swappable else _LAST_PART[frequency])):
        return None
    numeric = bool(_NUMERIC.fullmatch(found[0]))
    return Label(frequency, int(said["year"]), part, day, swappable, numeric)
