"""Built-in readers of data files."""

from fancast import Reader, hookimpl
from fancast_plugins.readers.table import Table


@hookimpl
def fancast_readers() -> dict[str, type[Reader]]:
    return {"table": Table}
