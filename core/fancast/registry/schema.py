"""The keys of a registry. Those not named here are a plugin's options, which it validates."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from fancast.base.options import LocalPath, Options
from fancast.conditioning.batches import MOST_DRAWS
from fancast.conditioning.conditions import Judgement
from fancast.data.quarters import Quarter, Span
from fancast.data.snapshot import SeriesOptions
from fancast.data.transforms.recipes import Recipes
from fancast.ensemble.target import HORIZONS, Exclusion, Target
from fancast.structural.parameter_source import Parameters
from fancast.structural.policy import Policy


class Entry(Options):
    model_config = Options.model_config | {"extra": "allow"}

    @property
    def plugin_options(self) -> dict[str, Any]:
        return dict(self.model_extra or {})


class DataEntry(Entry):
    source: str | None = None
    file: LocalPath | None = None
    reader: str | None = None

    @model_validator(mode="before")
    @classmethod
    def _file_or_source(cls, entry: Any) -> Any:
        if isinstance(entry, str):
            return {"file": entry}
        if isinstance(entry, dict) and (entry.get("source") is None) == (entry.get("file") is None):
            raise ValueError("an entry has either a `source` or a `file`. Give it one of them.")
        return entry


class ModelEntry(Entry):
    model: str
    grid: dict[str, Annotated[list[Any], Field(min_length=1)]] = {}
    targets: tuple[str, ...] | None = None


class CombinerEntry(Entry):
    name: str

    @model_validator(mode="before")
    @classmethod
    def _name_alone(cls, entry: Any) -> Any:
        return {"name": entry} if isinstance(entry, str) else entry


class Combine(Options):
    within: CombinerEntry = CombinerEntry(name="log-score")
    across: CombinerEntry = CombinerEntry(name="inverse-mse")
    first: Quarter | None = Field(None, alias="from", description="the track record's first origin")


class Conditions(Judgement):
    source: Literal["ensemble"] | None = Field(None, alias="from")
    quarters: int = Field(4, ge=0, le=HORIZONS)
    targets: tuple[str, ...] | None = None
    file: LocalPath | None = None

    @model_validator(mode="before")
    @classmethod
    def _quarters_of_the_ensemble(cls, entry: Any) -> Any:
        """`quarters` and `targets` can only mean the ensemble's."""
        if isinstance(entry, dict) and entry.keys() & {"quarters", "targets"}:
            return entry if "source" in entry else {"from": "ensemble"} | entry
        return entry


class DsgeEntry(Options):
    model: str
    series: dict[str, str] = Field({}, description="for an observable, a series of your own")
    first: Quarter | None = Field(None, alias="from", description="the sample's first quarter")
    parameters: Parameters = Parameters()
    policy: Policy | None = None
    conditions: Conditions = Conditions(source="ensemble")
    draws: int = Field(10_000, ge=100, le=MOST_DRAWS)


class Unscored(Span):
    variables: tuple[str, ...] | None = None


class BacktestEntry(Options):
    vintage: int = Field(13, ge=1, le=400, description="quarters until a quarter's outturn is read")
    exclude: tuple[Unscored, ...] | None = Field(None, description="if null, as for the weights")
    rivals: tuple[str, ...] = Field((), description="forecasts that a source under `data` keeps")


def _listed(entries: Any) -> Any:
    return entries if isinstance(entries, list) else [entries]


class Schema(Options):
    title: str | None = None
    plugins: tuple[LocalPath, ...] = ()
    data: tuple[DataEntry, ...] = ()
    series: dict[str, SeriesOptions] = {}
    derive: Recipes = {}
    targets: dict[str, Target] = Field(min_length=1)
    exclude: tuple[Exclusion, ...] = ()
    ensembles: dict[
        str, Annotated[list[ModelEntry], BeforeValidator(_listed), Field(min_length=1)]
    ] = Field(min_length=1)
    combine: Combine = Combine()
    dsge: DsgeEntry | None = None
    events: dict[str, str] = Field({}, max_length=100, description="by title")
    scenarios: tuple[str | dict[str, Any], ...] = Field((), max_length=50)
    backtest: BacktestEntry = BacktestEntry()
