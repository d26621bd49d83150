"""A finished round."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from fancast.base.arrays import Array
from fancast.base.errors import FancastError, spelling, suggest
from fancast.data.snapshot import Snapshot
from fancast.ensemble.fans import fan_table
from fancast.ensemble.mixture import Mixture
from fancast.ensemble.target import horizon_dates
from fancast.round.manifest import Manifest

if TYPE_CHECKING:
    import xarray as xr

    from fancast.analysis.decomposition import Split
    from fancast.analysis.gaps import GapInput
    from fancast.analysis.groups import Groups
    from fancast.analysis.policies import Comparison, PoliciesInput
    from fancast.plugins.loading import Data
    from fancast.plugins.scenarios import ScenarioInput
    from fancast.round.account import Account
    from fancast.round.events import Events
    from fancast.round.scenario_result import ScenarioResult
    from fancast.structural.simulation import Exercise

STAGES = ("ensemble", "unconditional", "conditional")


@dataclass(frozen=True, eq=False, repr=False)
class Round:
    """A forecast round. Use its methods and properties: its fields are not public."""

    manifest: Manifest
    registry: str
    data: Snapshot
    # By stage and variable: a density for each horizon, or draws of shape (draws, horizons).
    densities: dict[str, dict[str, Mixture | Array]]
    tables: dict[str, pd.DataFrame]
    live: Exercise | None = None  # of a round just run, which then need not rebuild it

    def __repr__(self) -> str:
        return f"<Round {self.origin}: {', '.join(self.variables)}>"

    @property
    def origin(self) -> pd.Period:
        return self.manifest.origin

    @property
    def variables(self) -> list[str]:
        return list(self.manifest.variables)

    @property
    def notes(self) -> list[str]:
        """Where hindsight entered, and what else a reader should know."""
        return list(self.manifest.notes)

    def stages(self, variable: str) -> list[str]:
        """The stages that forecast a variable, in order."""
        name = self.name_of(variable)
        return [stage for stage in STAGES if name in self.densities.get(stage, {})]

    def fan(self, variable: str, stage: str | None = None) -> pd.DataFrame:
        """The mean and the percentiles `p05` to `p95` by date, by default at the last stage."""
        return fan_table(self._density(variable, stage), horizon_dates(self.origin))

    def probability(
        self,
        variable: str,
        above: float | None = None,
        below: float | None = None,
        stage: str | None = None,
    ) -> pd.Series:
        """For each date, the probability of a value above one bound, below another, or between."""
        if above is None and below is None:
            raise FancastError("a probability needs `above`, `below` or both.")
        low, high = -np.inf if above is None else above, np.inf if below is None else below
        if low > high:
            raise FancastError(f"nothing is both above {above} and below {below}. Swap them.")
        density = self._density(variable, stage)
        if isinstance(density, Mixture):
            chances = density.cdf(np.array(float(high))) - density.cdf(np.array(float(low)))
        else:
            chances = ((density > low) & (density < high)).mean(axis=0)
        return pd.Series(chances, horizon_dates(self.origin), name=variable)

    def paths(self, stage: str | None = None) -> xr.Dataset:
        """The structural model's joint draws, each variable with dimensions `draw` and `date`."""
        import xarray as xr

        joint = [name for name in STAGES[1:] if name in self.densities]
        if not joint or stage not in (None, *joint):
            have = f"Choose from: {', '.join(joint)}." if joint else "Add a `dsge` to its registry."
            raise FancastError(f"the round has no joint paths for that stage. {have}")
        draws = self.densities[stage or joint[-1]]
        variables = {name: (("draw", "date"), values) for name, values in draws.items()}
        return xr.Dataset(variables, {"date": horizon_dates(self.origin)})

    def history(self, variable: str) -> pd.Series:
        """The variable's past, as it was known at the origin."""
        rows = self.tables["history"]
        rows = rows[rows.variable == self.name_of(variable)]
        dates = pd.PeriodIndex(rows.date, freq="Q", name="date")
        return pd.Series(rows.value.to_numpy(), dates, name=variable)

    def weights(self) -> pd.DataFrame:
        """Each model's weight `within` its ensemble, and that ensemble's weight `across` them."""
        return self.tables["weights"].copy()

    def failures(self) -> pd.DataFrame:
        """Each model that was dropped at an origin, with the cause."""
        return self.tables["failures"].copy()

    def decompose(
        self,
        variables: str | Sequence[str] = (),
        *,
        by: Split = "group",
        groups: Groups | None = None,
        rate: str | None = None,
        shock: str | None = None,
    ) -> pd.DataFrame:
        """`variable, date, source, value`. The sources add up to the history and the mean fan."""
        from fancast.analysis.decomposition import long_table, split
        from fancast.round.decomposing import listed, round_parts

        exercise = self.exercise()
        parts = split(exercise, by, groups, rate, shock)
        return long_table(round_parts(self, exercise, parts, listed(variables)))

    def account(
        self,
        earlier: Round,
        variables: str | Sequence[str] = (),
        *,
        by: Account = "group",
        groups: Groups | None = None,
    ) -> pd.DataFrame:
        """`variable, date, source, value`. The sources add up to the change in the mean."""
        from fancast.round.account import account
        from fancast.round.decomposing import listed

        return account(earlier, self, listed(variables), by, groups)

    def compare_policies(
        self, policies: PoliciesInput = None, variables: str | Sequence[str] = ()
    ) -> Comparison:
        """The central `paths` and their `losses`, with each policy taking over at the origin."""
        from fancast.round.decomposing import listed
        from fancast.round.policies import compare_from_origin

        exercise = self.exercise()
        reported = list(self.densities["unconditional"])
        return compare_from_origin(exercise, policies, listed(variables) or reported)

    def gaps(self, settings: GapInput = None) -> pd.DataFrame:
        """The model's output gap and three statistical estimates of it, by date."""
        from fancast.analysis.gaps import output_gaps

        return output_gaps(self.exercise(), settings)

    def events(self, events: Events | None = None) -> pd.DataFrame:
        """Each event's probability. By default those of the registry, which may list none."""
        if events is None:
            return self.tables.get("events", pd.DataFrame()).copy()
        from fancast.round.events import Paths, as_events, probabilities

        return probabilities(Paths(self), as_events(events))

    def scenario(
        self,
        scenario: ScenarioInput,
        variables: str | Sequence[str] = (),
        *,
        outturns: Round | Data | None = None,
    ) -> ScenarioResult:
        """From a file, its keys, or the name of an example or of one stored with the round.

        A later round or later data, as `outturns`, supply the paths that came true.
        """
        from fancast.round.decomposing import listed
        from fancast.round.scenario import find_and_run

        return find_and_run(self, scenario, listed(variables), outturns)

    def scenarios(self) -> dict[str, ScenarioResult]:
        """Those that the registry lists, by name."""
        from fancast.round.scenario_result import from_tables

        return from_tables(self.tables)

    def save(self, folder: str | os.PathLike[str], extras: Mapping[str, str] | None = None) -> None:
        """Store the round, with any further text files, in place of a round already there."""
        from fancast.round.store import save_round

        save_round(self, Path(folder), extras or {})

    def exercise(self) -> Exercise:
        """The structural forecast, rebuilt from what the round stored."""
        from fancast.round.structure import restore_exercise

        if self.manifest.structure is None:
            raise FancastError("the round has no DSGE model. Add a `dsge` to its registry.")
        if self.live is not None:
            return self.live
        ensemble = {n: d for n, d in self.densities["ensemble"].items() if isinstance(d, Mixture)}
        return restore_exercise(self.manifest, self.data, ensemble, self.tables["parameters"])

    def name_of(self, variable: str) -> str:
        """The round's own spelling of a variable's name."""
        if (name := spelling(variable, self.variables)) is None:
            cure = suggest(variable, self.variables)
            raise FancastError(f'the round has no variable "{variable}". {cure}')
        return name

    def _density(self, variable: str, stage: str | None) -> Mixture | Array:
        stages = self.stages(variable)
        if stage not in (None, *stages):
            raise FancastError(
                f'"{variable}" has no stage "{stage}". Choose from: {", ".join(stages)}.'
            )
        return self.densities[stage or stages[-1]][self.name_of(variable)]
