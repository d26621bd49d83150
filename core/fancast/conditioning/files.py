"""Conditions in a CSV file or a spreadsheet."""

from pathlib import Path

from pydantic import ValidationError

from fancast.base.document import explain
from fancast.conditioning.conditions import Condition
from fancast.data.tables import read_rows

_NUMBERS = ("value", "std", "lower", "upper", "shift", "widen", "skew")
_WORDS = ("from", "label")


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
    return tuple(conditions)
