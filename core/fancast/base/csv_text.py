"""A table as CSV for people's spreadsheets. Text in it is never taken for a formula."""

import pandas as pd

_FORMULA_START = ("=", "+", "-", "@", "\t", "\r")


def as_csv(table: pd.DataFrame) -> str:
    """CSV has no types, so text that looks like a formula gets the customary apostrophe."""
    table = flat(table).rename(columns=_defused)
    for position, dtype in enumerate(table.dtypes):
        if dtype.kind == "O":
            table.isetitem(position, table.iloc[:, position].map(_defused))
    return table.to_csv(index=False, lineterminator="\n")


def flat(table: pd.DataFrame) -> pd.DataFrame:
    """A named index becomes the first columns."""
    return table.reset_index(drop=not any(table.index.names))


def _defused(value: object) -> object:
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_START) else value
