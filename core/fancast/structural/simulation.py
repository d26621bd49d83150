"""Unconditional and conditional draws of a structural model's outputs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from fancast.base.arrays import Array, random_stream
from fancast.base.errors import FancastError, warn
from fancast.base.progress import progress
from fancast.conditioning.conditions import Judgement
from fancast.conditioning.outlook import Outlook, expand_shocks
from fancast.conditioning.routine import Conditioner, antithetic
from fancast.data.snapshot import Snapshot
from fancast.dsge import Solution
from fancast.ensemble.mixture import Mixture
from fancast.ensemble.target import HORIZONS
from fancast.structural import outputs
from fancast.structural.model import Dsge
from fancast.structural.observations import Observations, observe
from fancast.structural.projecting import project

MOST_DRAWS = 200_000
MOST_HORIZONS = 80
_NORMALS_AT_ONCE = 10_000_000


@dataclass(frozen=True, eq=False)
class Batch:
    """Draws of the standard normals behind the forecast, at one parameter vector."""

    solution: Solution
    outlook: Outlook
    conditioner: Conditioner | None
    unconditional: Array  # (draws, z)
    conditional: Array  # the same draws, moved to meet the conditions


@dataclass(frozen=True, eq=False)
class Simulation:
    variables: list[str]
    paths: dict[str, Array]  # by stage: (variable, draw, date), in published units
    shocks: pd.DataFrame  # the mean of each shock given the conditions, in standard deviations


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

    def __post_init__(self) -> None:
        for name, most in (("horizons", MOST_HORIZONS), ("draws", MOST_DRAWS)):
            if not 1 <= (asked := getattr(self, name)) <= most:
                raise FancastError(f"{asked:,} {name} are outside the limits of 1 to {most:,}.")

    @property
    def dates(self) -> pd.PeriodIndex:
        return pd.period_range(self.data.origin, periods=self.horizons, name="date")

    @cached_property
    def observations(self) -> Observations:
        return observe(self.dsge, self.data, self.dates[-1])

    @cached_property
    def solution(self) -> Solution:
        """At the mean of the parameter vectors."""
        return self._solve(self.parameters.mean())

    def outlook(self, solution: Solution) -> Outlook:
        frame = self.observations.frame
        projection = project(solution, frame, self.horizons, self._anticipation())
        return outputs.outlook(self.dsge, self.observations, projection)

    def history(self) -> tuple[pd.DataFrame, list[str]]:
        return outputs.history(self.dsge, self.observations, self.solution)

    def batches(self) -> Iterator[Batch]:
        origin, judgement = self.data.origin, self.judgement
        densities = [one.density(self.ensemble, origin) for one in judgement.impose]
        for row, share in enumerate(_shares(self.draws, len(self.parameters))):
            solution = self._solve(self.parameters.iloc[row])
            outlook = self.outlook(solution)
            conditioner = outlook.conditioner(judgement, densities) if densities else None
            size, unknowns = outlook.projection.size, outlook.projection.unknowns
            for part, draws in enumerate(_shares(share, 1 + share * size // _NORMALS_AT_ONCE)):
                rng = random_stream(self.seed, origin, "simulation", row, part)
                # Shocks come first, so that they are the same whatever is unknown about the start.
                shocks = antithetic(draws, size - unknowns, rng)
                normals = np.hstack([antithetic(draws, unknowns, rng), shocks])
                moved = conditioner.impose(normals, unknowns, rng) if conditioner else normals
                yield Batch(solution, outlook, conditioner, normals, moved)

    def simulate(self) -> Simulation:
        """Without conditions there is no conditional stage."""
        stages = ["unconditional", "conditional"][: 2 if self.judgement.impose else 1]
        paths: dict[str, list[Array]] = {stage: [] for stage in stages}
        names: list[str] = []
        shocks = []
        with progress("Simulating", self.draws) as advance:
            for batch in self.batches():
                names = names or self._readable(batch.outlook)
                readouts = [batch.outlook.path(name) for name in names]
                for stage in stages:
                    paths[stage].append(np.array([r.at(getattr(batch, stage)) for r in readouts]))
                projection = batch.outlook.projection
                shocks.append(projection.by_shock(batch.conditional.sum(axis=0)) / self.draws)
                advance(len(batch.conditional))
        means = pd.DataFrame(np.sum(shocks, axis=0), projection.shock_dates, projection.shocks)
        return Simulation(names, {s: np.concatenate(paths[s], axis=1) for s in stages}, means)

    def _solve(self, parameters: pd.Series) -> Solution:
        return (
            self.dsge.model.solve(parameters.to_dict()) if len(parameters) else self.dsge.solution
        )

    def _anticipation(self) -> dict[str, int]:
        shocks, groups = self.dsge.model.shocks, self.dsge.declaration.shock_groups
        if isinstance(asked := self.judgement.anticipate, int):
            return dict.fromkeys(shocks, asked)
        return {
            one: n for name, n in asked.items() for one in expand_shocks([name], shocks, groups)
        }

    def _readable(self, outlook: Outlook) -> list[str]:
        names = []
        for name in self.dsge.outputs:
            try:
                outlook.path(name)
                names.append(name)
            except FancastError as error:
                warn(f'{self.dsge.name}: "{name}" is left out: {error}')
        return names


def _shares(draws: int, parts: int) -> list[int]:
    """As equal as whole antithetic pairs allow."""
    pairs = np.diff(np.linspace(0, draws // 2, parts + 1).round().astype(int))
    shares = (2 * pairs).tolist()
    shares[0] += draws % 2
    return [share for share in shares if share]
