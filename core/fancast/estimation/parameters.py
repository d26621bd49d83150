"""Parameter values from a table."""

from pathlib import Path

from fancast.base.errors import FancastError
from fancast.data.tables import read_rows
from fancast.dsge import Model


def read_parameters(path: Path, model: Model) -> dict[str, float]:
    """The columns `parameter` and `value`, under the model's own names."""
    values: dict[str, float] = {}
    for row in read_rows(path, required=["parameter", "value"], others=True):
        given = row.text("parameter")
        try:
            name = model.parameter_name(given)
        except FancastError as error:
            raise row.error(str(error), "parameter") from None
        if name in values:
            raise row.error(f'"{name}" is given twice. Keep one.', "parameter")
        values[name] = row.number("value")
    return values
