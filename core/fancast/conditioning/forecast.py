"""A conditional forecast: its draws, its implied shocks, and what each judgement did."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from fancast.base.arrays import Array, BoolArray
from fancast.base.errors import FancastError, suggest, warn
from fancast.base.progress import progress
from fancast.conditioning import effects
from fancast.conditioning.batches import Batch
from fancast.conditioning.conditions import Condition
from fancast.conditioning.outlook import Outlook
from fancast.ensemble.fans import fan_table

ALL_JUDGEMENTS = "all"
REMAINDER = "spread and bounds"


@dataclass(frozen=True, eq=False, repr=False)
class Forecast:
    variables: list[str]
    dates: pd.PeriodIndex
    paths: dict[str, Array]  # by stage: (variable, draw, date), in published units
    shocks: pd.DataFrame  # the mean of each shock given the conditions, in standard deviations
    effects: pd.DataFrame  # variable, date, judgement, effect, alone
    plausibility: pd.DataFrame  # judgement, conditions, distance, p_value, largest_shock

    def __repr__(self) -> str:
        return f"<Forecast {self.dates[0]} to {self.dates[-1]}: {len(self.variables)} variables>"

    def draws(self, variable: str, stage: str | None = None) -> Array:
        """(draw, date), by default with the conditions."""
        if variable not in self.variables:
            raise FancastError(f'no variable "{variable}". {suggest(variable, self.variables)}')
        if stage not in (None, *self.paths):
            raise FancastError(f'no stage "{stage}". Choose from: {", ".join(self.paths)}.')
        return self.paths[stage or list(self.paths)[-1]][self.variables.index(variable)]

    def fan(self, variable: str, stage: str | None = None) -> pd.DataFrame:
        """The mean, the standard deviation and the percentiles `p05` to `p95`, by date."""
        draws = self.draws(variable, stage)
        table = fan_table(draws, self.dates)
        table.insert(1, "std", draws.std(axis=0))
        return table

    def table(self, stage: str | None = None) -> pd.DataFrame:
        """Every variable's fan."""
        fans = {variable: self.fan(variable, stage) for variable in self.variables}
        return pd.concat(fans, names=["variable"]).reset_index()


def summarise(
    batches: Iterable[Batch],
    outputs: Sequence[str],
    conditions: Sequence[Condition],
    draws: int,
    conditional: bool,
) -> Forecast:
    groups = effects.judgements(conditions)
    stages = ["unconditional", "conditional"][: 2 if conditional else 1]
    paths: dict[str, list[Array]] = {stage: [] for stage in stages}
    names: list[str] = []
    shocks, changes, sizes = [], [], []
    with progress("Simulating", draws) as advance:
        for batch in batches:
            names = names or _readable(batch.outlook, outputs)
            readouts = [batch.outlook.path(name) for name in names]
            for stage in stages:
                paths[stage].append(np.array([r.at(getattr(batch, stage)) for r in readouts]))
            projection, share = batch.outlook.projection, len(batch.conditional) / draws
            moved = effects.moves(batch, list(groups.values()))
            shocks.append(share * projection.by_shock(moved.whole))
            changes.append(share * np.array([effects.effects_on(r, moved) for r in readouts]))
            each = np.abs(np.vstack([moved.alone, moved.whole]))
            sizes.append(share * np.array([np.linalg.norm(each, axis=1), each.max(axis=1)]))
            free = batch.conditioner.free if batch.conditioner else np.zeros(0, bool)
            advance(len(batch.conditional))

    joined = {stage: np.concatenate(parts, axis=1) for stage, parts in paths.items()}
    dates = projection.dates[projection.dates >= projection.origin].rename("date")
    total = joined[stages[-1]].mean(axis=1) - joined["unconditional"].mean(axis=1)
    return Forecast(
        names,
        dates,
        joined,
        pd.DataFrame(np.sum(shocks, axis=0), projection.shock_dates, projection.shocks),
        _effects_table(np.sum(changes, axis=0), total, names, list(groups), dates),
        _plausibility_table(np.sum(sizes, axis=0), groups, free),
    )


def _readable(outlook: Outlook, outputs: Sequence[str]) -> list[str]:
    names = []
    for name in outputs:
        try:
            outlook.path(name)
            names.append(name)
        except FancastError as error:
            warn(f'"{name}" is left out: {error}')
    if not names:
        raise FancastError("no output can be forecast from these data. Add the missing series.")
    return names


def _effects_table(
    changes: Array, total: Array, variables: list[str], labels: list[str], dates: pd.PeriodIndex
) -> pd.DataFrame:
    """`effect` adds up to the change in the mean, which for a growth rate moves with the spread."""
    together, alone = changes.transpose(1, 0, 3, 2)
    remainder = total[..., None] - together.sum(axis=2, keepdims=True)
    if np.abs(remainder).max() > 1e-9:
        labels = [*labels, REMAINDER]
        together, alone = (np.dstack([parts, remainder]) for parts in (together, alone))
    index = pd.MultiIndex.from_product(
        [variables, dates.astype(str), labels], names=["variable", "date", "judgement"]
    )
    return pd.DataFrame({"effect": together.ravel(), "alone": alone.ravel()}, index).reset_index()


def _plausibility_table(
    sizes: Array, groups: dict[str, list[int]], free: BoolArray
) -> pd.DataFrame:
    """Under the model, the squared length of the shocks that q conditions need is χ²(q).

    Only the `free` ones count: the rest follow from them.
    """
    counts = [int(free[rows].sum()) for rows in groups.values()]
    table = pd.DataFrame(
        {
            "judgement": [*groups, ALL_JUDGEMENTS],
            "conditions": [*counts, sum(counts)],
            "distance": sizes[0],
        }
    )
    table["p_value"] = chdtrc(table.conditions.clip(lower=1), table.distance**2)
    table["largest_shock"] = sizes[1]
    return table if groups else table.iloc[:0]
