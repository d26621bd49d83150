"""Built-in forecasters."""

from fancast import Forecaster, hookimpl
from fancast_plugins.forecasters.bvar import Bvar
from fancast_plugins.forecasters.factor import Factor
from fancast_plugins.forecasters.random_walk import RandomWalk
from fancast_plugins.forecasters.var import Ar, Var


@hookimpl
def fancast_forecasters() -> dict[str, type[Forecaster]]:
    return {
        "ar": Ar,
        "var": Var,
        "bvar": Bvar,
        "factor": Factor,
        "random-walk": RandomWalk,
    }
