"""Built-in data sources."""

from fancast import Source, hookimpl
from fancast_plugins.sources.uk_real_time import UkRealTime


@hookimpl
def fancast_sources() -> dict[str, type[Source]]:
    return {"uk-real-time": UkRealTime}
