"""A DSGE model with its declaration."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from fancast.base.document import Document, Place
from fancast.base.errors import FancastError, suggest, warn
from fancast.data.dataset import Dataset
from fancast.data.snapshot import Snapshot
from fancast.data.transforms.derived import derive_dataset
from fancast.data.transforms.recipes import ingredients
from fancast.dsge import Model, Solution, read_mod
from fancast.dsge.loading import for_estimation
from fancast.ensemble.target import HORIZONS, Target
from fancast.structural.declaration import Declaration, Observable, Output, read_declaration
from fancast.structural.policy import PolicyInput, as_policy, model_under

if TYPE_CHECKING:
    from fancast.conditioning.files import Conditions
    from fancast.conditioning.forecast import Forecast
    from fancast.estimation import Posterior


@dataclass(frozen=True, eq=False)
class Dsge:
    name: str
    model: Model
    declaration: Declaration

    @classmethod
    def read(cls, path: Path) -> Dsge:
        """From a YAML declaration, or from a bare `.mod` file, which then declares nothing."""
        if path.suffix.lower() not in (".yaml", ".yml"):
            model = read_mod(path)
            return cls(path.stem, model, Declaration(mod=path, shock_groups={**model.shock_groups}))
        document = Document.read(path)
        declaration = read_declaration(document)
        dsge = cls(path.stem, read_mod(declaration.mod, declaration.defines), declaration)
        for place, message in dsge._faults():
            raise document.error(place, message)
        try:
            return dsge.as_declared()
        except FancastError as error:
            raise document.error(("policy",), str(error)) from None

    def under(self, policy: PolicyInput) -> Dsge:
        """With another monetary policy: "commitment", "discretion", a YAML file or its keys."""
        asked = as_policy(policy)
        variables = asked.variables.over(self.declaration.policy.variables)
        asked = asked.model_copy(update={"variables": variables})
        declaration = self.declaration.model_copy(update={"policy": asked})
        return replace(self, model=model_under(self.model, asked), declaration=declaration)

    def as_declared(self) -> Dsge:
        """A model fresh from its file, under the policy in its declaration."""
        policy = self.declaration.policy
        return self if policy.is_the_models_own else self.under(policy)

    @property
    def observables(self) -> dict[str, Observable]:
        """Each of the file's `varobs`. One that is not declared is the series of its own name."""
        declared = self.declaration.observables
        return {
            name: declared.get(name, Observable(series=name)) for name in self.model.observables
        }

    @property
    def outputs(self) -> dict[str, Output]:
        """What a forecast reports: every variable, unless the declaration chooses."""
        names = self.model.long_names
        every = {
            name: Output(variable=name, title=names.get(name)) for name in self.model.variables
        }
        return self.declaration.outputs or every

    @cached_property
    def solution(self) -> Solution:
        """At the file's own parameters."""
        return self.model.solve()

    def published_series(self, observables: Iterable[str]) -> list[str]:
        """The series from which these observables are made."""
        chosen = [self.observables[name] for name in observables]
        named = [one.series for one in chosen]
        named += [name for one in chosen for step in one.steps for name in step.inputs()]
        recipes = self.declaration.derive
        return list(dict.fromkeys(part for name in named for part in ingredients(name, recipes)))

    def snapshot(self, data: Dataset, origin: pd.Period | None = None) -> Snapshot:
        """The data known at `origin`: by default the latest, just after the model's series end."""
        from fancast.structural.observations import require_quarters

        require_quarters(self, data)
        if origin is not None:
            return Snapshot.take(data, origin)
        names = [*(one.series for one in self.observables.values()), *self.observables]
        if not names:
            raise FancastError(f"{self.name} has no observables. List them in `varobs`.")
        derived = derive_dataset(data, self.declaration.derive)
        if not any(name in derived for name in names):
            published = ", ".join(self.published_series(self.observables))
            other = f", or the series behind them: {published}" * bool(self.declaration.observables)
            raise FancastError(
                f"{self.name}: the data have none of its observables. "
                f"Add {', '.join(self.observables)}{other}."
            )
        try:
            return Snapshot.latest(derived, list(dict.fromkeys(names)))
        except FancastError as error:
            raise FancastError(f"{self.name}: {error}") from None

    def observe(
        self,
        data: Dataset,
        origin: pd.Period | None = None,
        first: pd.Period | None = None,
        last: pd.Period | None = None,
    ) -> pd.DataFrame:
        """The observables from `first` to `last`, made from what was published by `origin`."""
        from fancast.structural.observations import observe, sampled

        snapshot = self.snapshot(data, origin)
        if last is not None:
            snapshot = replace(snapshot, origin=min(snapshot.origin, last + 1))
        observations = observe(sampled(self, snapshot, first), snapshot)
        if absent := observations.absent:
            lacking = [name for name in self.published_series(absent) if name not in snapshot]
            lacking = [name for name in lacking if name not in absent]
            cure = f" To make them, add: {', '.join(lacking)}." if lacking else ""
            warn(
                f"{self.name}: the data lack {', '.join(absent)}, which are treated as missing "
                f"values.{cure}"
            )
        return observations.frame

    def steps(self, data: Dataset, name: str, origin: pd.Period | None = None) -> pd.DataFrame:
        """A series on its way to an observable: `step, date, value, removed`.

        `name` is the observable's, its series', or that of an output which reports it.
        """
        from fancast.structural.steps import trace_steps

        return trace_steps(self, self.snapshot(data, origin), name)

    def posterior(self, frame: pd.DataFrame, presample: int | None = None) -> Posterior:
        """The log posterior, given a frame with a PeriodIndex and a column for each observable."""
        from fancast.estimation import Posterior

        own = self.declaration.policy.is_the_models_own  # any other is not in the text
        return Posterior(for_estimation(self.model) if own else self.model, frame, presample)

    def forecast(
        self,
        data: Dataset | pd.DataFrame,
        conditions: Conditions = None,
        *,
        horizon: int = HORIZONS,
        draws: int = 10_000,
        seed: int = 0,
        parameters: Mapping[str, float] | None = None,
    ) -> Forecast:
        """The `horizon` quarters after the data, given any conditions."""
        from fancast.conditioning.files import as_judgement
        from fancast.structural.forecasting import exercise_on

        if not isinstance(data, Dataset | pd.DataFrame):
            raise FancastError("the data are not a frame. Read a file with `fancast.read_data`.")
        dataset = data if isinstance(data, Dataset) else Dataset.from_frame(data)
        judgement = as_judgement(conditions)
        return exercise_on(
            self, dataset, judgement, parameters or {}, horizon, draws, seed
        ).simulate()

    def adapted(
        self, series: Mapping[str, str], targets: Mapping[str, Target], first: pd.Period | None
    ) -> Dsge:
        """With other series behind some observables, and an output for each target it observes."""
        observables = self.observables
        for name, renamed in series.items():
            if name not in observables:
                raise FancastError(
                    f'{self.name}: no observable "{name}". {suggest(name, observables)}'
                )
            observables[name] = observables[name].model_copy(update={"series": renamed})
        behind = {one.series.casefold(): name for name, one in observables.items()}
        outputs = {}
        for name, target in targets.items():
            if variable := behind.get(target.series.casefold()):
                own = self.outputs.get(name, Output(variable=variable))
                unit = target.unit or (own.unit if own.measure == target.measure else None)
                title = target.title or own.title
                outputs[name] = Output(
                    variable=variable, measure=target.measure, title=title, unit=unit
                )
        # A target that the model does not observe keeps its name to itself.
        outputs |= {name: one for name, one in self.outputs.items() if name not in targets}
        changes = {"observables": observables, "outputs": outputs}
        changes["first"] = first or self.declaration.first
        return replace(self, declaration=self.declaration.model_copy(update=changes))

    def _faults(self) -> Iterator[tuple[Place, str]]:
        model, declaration = self.model, self.declaration
        for name in declaration.observables:
            if name not in model.observables:
                cure = suggest(name, model.observables)
                yield ("observables", name), f'"{name}" is not among the file\'s varobs. {cure}'
        for name, output in declaration.outputs.items():
            if output.variable not in model.variables:
                cure = suggest(output.variable, model.variables)
                yield ("outputs", name), f'no variable "{output.variable}". {cure}'
        grouped = set()
        for group, shocks in declaration.shock_groups.items():
            for shock in shocks:
                if shock not in model.shocks:
                    cure = suggest(shock, model.shocks)
                    yield ("shock_groups", group), f'no shock "{shock}". {cure}'
                if shock in grouped:
                    yield ("shock_groups", group), f'"{shock}" is in two groups. Keep it in one.'
                grouped.add(shock)
