"""Built-in data sources."""

from fancast import Source, hookimpl
from fancast_plugins.sources.sdmx_services import SdmxDownload
from fancast_plugins.sources.st_louis import AlfredDownload, FredDownload
from fancast_plugins.sources.statistics_norway import StatBankDownload
from fancast_plugins.sources.uk_real_time import UkRealTime
from fancast_plugins.sources.uk_services import BankOfEnglandDownload, OnsDownload


@hookimpl
def fancast_sources() -> dict[str, type[Source]]:
    return {
        "uk-real-time": UkRealTime,
        "alfred": AlfredDownload,
        "boe": BankOfEnglandDownload,
        "fred": FredDownload,
        "ons": OnsDownload,
        "sdmx": SdmxDownload,
        "ssb": StatBankDownload,
    }
