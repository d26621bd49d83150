"""Built-in combiners."""

from fancast import Combiner, hookimpl
from fancast_plugins.combiners.scores import Equal, InverseMse, LogScore


@hookimpl
def fancast_combiners() -> dict[str, type[Combiner]]:
    return {"log-score": LogScore, "inverse-mse": InverseMse, "equal": Equal}
