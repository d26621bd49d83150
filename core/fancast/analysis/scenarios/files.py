"""A scenario in YAML or in a spreadsheet."""

from pathlib import Path
from typing import Any

from fancast.analysis.scenarios.schema import Change, Scenario
from fancast.base.document import Document, validated
from fancast.base.errors import FancastError
from fancast.conditioning.conditions import Condition
from fancast.data.tables import Row, read_rows

_KEYS = {"value": "parameters", "multiply": "multiply"}
_CONDITION = ("value", "std", "lower", "upper")
_COLUMNS = ("stage", "parameter", "date", "change", *_CONDITION, "multiply", "shocks")


def read_scenario(path: Path) -> Scenario:
    """A table has a row for each quarter of a variable, and one for each parameter."""
    if path.suffix.lower() in (".yaml", ".yml"):
        document = Document.read(path)
        return document.validate(Scenario, document.content)
    stages: dict[str, dict[str, Any]] = {}
    for row in read_rows(path, required=["variable"], optional=_COLUMNS):
        # A blank cell continues the stage above it.
        title = row.text("stage") if row.has("stage") else next(reversed(stages), "stage 1")
        _add(row, stages.setdefault(title, {"title": title}))
    return validated(Scenario, {"stages": list(stages.values())}, str(path))


def _add(row: Row, stage: dict[str, Any]) -> None:
    numbers = {
        name: number
        for name in ("change", "multiply", *_CONDITION)
        if (number := row.optional_number(name)) is not None
    }
    if row.has("shocks"):
        named = [name.strip() for name in row.text("shocks").replace(";", ",").split(",")]
        stage["shocks"] = list(dict.fromkeys([*stage.get("shocks", ()), *filter(None, named)]))
    if row.has("parameter"):
        _add_parameter(row, numbers, stage)
        return
    where = {"variable": row.text("variable"), "date": row.quarter_or_year("date")}
    if "multiply" in numbers or ("change" in numbers and len(numbers) > 1):
        raise row.error("a variable takes a change, or else a value or bounds. Keep one.")
    try:
        if "change" in numbers:
            change = validated(Change, where | {"by": numbers["change"]})
            stage.setdefault("change", []).append(change)
        else:
            stage.setdefault("impose", []).append(validated(Condition, where | numbers))
    except FancastError as error:
        raise row.error(str(error), "variable") from None


def _add_parameter(row: Row, numbers: dict[str, float], stage: dict[str, Any]) -> None:
    if row.has("variable") or row.has("date") or set(numbers) not in ({"value"}, {"multiply"}):
        raise row.error(
            "a parameter takes either a value or a multiple, from the origin on. "
            "Clear its other cells.",
            "parameter",
        )
    [(column, number)] = numbers.items()
    values, name = stage.setdefault(_KEYS[column], {}), row.text("parameter")
    if name in values:
        raise row.error(f'a second row for "{name}" in this stage. Keep one.', "parameter")
    values[name] = number
