"""Built-in forecasters."""

from fancast import Forecaster, hookimpl
from fancast_plugins.forecasters.arima import Arima
from fancast_plugins.forecasters.bvar import Bvar
from fancast_plugins.forecasters.dynamic_factor import DynamicFactor
from fancast_plugins.forecasters.factor import Factor
from fancast_plugins.forecasters.indicators import Bridge, Components, MonthlyVar
from fancast_plugins.forecasters.midas import Midas
from fancast_plugins.forecasters.outside import Outside
from fancast_plugins.forecasters.random_walk import RandomWalk
from fancast_plugins.forecasters.structural import DsgeMember
from fancast_plugins.forecasters.sv_bvar import SvBvar
from fancast_plugins.forecasters.term_structure import TermStructure
from fancast_plugins.forecasters.uc_sv import UcSv
from fancast_plugins.forecasters.var import Ar, Var
from fancast_plugins.forecasters.vecm import Vecm


@hookimpl
def fancast_forecasters() -> dict[str, type[Forecaster]]:
    return {
        "ar": Ar,
        "arima": Arima,
        "bridge": Bridge,
        "bvar": Bvar,
        "components": Components,
        "dsge": DsgeMember,
        "dynamic-factor": DynamicFactor,
        "factor": Factor,
        "midas": Midas,
        "monthly-var": MonthlyVar,
        "outside": Outside,
        "random-walk": RandomWalk,
        "sv-bvar": SvBvar,
        "term-structure": TermStructure,
        "uc-sv": UcSv,
        "var": Var,
        "vecm": Vecm,
    }
