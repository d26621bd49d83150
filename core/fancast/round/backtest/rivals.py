"""Other people's point forecasts, from the sources that keep them."""

from collections.abc import Mapping

import pandas as pd

from fancast.analysis.evaluation.outturns import measured_forecasts
from fancast.base.errors import suggest
from fancast.ensemble.target import HORIZONS
from fancast.registry import Registry
from fancast.round.backtest.variables import Scored


def rival_forecasts(
    registry: Registry, variables: Mapping[str, Scored], origins: pd.PeriodIndex
) -> list[pd.DataFrame]:
    """Tables of `source, variable, origin, horizon, date, mean, outturn`."""
    names = list(registry.schema.backtest.rivals)
    sources = registry.sources.values() if names else ()
    offered = [(one, levels) for one in sources if (levels := one.forecasts()) is not None]
    known = {name for _, levels in offered for name in levels.source.unique()}
    for name in names:
        if name not in known:
            message = f'backtest: no source under `data` has forecasts by "{name}". '
            raise registry.document.error(("backtest", "rivals"), message + suggest(name, known))

    tables = []
    for source, levels in offered:
        own = source.load()
        levels = levels[levels.source.isin(names) & levels.origin.isin(origins)]
        for variable, scored in variables.items():
            series = scored.series
            rows = levels[levels.variable.str.casefold() == series.name.casefold()]
            # A series that the user replaced is not the one that they forecast.
            if len(rows) and series.name in own and own[series.name].source == series.source:
                table = measured_forecasts(rows, series, scored.target.measure)
                table = table[table.horizon < HORIZONS].assign(variable=variable)
                tables.append(table.join(scored.outturns, on="date"))
    return [table[table.source == name] for name in names for table in tables]
