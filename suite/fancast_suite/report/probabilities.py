"""The section on probabilities: of the registry's events, and of ranges of each target."""

from itertools import pairwise

import pandas as pd
from matplotlib.ticker import MaxNLocator

from fancast import Round
from fancast_suite.report.page import percent
from fancast_suite.report.sections import (
    TABLE_HORIZONS,
    Section,
    Table,
    targets_of,
    title_of,
    unit_of,
)


def probabilities(result: Round) -> Section:
    tables = [_ranges(result, name) for name in targets_of(result)]
    if len(events := result.events()):
        rows = pd.DataFrame({"Event": events.title, "Probability": events.probability.map(percent)})
        tables.insert(0, Table(rows.set_index("Event"), "From the joint paths"))
    return Section("probabilities", "Probabilities", tables)


def _ranges(result: Round, variable: str) -> Table:
    """The chance of each range between round numbers."""
    fan = result.fan(variable)
    edges = _edges(fan)
    spans: dict[str, tuple[float | None, float | None]] = {f"Below {edges[0]:g}": (None, edges[0])}
    spans |= {f"{a:g} to {b:g}": (a, b) for a, b in pairwise(edges)}
    spans |= {f"Above {edges[-1]:g}": (edges[-1], None)}
    chances = pd.DataFrame(
        {
            name.replace("-", "−"): result.probability(variable, *span).iloc[TABLE_HORIZONS]
            for name, span in reversed(spans.items())
        }
    ).T.rename_axis(index=unit_of(result, variable))
    return Table(chances.map(percent).rename(columns=str), title_of(result, variable))


def _edges(fan: pd.DataFrame) -> list[float]:
    locator = MaxNLocator(6, steps=[1, 2, 5, 10])
    return [float(f"{x:z.10g}") for x in locator.tick_values(fan["p20"].min(), fan["p80"].max())]
