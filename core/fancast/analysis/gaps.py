"""A model's output gap beside three estimates that do not use the model."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import Field

from fancast.analysis import potential
from fancast.analysis.decomposition import by_shock, published_parts
from fancast.base.document import Document, validated
from fancast.base.errors import FancastError, warn
from fancast.base.options import Options
from fancast.data.quarters import Span
from fancast.data.snapshot import Snapshot
from fancast.data.transforms.derived import derive_snapshot
from fancast.data.units import Link, Units
from fancast.structural.simulation import Exercise

_LEAST_QUARTERS = 24
_USUAL_NAMES = {
    "hours": ("hours",),
    "unemployment": ("unemployment", "unemployment_rate", "unemp"),
    "investment": ("total_investment", "investment"),
}


class GapSettings(Options):
    gap: str = Field("output_gap", description="the model's variable, in per cent")
    gdp: str | None = Field(None, description="a series; by default, that of the output `gdp`")
    hours: str | None = None
    unemployment: str | None = Field(None, description="a rate; used if there are no hours")
    investment: str | None = None
    labour_share: float = Field(0.65, gt=0, le=1)
    depreciation: float = Field(0.015, gt=0, lt=1, description="a quarter")
    smoothing: float = Field(1600, gt=0, le=1e9)
    labour_smoothing: float = Field(100_000, gt=0, le=1e9)
    exclude: tuple[Span, ...] | None = Field(None, description="by default, what the model hides")


GapInput = Mapping[str, Any] | str | os.PathLike[str] | None


def output_gaps(exercise: Exercise, given: GapInput = None) -> pd.DataFrame:
    """A column for each method, in per cent of potential, over the model's sample."""
    settings = _settings(given)
    data = derive_snapshot(exercise.data, exercise.dsge.declaration.derive)
    dates = exercise.observations.frame.index.rename("date")
    model = published_parts(exercise, by_shock(exercise), [settings.gap])[settings.gap]
    output = _output(exercise, data, settings).reindex(dates)
    if output.count() < _LEAST_QUARTERS:
        raise FancastError(f"a trend needs {_LEAST_QUARTERS} quarters of GDP. Add more data.")
    gaps = {
        "model": model.sum(axis=1).reindex(dates),
        "hodrick_prescott": potential.hodrick_prescott(output, settings.smoothing),
        "unobserved_components": potential.unobserved_components(output),
    }
    labour, capital = _labour(data, settings), _capital(data, settings)
    if labour is None or (output + labour).count() < _LEAST_QUARTERS:
        warn("there is no production-function gap. Add a series of hours or unemployment.")
        return pd.DataFrame(gaps)
    if capital is not None and (output + labour + capital).count() < _LEAST_QUARTERS:
        raise FancastError(f"a capital stock needs {_LEAST_QUARTERS} quarters. Add investment.")
    gaps["production_function"] = potential.production_function(
        output,
        labour.reindex(dates),
        None if capital is None else capital.reindex(dates),
        settings.labour_share,
        settings.smoothing,
        settings.labour_smoothing,
    )
    return pd.DataFrame(gaps)


def _settings(given: GapInput) -> GapSettings:
    if isinstance(given, str | os.PathLike):
        document = Document.read(Path(given))
        return document.validate(GapSettings, document.content)
    return validated(GapSettings, given or {}, "settings")


def _output(exercise: Exercise, data: Snapshot, settings: GapSettings) -> pd.Series:
    """100 × the log of GDP, without the quarters to exclude."""
    outputs = exercise.dsge.outputs
    made = (
        exercise.observations.transformed.get(outputs["gdp"].variable) if "gdp" in outputs else None
    )
    if settings.gdp:
        output = _logs(data.quarterly(settings.gdp))
    elif made is not None and made.units.link.kind == "log":
        output = _logs(made.published)
    else:
        raise FancastError(
            f'{exercise.dsge.name} has no output "gdp" with a published level. '
            "Name the series of real GDP with the setting `gdp`."
        )
    if settings.exclude is None and made is not None:
        return output.mask(made.hidden.reindex(output.index, fill_value=False))
    for span in settings.exclude or ():
        output = output.mask(span.covers(output.index))
    return output


def _labour(data: Snapshot, settings: GapSettings) -> pd.Series | None:
    """Without hours, the employment rate: the labour force's growth is then in productivity's."""
    by_choice = settings.unemployment and not settings.hours
    if not by_choice and (hours := _series(data, settings, "hours")) is not None:
        return _logs(hours)
    rate = _series(data, settings, "unemployment")
    if rate is None:
        return None
    # A rate that never reaches 1 is a fraction, as in the Bank of England's vintages.
    return _logs((1 if rate.max() < 1 else 100) - rate)


def _capital(data: Snapshot, settings: GapSettings) -> pd.Series | None:
    investment = _series(data, settings, "investment")
    if investment is None or len(investment) < 2:
        return None
    return _logs(potential.capital_stock(investment, settings.depreciation).rename("capital"))


def _series(data: Snapshot, settings: GapSettings, role: str) -> pd.Series | None:
    name = getattr(settings, role) or next(filter(data.__contains__, _USUAL_NAMES[role]), None)
    return None if name is None else data.quarterly(name)


def _logs(series: pd.Series) -> pd.Series:
    return Units(Link("log")).apply(series)
