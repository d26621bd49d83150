"""Which series each row of a long table belongs to."""

from collections import Counter

from fancast.data.tables.dates import is_date
from fancast_plugins.readers.columns import Columns
from fancast_plugins.readers.observations import Block


def find_keys(block: Block, columns: Columns) -> list[int]:
    """The columns of text that tell the series apart.

    A column counts only if it does so throughout: a note beside a date given twice does not.
    """
    keys = [] if columns.variable is None else [columns.variable]
    parts = [block.dates.frequencies.tolist(), block.dates.ordinals.tolist()]
    if block.vintages is not None:
        parts.append(block.vintages.ordinals.tolist())
    parts += [block.grid.column(key, block.rows) for key in keys]
    distinct = len(set(zip(*parts, strict=True)))
    for column in columns.others:
        if distinct == len(block.rows):
            break
        texts = block.grid.column(column, block.rows)
        with_it = len(set(zip(*parts, texts, strict=True)))
        if all(texts) and with_it - distinct > max(1, distinct // 10):
            keys.append(column)
            parts.append(texts)
            distinct = with_it
    if not keys and columns.long:
        keys = [one for one in columns.others if _is_constant(block, one)][:1]
    return keys


def _is_constant(block: Block, column: int) -> bool:
    texts = set(block.grid.column(column, block.rows))
    return len(texts) == 1 and "" not in texts and not any(map(is_date, texts))


def name_rows(block: Block, keys: list[int], variable: int | None) -> list[str]:
    parts = [block.grid.column(key, block.rows) for key in keys]
    if variable is not None and "" in parts[0]:
        row = block.rows[parts[0].index("")]
        raise block.grid.error(row, variable, "the series has no name. Fill it in.")
    return _in_one_case(block, [": ".join(texts) for texts in zip(*parts, strict=True)])


def _in_one_case(block: Block, names: list[str]) -> list[str]:
    """Names that differ only in case are one series, unless they share a date."""
    counts = Counter(names)
    usual = {name.casefold(): name for name, _ in reversed(counts.most_common())}
    if len(usual) == len(counts):
        return names
    vintages = (block.vintages or block.dates).ordinals.tolist()
    cells = set(zip(names, block.dates.ordinals.tolist(), vintages, strict=True))
    shared = Counter((name.casefold(), date, vintage) for name, date, vintage in cells)
    apart = {key[0] for key, count in shared.items() if count > 1}
    return [name if name.casefold() in apart else usual[name.casefold()] for name in names]
