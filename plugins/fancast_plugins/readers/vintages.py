"""Tables with a column for each vintage: ALFRED's, the Philadelphia Fed's, and home-made ones."""

import re
from collections.abc import Iterator

from fancast.data.tables import TableOptions
from fancast.data.tables.dates import Dates, is_plainly_date, parse_dates
from fancast.data.tables.labels import parse_label
from fancast_plugins.readers.observations import Block, Observations

_ALFRED = re.compile(r"(.+)[_ ]((?:19|20)\d{6})")
_PHILADELPHIA = re.compile(r"([a-z]\w*?)(\d\d(?:q[1-4]|m\d\d?))", re.IGNORECASE)
_SUFFIXED = re.compile(r"(.*?)[ _]?((?:19|20)\d\d[ _-]?(?:q[1-4]|m\d\d?|-\d\d(?:-\d\d)?))", re.I)
# "to_2009q3" is named after its last observation, and was published in the period after it.
_LAST_OBSERVATION = ("to", "through", "until")
_NO_NAME = ("", "v", "vintage", "as_of", "as of", *_LAST_OBSERVATION)


def split_vintage(heading: str) -> tuple[str, str] | None:
    """A heading as the name of a series, which may be empty, and the date of a vintage."""
    if is_plainly_date(heading):
        return "", heading
    for pattern in (_ALFRED, _SUFFIXED, _PHILADELPHIA):
        if len(heading) < 200 and (found := pattern.fullmatch(heading)) and parse_label(found[2]):
            return found[1], found[2]
    return None


def are_vintages(headings: list[str]) -> bool:
    """Whether every column is a vintage. One dated name alone is not enough, unless ALFRED's."""
    splits = [split for heading in headings if (split := split_vintage(heading))]
    if not headings or len(splits) < len(headings):
        return False
    repeated = len({name.casefold() for name, _ in splits}) < len(splits)
    return repeated or all(_ALFRED.fullmatch(heading) for heading in headings)


def read_vintages(
    block: Block, header: int, headings: list[str], options: TableOptions
) -> Iterator[Observations]:
    grid = block.grid
    splits = [split_vintage(heading) or ("", heading) for heading in headings]
    texts = [text for _, text in splits]
    vintages = parse_dates(
        texts,
        lambda text, why: grid.error(header, block.columns[texts.index(text)], why),
        options.dates,
    )
    groups: dict[str, list[int]] = {}
    for position, (name, _) in enumerate(splits):
        groups.setdefault(name.casefold(), []).append(position)
    for key, positions in groups.items():
        name = splits[positions[0]][0]
        if key in _NO_NAME:
            name = re.sub(r"[ _-]?vintages?$", "", grid.path.stem, flags=re.I) or grid.path.stem
        delay = int(key in _LAST_OBSERVATION)
        dates = Dates(vintages.frequencies[positions], vintages.ordinals[positions] + delay)
        yield block.stacked(name, positions, dates)
