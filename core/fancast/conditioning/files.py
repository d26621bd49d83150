"""Conditions in a CSV file, a spreadsheet or YAML."""

from pathlib import Path

from pydantic import ValidationError

from fancast.base.document import Document, explain
from fancast.base.errors import FancastError
from fancast.conditioning.conditions import MOST_CONDITIONS, Condition, Judgement
from fancast.data.tables import read_rows

_NUMBERS = ("value", "std", "lower", "upper", "shift", "widen", "skew")
_WORDS = ("from", "label")


def read_judgement(path: Path) -> Judgement:
    """From a table of conditions, or from YAML, which can also say how they are met."""
    if path.suffix.lower() not in (".yaml", ".yml"):
        return Judgement(impose=read_conditions(path))
    document = Document.read(path)
    if isinstance(document.content, list):
        return document.validate(Judgement, {"impose": document.content})
    return document.validate(Judgement, document.content)


def read_conditions(path: Path) -> tuple[Condition, ...]:
    conditions = []
    for row in read_rows(path, required=["variable", "date"], optional=[*_NUMBERS, *_WORDS]):
        fields: dict[str, object] = {"variable": row.text("variable"), "date": row.date("date")}
        fields |= {name: n for name in _NUMBERS if (n := row.optional_number(name)) is not None}
        fields |= {name: row.text(name) for name in _WORDS if row.has(name)}
        try:
            conditions.append(Condition.model_validate(fields))
        except ValidationError as error:
            raise row.error(explain(error.errors()[0], Condition), "variable") from None
    if len(conditions) > MOST_CONDITIONS:
        raise FancastError(f"{path}: over the limit of {MOST_CONDITIONS:,} conditions. Drop some.")
    return tuple(conditions)
