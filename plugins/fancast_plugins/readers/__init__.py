"""Built-in readers of data files."""

from fancast import Reader, hookimpl
from fancast_plugins.readers.alfred import Alfred
from fancast_plugins.readers.boe import BankOfEngland
from fancast_plugins.readers.ecb import EcbPortal
from fancast_plugins.readers.eurostat import Eurostat
from fancast_plugins.readers.fred_md import FredMd
from fancast_plugins.readers.json_stat import JsonStat
from fancast_plugins.readers.ons import Ons
from fancast_plugins.readers.sdmx import Sdmx
from fancast_plugins.readers.ssb import StatBank
from fancast_plugins.readers.table import Table


@hookimpl
def fancast_readers() -> dict[str, type[Reader]]:
    return {
        "table": Table,
        "alfred": Alfred,
        "boe": BankOfEngland,
        "ecb": EcbPortal,
        "eurostat": Eurostat,
        "fred-md": FredMd,
        "json-stat": JsonStat,
        "ons": Ons,
        "sdmx": Sdmx,
        "ssb": StatBank,
    }
