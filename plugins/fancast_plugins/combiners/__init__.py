"""Built-in combiners."""

from fancast import Combiner, hookimpl
from fancast_plugins.combiners.scores import Best, Equal, InverseCrps, InverseMse, LogScore
from fancast_plugins.combiners.stacking import Stacking


@hookimpl
def fancast_combiners() -> dict[str, type[Combiner]]:
    return {
        "log-score": LogScore,
        "inverse-mse": InverseMse,
        "crps": InverseCrps,
        "stacking": Stacking,
        "best": Best,
        "equal": Equal,
    }
