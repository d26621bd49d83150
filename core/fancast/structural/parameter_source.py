"""Where a structural model's parameter values come from, as a registry declares it."""

from typing import Any, Literal

from pydantic import Field, field_validator, model_validator

from fancast.base.options import LocalPath, Options


class Kernel(Options):
    kernel: Literal["normal", "flat"] = "normal"
    bandwidth: float | None = Field(
        None, ge=1, description="by default, the root of the sample's length"
    )


class Estimate(Options):
    sampler: Literal["mode", "rwmh", "smc"] = "rwmh"
    draws: int | None = Field(None, ge=100, le=10_000_000)
    time_varying: Kernel | None = Field(None, description="use the last date's quasi-posterior")

    @field_validator("time_varying", mode="before")
    @classmethod
    def _yes_or_no(cls, entry: Any) -> Any:
        return ({} if entry else None) if isinstance(entry, bool) else entry


class Parameters(Options):
    """The model file's own values, unless a stored posterior or a fresh estimate replaces them."""

    posterior: LocalPath | None = None
    estimate: Estimate | None = None
    values: dict[str, float] = {}
    draws: int = Field(100, ge=1, le=5000, description="parameter vectors behind the fans")

    @model_validator(mode="before")
    @classmethod
    def _words(cls, entry: Any) -> Any:
        if not isinstance(entry, str):
            return entry
        words: dict[str, Any] = {"published": {}, "estimate": {"estimate": {}}}
        words["time-varying"] = {"estimate": {"time_varying": True}}
        return words.get(entry, {"posterior": entry})

    @model_validator(mode="after")
    def _one_source(self) -> "Parameters":
        if self.posterior and self.estimate:
            raise ValueError("it has both a `posterior` and an `estimate`. Keep one.")
        return self
