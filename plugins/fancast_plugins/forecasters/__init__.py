"""Built-in forecasters."""

from fancast import Forecaster, hookimpl
from fancast_plugins.forecasters.bvar import Bvar
from fancast_plugins.forecasters.factor import Factor
from fancast_plugins.forecasters.random_walk import RandomWalk
from fancast_plugins.forecasters.sv_bvar import SvBvar
from fancast_plugins.forecasters.uc_sv import UcSv
from fancast_plugins.forecasters.var import Ar, Var
from fancast_plugins.forecasters.vecm import Vecm


@hookimpl
def fancast_forecasters() -> dict[str, type[Forecaster]]:
    return {
        "ar": Ar,
        "var": Var,
        "bvar": Bvar,
        "sv-bvar": SvBvar,
        "uc-sv": UcSv,
        "vecm": Vecm,
        "factor": Factor,
        "random-walk": RandomWalk,
    }
