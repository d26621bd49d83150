"""Scenarios as users declare them, in published units."""

from typing import Annotated, Any

import pandas as pd
from pydantic import BeforeValidator, Field, model_validator

from fancast.base.document import validated
from fancast.base.errors import FancastError
from fancast.base.options import Options
from fancast.conditioning.conditions import Condition, Judgement
from fancast.data.quarters import Quarter
from fancast.ensemble.target import HORIZONS
from fancast.structural.policy import Policy

MOST_STAGES = 20


def _listed(values: Any) -> Any:
    return values if isinstance(values, list | tuple) else [values]


class Change(Options):
    """A path's distance from where it was. It starts at `date`, or else `horizon` quarters on."""

    variable: str = Field(description="an output, variable or shock, or a sum such as `a - b(-1)`")
    by: Annotated[tuple[float, ...], BeforeValidator(_listed), Field(min_length=1)]
    date: Annotated[str, BeforeValidator(str)] | None = Field(None, description="or a year")
    horizon: int | None = Field(None, ge=0, lt=HORIZONS)
    quarters: int | None = Field(None, ge=1, le=HORIZONS, description="repeats a single number")

    @model_validator(mode="after")
    def _coherent(self) -> "Change":
        if self.date is not None and self.horizon is not None:
            raise ValueError(f"{self.variable}: it has both a date and a horizon. Keep one.")
        if len(self.by) > 1 and self.quarters not in (None, len(self.by)):
            raise ValueError(f"{self.variable}: its list and `quarters` need one length.")
        try:
            self.conditions(pd.Period("2000Q1"))
        except FancastError as error:
            raise ValueError(str(error).removeprefix("impose: ").removeprefix("impose.")) from None
        return self

    def conditions(self, origin: pd.Period) -> tuple[Condition, ...]:
        """One for each quarter, with the change as its value."""
        values = list(self.by) * (self.quarters or 1) if len(self.by) == 1 else list(self.by)
        date = self.date or str(origin + (self.horizon or 0))
        path = {"variable": self.variable, "date": date, "value": values}
        return validated(
            Judgement, {"impose": [path | {"value": values[0]} if len(values) == 1 else path]}
        ).impose


class Stage(Judgement):
    """A new structure takes effect first. Then shocks move, to meet the changes and conditions."""

    title: str | None = None
    parameters: dict[str, float] = {}
    multiply: dict[str, float] = Field({}, description="parameters, as multiples of what they were")
    policy: Policy | None = None
    change: tuple[Change, ...] = Field((), max_length=100)
    realised: tuple[str, ...] = Field((), description="observables that follow the later data")

    @property
    def changes_structure(self) -> bool:
        said = "anticipate" in self.model_fields_set
        return bool(self.parameters or self.multiply or self.policy or self.lower_bound or said)

    @property
    def moves_shocks(self) -> bool:
        return bool(self.impose or self.change or self.realised)


class Published(Options):
    """Someone else's figure for the same exercise, to show beside it."""

    variable: str
    date: Quarter
    value: float
    source: str


class Scenario(Stage):
    """Its stages, or the keys of a single stage."""

    description: str = ""
    origin: Quarter | None = Field(None, description="a past origin, for a counterfactual")
    stages: tuple[Stage, ...] = Field((), max_length=MOST_STAGES)
    published: tuple[Published, ...] = ()

    @model_validator(mode="after")
    def _coherent(self) -> "Scenario":
        if self.stages and (
            beside := self.model_fields_set & Stage.model_fields.keys() - {"title"}
        ):
            raise ValueError(f"`{min(beside)}` stands beside `stages`. Move it into a stage.")
        for title, stage in (titled := self.titled_stages()).items():
            if not (stage.changes_structure or stage.moves_shocks):
                raise ValueError(
                    f'"{title}" changes nothing. Give it `change`, `impose`, `realised`, '
                    "`parameters`, `multiply`, `policy` or `lower_bound`."
                )
            if twice := stage.parameters.keys() & stage.multiply.keys():
                raise ValueError(f'"{title}" both sets and multiplies "{min(twice)}". Keep one.')
        if len(titled) < len(self.stages):
            raise ValueError("two stages have the same title. Rename one.")
        return self

    def titled_stages(self) -> dict[str, Stage]:
        stages = self.stages or (self,)
        return {one.title or f"stage {number}": one for number, one in enumerate(stages, 1)}
