"""Monetary policy as users declare it: a rule, or a loss to minimise."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, PositiveFloat, model_validator

from fancast.base.document import Document, validated
from fancast.base.errors import FancastError, suggest
from fancast.base.options import Options
from fancast.dsge import Estimated, Model, SolutionError, parse_mod
from fancast.dsge.mandate import Mandate, parameter_of

REGIMES = ("rule", "commitment", "discretion")
_MARK = "\n// Fancast's policy: "


class Variables(Options):
    """What the loss is about, in the model's language and in per cent."""

    inflation: str | None = Field(None, description="at an annual rate")
    gap: str | None = None
    rate: str | None = Field(None, description="the variable that the rule sets, at an annual rate")
    shock: str | None = Field(None, description="the rule's disturbance, if that is a variable")
    published: str | None = Field(None, description="the output that a lower bound applies to")

    def over(self, defaults: "Variables") -> "Variables":
        return defaults.model_copy(update=self.model_dump(exclude_none=True))


class Weights(Options):
    """On the squares of each term, in percentage points."""

    inflation: float = Field(1.0, ge=0, le=1e6)
    gap: float = Field(0.5, ge=0, le=1e6)
    rate_change: float = Field(0.2, ge=0, le=1e6)
    rule: float = Field(0.0, ge=0, le=1e6)

    @model_validator(mode="after")
    def _not_all_zero(self) -> "Weights":
        if not any(self.options().values()):
            raise ValueError("every weight is zero. Make one positive.")
        return self


class Prior(Options):
    shape: Literal["gamma", "inv_gamma", "beta"] = "gamma"
    mean: PositiveFloat
    std: PositiveFloat


class Policy(Options):
    regime: Literal["rule", "commitment", "discretion"] = "rule"
    weights: Weights = Weights()
    discount: float = Field(0.999, gt=0, le=1)
    promises: bool = Field(True, description="whether a planner who takes over keeps past ones")
    rule: str | None = Field(None, description="an equation to take the place of the model's rule")
    estimate: dict[str, Prior] = Field({}, description="the prior of each weight to estimate")
    variables: Variables = Variables()

    @model_validator(mode="before")
    @classmethod
    def _regime_alone(cls, entry: Any) -> Any:
        return {"regime": entry} if isinstance(entry, str) else entry

    @model_validator(mode="after")
    def _coherent(self) -> "Policy":
        for name in self.estimate:
            if name not in Weights.model_fields:
                raise ValueError(f'no weight "{name}". {suggest(name, Weights.model_fields)}')
        if self.regime == "rule" and (self.estimate or self.weights != Weights()):
            raise ValueError("a rule has no weights. Add `regime: commitment` or `discretion`.")
        return self

    @property
    def is_the_models_own(self) -> bool:
        return self.regime == "rule" and self.rule is None

    def __str__(self) -> str:
        if self.regime == "rule":
            return f"the rule {self.rule}" if self.rule else "the model's own rule"
        weights = [
            f"{name} {'estimated' if name in self.estimate else f'{weight:g}'}"
            for name, weight in self.weights
            if weight or name in self.estimate
        ]
        return f"optimal policy under {self.regime}, with the weights {', '.join(weights)}"


PolicyInput = Policy | str | os.PathLike[str] | Mapping[str, Any]


def as_policy(policy: PolicyInput) -> Policy:
    """From a regime's name, a YAML file, or that file's keys."""
    if isinstance(policy, Policy):
        return policy
    if isinstance(policy, Mapping) or policy in REGIMES:
        return validated(Policy, policy, "policy")
    if not (path := Path(policy)).is_file():
        raise FancastError(f'no policy or file "{policy}". {suggest(path.name, REGIMES)}')
    document = Document.read(path)
    return document.validate(Policy, document.content)


def model_under(model: Model, policy: Policy) -> Model:
    """The same variables, shocks and steady state, with the loss's terms as auxiliaries."""
    said = policy.variables
    if not (said.inflation and said.gap and said.rate):
        raise FancastError(
            f"{model.name}: a policy needs to know the model's inflation, gap and rate. Give the "
            "policy as a YAML file that holds `variables: {inflation: 4*pi, gap: y, rate: 4*r}`, "
            "with your own names."
        )
    values = policy.weights.options() | {"discount": policy.discount, "promises": policy.promises}
    priors = {
        name: Estimated(
            parameter_of(name),
            values[name] or prior.mean,
            shape=f"{prior.shape}_pdf",
            mean=prior.mean,
            std=prior.std,
            place="the policy's `estimate`",
        )
        for name, prior in policy.estimate.items()
    }
    mandate = Mandate(
        policy.regime, said.inflation, said.gap, said.rate, said.shock, policy.rule, values, priors
    )
    text = model.text.partition(_MARK)[0]
    amended = parse_mod(text, model.name, amend=mandate.amend)
    if policy.regime == "commitment":
        _require_patience(amended, policy.discount)
    # Caches and checkpoints tell models apart by their text.
    return replace(amended, text=f"{text}{_MARK}{policy.model_dump_json()}\n")


def _require_patience(model: Model, discount: float) -> None:
    """A planner who cares less for the future than households do may let the economy drift."""

    def solves(value: float) -> bool:
        try:
            model.solve({parameter_of("discount"): value})
        except SolutionError:
            return False
        return True

    if not solves(discount) and solves(1.0):
        raise FancastError(
            f"{model.name}: with a discount factor of {discount:g}, optimal policy never brings "
            "the economy back to its steady state. Raise the policy's `discount` towards 1."
        )
