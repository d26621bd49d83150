"""Several policies side by side: their paths, and their losses by one yardstick."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from pydantic import Field

from fancast.analysis.responses import impulse_responses
from fancast.base.arrays import Array
from fancast.base.document import Document, validated
from fancast.base.errors import FancastError
from fancast.base.options import Options
from fancast.dsge import Solution
from fancast.dsge.mandate import TERMS, parameter_of, variable_of
from fancast.statespace import initial_state
from fancast.structural.model import Dsge
from fancast.structural.policy import REGIMES, Policy, Variables, Weights

MOST_POLICIES = 12
SHOWN = {
    variable_of("rate"): "Policy rate, percentage points",
    variable_of("inflation"): "Inflation, at an annual rate",
    variable_of("gap"): "Output gap",
}

PoliciesInput = str | os.PathLike[str] | Mapping[str, Any] | None
Outcome = TypeVar("Outcome")


class Alternative(Policy):
    parameters: dict[str, float] = Field({}, description="such as the coefficients of the rule")


class Alternatives(Options):
    """`weights` and `discount` score every policy, and are a planner's unless it has its own."""

    weights: Weights = Weights()
    discount: float = Field(Policy.model_fields["discount"].default, gt=0, le=1)
    variables: Variables = Variables()
    policies: dict[str, Alternative] = Field(
        default_factory=lambda: {name: Alternative.model_validate(name) for name in REGIMES},
        min_length=1,
        max_length=MOST_POLICIES,
    )

    def starting_from(self, parameters: Mapping[str, float]) -> "Alternatives":
        """A model that is already under optimal policy lends its loss to what is left unsaid."""
        own = {k: parameters[parameter_of(k)] for k in TERMS if parameter_of(k) in parameters}
        changes: dict = {"weights": Weights(**own | self.weights.model_dump(exclude_unset=True))}
        if "discount" not in self.model_fields_set:
            changes["discount"] = parameters.get(parameter_of("discount"), self.discount)
        return self.model_copy(update=changes)

    def each(
        self,
        dsge: Dsge,
        parameters: Mapping[str, float],
        work: Callable[[Dsge, Solution], Outcome],
    ) -> Iterator[tuple[str, Outcome]]:
        """Do some work on the model under each policy."""
        loss = {parameter_of(name) for name in (*TERMS, "discount")}
        others = {name: value for name, value in parameters.items() if name not in loss}
        for name, one in self.policies.items():
            try:
                under = dsge.under(self._completed(one))
                yield name, work(under, under.model.solve(others | one.parameters))
            except FancastError as error:
                raise FancastError(f'policy "{name}": {error}') from None

    def losses(self, squares: Mapping[str, Array]) -> pd.DataFrame:
        """From each policy's squares of the terms, before they are weighted."""
        table = pd.DataFrame(squares, list(TERMS)).T.rename_axis("policy")
        table["loss"] = sum(weight * table[term] for term, weight in self.weights if weight)
        return table.assign(relative=table.loss / table.loss.iloc[0])

    def _completed(self, one: Alternative) -> Policy:
        said = one.model_dump(exclude={"parameters"}, exclude_unset=True)
        said["variables"] = one.variables.over(self.variables)
        if one.regime != "rule":
            said["weights"] = self.weights.options() | said.get("weights", {})
        return validated(Policy, {"discount": self.discount} | said)


@dataclass(frozen=True, eq=False)
class Comparison:
    paths: pd.DataFrame
    losses: pd.DataFrame  # by policy: each term's square, the loss, and its ratio to the first
    weights: dict[str, float]  # of those squares in the loss


def as_alternatives(policies: PoliciesInput) -> Alternatives:
    if policies is None or isinstance(policies, Mapping):
        return validated(Alternatives, policies or {}, "policies")
    document = Document.read(Path(policies))
    return document.validate(Alternatives, document.content)


def compare_in_model(
    dsge: Dsge,
    asked: Alternatives,
    parameters: Mapping[str, float],
    shocks: Sequence[str],
    variables: Sequence[str],
    periods: int,
) -> Comparison:
    """Impulse responses, and the expected loss in a quarter."""

    def work(_: Dsge, solution: Solution) -> tuple[pd.DataFrame, Array]:
        responses = impulse_responses(solution, periods, shocks, variables or list(SHOWN))
        return responses, _variances(solution)

    asked = asked.starting_from({**dsge.model.parameters, **parameters})
    return gathered(asked, dict(asked.each(dsge, parameters, work)))


def gathered(asked: Alternatives, outcomes: Mapping[str, tuple[pd.DataFrame, Array]]) -> Comparison:
    paths = pd.concat({name: one[0] for name, one in outcomes.items()}, names=["policy"])
    losses = asked.losses({name: one[1] for name, one in outcomes.items()})
    return Comparison(paths.reset_index(0).reset_index(drop=True), losses, asked.weights.options())


def _variances(solution: Solution) -> Array:
    """Of the loss's terms. One with a unit root has no finite variance."""
    system = solution.state_space([variable_of(term) for term in TERMS])
    start = initial_state(system)
    variances = np.diag(system.design @ start.covariance @ system.design.T).clip(0)
    wanders = np.abs(system.design @ start.diffuse).max(axis=1, initial=0) > 1e-9
    return np.where(wanders, np.inf, variances.round(14))
