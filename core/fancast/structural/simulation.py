"""Unconditional and conditional draws of a structural model's outputs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial

import pandas as pd

from fancast.base.errors import FancastError
from fancast.conditioning.batches import Batch, draw_batches, shares
from fancast.conditioning.bound import Bound, Troubles
from fancast.conditioning.conditions import Judgement
from fancast.conditioning.forecast import Forecast, summarise
from fancast.conditioning.outlook import Outlook, expand_shocks
from fancast.data.snapshot import Snapshot
from fancast.dsge import Solution
from fancast.ensemble.mixture import Mixture
from fancast.ensemble.target import HORIZONS
from fancast.structural import outputs
from fancast.structural.bounding import lower_bound
from fancast.structural.data_options import about_sample_means, as_estimated
from fancast.structural.model import Dsge
from fancast.structural.observations import Observations, observe
from fancast.structural.projecting import project

MOST_HORIZONS = 80
_MOST_KEPT = 5_000_000


@dataclass(frozen=True, eq=False)
class SolvedBatch(Batch):
    solution: Solution


@dataclass(frozen=True, eq=False)
class Exercise:
    """Everything that decides a structural forecast. Change a field for a scenario."""

    dsge: Dsge
    data: Snapshot
    judgement: Judgement = field(default_factory=Judgement)
    ensemble: Mapping[str, Mixture] = field(default_factory=dict)
    # A row for each parameter vector. Parameters without a column keep the file's values.
    parameters: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(index=[0]))
    horizons: int = HORIZONS
    draws: int = 10_000
    seed: int = 0
    past: Solution | None = None  # the solution until the origin, if a scenario changes it there

    def __post_init__(self) -> None:
        if not 1 <= self.horizons <= MOST_HORIZONS:
            raise FancastError(
                f"a horizon of {self.horizons:,} quarters is outside the limits of 1 to "
                f"{MOST_HORIZONS}."
            )

    @property
    def dates(self) -> pd.PeriodIndex:
        return pd.period_range(self.data.origin, periods=self.horizons, name="date")

    @cached_property
    def observations(self) -> Observations:
        bound = self.judgement.lower_bound
        until = self.dates[-1] + (bound.quarters if bound else 0)
        return as_estimated(self.dsge.model, observe(self.dsge, self.data, until))

    @cached_property
    def solution(self) -> Solution:
        """At the mean of the parameter vectors."""
        return self._solve(self.parameters.mean())

    def outlook(self, solution: Solution) -> Outlook:
        frame = self.observations.frame
        projection = project(solution, frame, self.horizons, self.anticipation(), self.past)
        return outputs.outlook(self.dsge, self.observations, projection)

    def bound(self, solution: Solution) -> Bound | None:
        if (asked := self.judgement.lower_bound) is None:
            return None
        leads, observations = self.anticipation(), self.observations
        over = partial(project, solution, observations.frame, anticipation=leads, past=self.past)
        return lower_bound(asked, self.dsge, observations, solution, over, self.horizons, leads)

    def history(self) -> tuple[pd.DataFrame, list[str]]:
        return outputs.history(self.dsge, self.observations, self.solution)

    def batches(self) -> Iterator[SolvedBatch]:
        """A round asks again for its events and its report, so the last small set is kept."""
        normals = self.draws * self.horizons * len(self.dsge.model.shocks)
        plain = len(self.parameters) == 1 and self.judgement.lower_bound is None
        return iter(_kept(self)) if plain and normals <= _MOST_KEPT else self.fresh_batches()

    def fresh_batches(self) -> Iterator[SolvedBatch]:
        judgement, troubles = self.judgement, Troubles()
        densities = [one.density(self.ensemble, self.data.origin) for one in judgement.impose]
        for row, draws in enumerate(shares(self.draws, len(self.parameters))):
            solution = self._solve(self.parameters.iloc[row])
            outlook = self.outlook(solution)
            conditioner = outlook.conditioner(judgement, densities) if densities else None
            batches = draw_batches(outlook, conditioner, draws, self.seed, row)
            if bound := self.bound(solution):
                batches = bound.apply(batches, judgement, densities, troubles)
            for batch in batches:
                yield SolvedBatch(**vars(batch), solution=solution)
        troubles.report()

    def simulate(self) -> Forecast:
        """Without conditions there is no conditional stage."""
        conditions, names = self.judgement.impose, list(self.dsge.outputs)
        return summarise(self.batches(), names, conditions, self.draws, bool(conditions))

    def _solve(self, parameters: pd.Series) -> Solution:
        model = self.dsge.model
        solution = model.solve(parameters.to_dict()) if len(parameters) else self.dsge.solution
        return about_sample_means(model, solution, self.observations)

    def anticipation(self) -> dict[str, int]:
        shocks, groups = self.dsge.model.shocks, self.dsge.declaration.shock_groups
        if isinstance(asked := self.judgement.anticipate, int):
            return dict.fromkeys(shocks, asked)
        return {
            one: n for name, n in asked.items() for one in expand_shocks([name], shocks, groups)
        }


@lru_cache(maxsize=1)
def _kept(exercise: Exercise) -> list[SolvedBatch]:
    batches = list(exercise.fresh_batches())
    for batch in batches:
        batch.unconditional.flags.writeable = batch.conditional.flags.writeable = False
    return batches
