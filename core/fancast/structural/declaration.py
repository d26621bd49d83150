"""What a structural plugin says beside its `.mod` file."""

from pathlib import Path

from pydantic import Field, model_validator

from fancast.base.document import Document
from fancast.base.errors import FancastError, suggest
from fancast.base.options import LocalPath, Options
from fancast.data.measures import UNIT_LABELS, Measure, measure_link
from fancast.data.quarters import Quarter
from fancast.data.transforms import Steps, units_after
from fancast.data.transforms.recipes import Recipes
from fancast.data.transforms.scales import Rescaling
from fancast.structural.policy import Policy


class Observable(Options):
    """The published series behind an observable, and the steps from the one to the other."""

    series: str
    steps: Steps = ()
    relative_to: str | None = Field(
        None, description="an observable: means and trends are those of the gap between the two"
    )

    @model_validator(mode="after")
    def _steps_in_order(self) -> "Observable":
        try:
            units_after(self.steps)
        except FancastError as error:
            raise ValueError(str(error)) from None
        rescales = [isinstance(step, Rescaling) for step in self.steps]
        if self.relative_to and rescales != sorted(rescales, reverse=True):
            raise ValueError("with `relative_to`, steps that change the units must come first.")
        return self


class Output(Options):
    """A variable to report. An observable is reported in its series' published units."""

    variable: str
    measure: Measure = "level"
    title: str | None = None
    unit: str | None = None
    published: bool = Field(True, description="if false, an observable keeps the model's units")

    @property
    def label(self) -> str:
        return UNIT_LABELS[self.measure] if self.unit is None else self.unit


class Declaration(Options):
    mod: LocalPath
    defines: dict[str, bool | int | float | str] = Field({}, description="for the macro processor")
    description: str = ""
    hindsight: str = Field("", description="what the file's parameter values knew of later data")
    first: Quarter | None = Field(None, alias="from", description="the sample's first quarter")
    derive: Recipes = {}
    observables: dict[str, Observable] = {}
    outputs: dict[str, Output] = {}
    shock_groups: dict[str, tuple[str, ...]] = {}
    policy: Policy = Policy()

    @model_validator(mode="after")
    def _anchors_exist(self) -> "Declaration":
        for name, observable in self.observables.items():
            if (other := observable.relative_to) is None:
                continue
            anchors = [key for key, one in self.observables.items() if one.relative_to is None]
            if other not in anchors:
                raise ValueError(
                    f'observable "{name}": `relative_to` must name a declared observable that is '
                    f"not itself relative to another. {suggest(other, anchors)}"
                )
            own, theirs = units_after(observable.steps), units_after(self.observables[other].steps)
            if own.differenced != theirs.differenced:
                raise ValueError(
                    f'observable "{name}" is relative to "{other}", but only one of them is '
                    "differenced. Give both the same units."
                )
        return self

    @model_validator(mode="after")
    def _measures_exist(self) -> "Declaration":
        for name, output in self.outputs.items():
            if output.measure == "level":
                continue
            try:
                if not output.published:
                    raise FancastError("a measure needs published units. Leave out `published`.")
                if output.variable not in self.observables:
                    cure = suggest(output.variable, self.observables)
                    raise FancastError(f"only an observable can have a measure. {cure}")
                measure_link(output.measure, units_after(self.observables[output.variable].steps))
            except FancastError as error:
                raise ValueError(f'output "{name}": {error}') from None
        return self


def read_declaration(document: Document, heirs: tuple[Path, ...] = ()) -> Declaration:
    """With `extends: other.yaml`, a key that the document lacks is taken from that file."""
    content = document.content
    if not isinstance(content, dict) or "extends" not in content:
        return document.validate(Declaration, content)
    heirs = (*heirs, document.path.resolve())
    path = document.path.parent / str(content["extends"])
    if path.resolve() in heirs:
        raise document.error(("extends",), f"{path} leads back to this file. Break the circle.")
    if not path.is_file():
        raise document.error(("extends",), f"{path}: no such file. Check the path.")
    inherited = read_declaration(Document.read(path), heirs).options()
    own = {key: value for key, value in content.items() if key != "extends"}
    return document.validate(Declaration, inherited | own)
