"""Conditions in a CSV file, a spreadsheet or YAML."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd
from pydantic import ValidationError

from fancast.base.document import Document, explain, validated
from fancast.base.errors import FancastError
from fancast.conditioning.conditions import MOST_CONDITIONS, Condition, Judgement
from fancast.data.tables import read_rows

Conditions: TypeAlias = (
    str | os.PathLike[str] | pd.DataFrame | Mapping[str, Any] | Sequence[Mapping[str, Any]] | None
)

_NUMBERS = ("value", "std", "lower", "upper", "shift", "widen", "skew")
_WORDS = ("from", "label")


def as_judgement(conditions: Conditions, **settings: object) -> Judgement:
    """From a file, a table, a list of conditions or a whole judgement.

    Settings that are not None take the place of its own.
    """
    said: dict[str, object]
    if isinstance(conditions, str | os.PathLike):
        said = dict(read_judgement(Path(conditions)))
    elif isinstance(conditions, pd.DataFrame):
        said = {"impose": [row.dropna().to_dict() for _, row in conditions.iterrows()]}
    elif isinstance(conditions, Mapping):
        said = dict(conditions)
    else:
        said = {"impose": list(conditions or ())}
    given = {name: value for name, value in settings.items() if value is not None}
    return validated(Judgement, said | given, "conditions")


def read_judgement(path: Path) -> Judgement:
    """From a table of conditions, or from YAML, which can also say how they are met."""
    if path.suffix.lower() not in (".yaml", ".yml"):
        return Judgement(impose=read_conditions(path))
    document = Document.read(path)
    listed = isinstance(document.content, list)
    said = document.validate(
        Judgement, {"impose": document.content} if listed else document.content
    )
    return said.model_copy(update={"impose": tuple(one.read_at(path.name) for one in said.impose)})


def read_conditions(path: Path) -> tuple[Condition, ...]:
    conditions = []
    for row in read_rows(path, required=["variable", "date"], optional=[*_NUMBERS, *_WORDS]):
        fields: dict[str, object] = {"variable": row.text("variable")}
        fields["date"] = row.quarter_or_year("date")
        fields |= {name: n for name in _NUMBERS if (n := row.optional_number(name)) is not None}
        if row.has("from"):
            fields["from"] = row.text("from").casefold()
        if row.has("label"):
            fields["label"] = row.text("label")
        try:
            conditions.append(Condition.model_validate(fields).read_at(f"{path.name}:{row.line}"))
        except ValidationError as error:
            raise row.error(explain(error.errors()[0], Condition), "variable") from None
    if len(conditions) > MOST_CONDITIONS:
        raise FancastError(f"{path}: over the limit of {MOST_CONDITIONS:,} conditions. Drop some.")
    return tuple(conditions)
