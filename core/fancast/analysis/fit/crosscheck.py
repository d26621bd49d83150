"""Estimated responses beside the model's, scaled alike (Albuquerque et al. 2025, section 4.1)."""

import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic

import numpy as np
import pandas as pd

from fancast.analysis.fit.sample import Sample
from fancast.analysis.fit.schema import AnyShock, CrossCheck, Scale
from fancast.analysis.responses import response_paths
from fancast.base.arrays import Array
from fancast.base.document import Document, Place, validated
from fancast.base.errors import FancastError, suggest
from fancast.data.transforms import Steps

Declared = str | os.PathLike[str] | Mapping[str, Any]

QUANTILES = {"p05": 0.05, "p16": 0.16, "estimate": 0.5, "p84": 0.84, "p95": 0.95}
_CENTRE = 2
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Study(Generic[AnyShock]):
    """A declaration that suits the model and the data."""

    sample: Sample
    check: CrossCheck[AnyShock]
    error: Callable[[Place, str], FancastError]

    @classmethod
    def read(
        cls, sample: Sample, declared: Declared, schema: type[CrossCheck[AnyShock]]
    ) -> "Study[AnyShock]":
        if isinstance(declared, Mapping):
            check = validated(schema, declared)
            study = cls(sample, check, lambda at, why: FancastError(f"{_dotted(at)}: {why}"))
        else:
            document = Document.read(Path(declared))
            study = cls(sample, document.validate(schema, document.content), document.error)
        for place, message in study._faults():
            raise study.error(place, message)
        return study

    @property
    def counterparts(self) -> dict[str, str]:
        """The model's name for each variable."""
        return {name: one.model or name for name, one in self.check.variables.items()}

    def frame(self) -> pd.DataFrame:
        """A column for each variable, and a row for every quarter."""
        variables, own = self.check.variables, self.counterparts
        wanted = [own[name] for name, one in variables.items() if one.series is None]
        observed = self.sample.observables(wanted) if wanted else pd.DataFrame()
        frame = pd.DataFrame(
            {
                name: observed[own[name]]
                if one.series is None
                else self.series(("variables", name), one.series, one.steps)
                for name, one in variables.items()
            }
        )
        return frame.reindex(pd.period_range(frame.index.min(), frame.index.max()))

    def series(self, place: Place, name: str, steps: Steps = ()) -> pd.Series:
        try:
            return self.sample.series(name, steps)
        except FancastError as error:
            raise self.error((*place, "series"), str(error)) from None

    def table(self, estimates: Mapping[str, Array], note: str) -> pd.DataFrame:
        """`estimates` has each shock's `QUANTILES`, as (quantile, variable, period)."""
        check, parts = self.check, {}
        index = pd.MultiIndex.from_product([list(check.variables), range(1, check.periods + 1)])
        for shock, bands in estimates.items():
            model, bands = self._scaled(shock, bands)
            columns = {"model": model, "estimate": bands[_CENTRE]}
            columns |= dict(zip(QUANTILES, bands, strict=True))
            parts[shock] = pd.DataFrame({k: v.ravel() + 0.0 for k, v in columns.items()}, index)
        table = pd.concat(parts, names=["shock", "variable", "period"]).reset_index()
        titles = {name: one.title for name, one in check.variables.items() if one.title}
        scales = {name: _in_words(one.scale) for name, one in check.shocks.items()}
        table.attrs |= {"note": note, "titles": titles, "scales": scales}
        return table

    def _scaled(self, shock: str, bands: Array) -> tuple[Array, Array]:
        solution, scale = self.sample.solution, self.check.shocks[shock].scale
        paths = response_paths(solution, self.check.periods)[..., solution.shocks.index(shock)]
        paths = paths[:, solution.positions(list(self.counterparts.values()))]
        model = np.einsum("vpq,qv->vp", self.check.readings, paths)
        if scale is None:
            return model, bands

        def size(responses: Array, variable: str, whose: str) -> float:
            path = responses[self.check.position(variable)]
            period = int(np.abs(path).argmax()) if scale.peak else (scale.period or 1) - 1
            if abs(path[period]) <= _ROUNDING * np.abs(responses).max():
                raise self.error(
                    ("shocks", shock, "scale"),
                    f'in the {whose}, "{shock}" does not move "{variable}" in period {period + 1}. '
                    "Scale by another variable or period.",
                )
            return float(path[period])

        bands = np.sort(bands * scale.size / size(bands[_CENTRE], scale.variable, "data"), axis=0)
        common = scale.match or scale.variable
        return model * size(bands[_CENTRE], common, "data") / size(model, common, "model"), bands

    def _faults(self) -> Iterator[tuple[Place, str]]:
        solution, observables = self.sample.solution, self.sample.dsge.observables
        variables, declared = self.check.variables, solution.variables[: solution.declared]
        for name, own in self.counterparts.items():
            if own not in declared:
                cure = suggest(own, declared)
                yield ("variables", name), f'{solution.name} has no variable "{own}". {cure}'
            if own not in observables and variables[name].series is None:
                yield ("variables", name), f'"{own}" is not an observable. Give its `series`.'
        for name, shock in self.check.shocks.items():
            if name not in solution.shocks:
                cure = suggest(name, solution.shocks)
                yield ("shocks", name), f'{solution.name} has no shock "{name}". {cure}'
            if not solution.shock_factor[:, solution.shocks.index(name)].any():
                yield ("shocks", name), f'"{name}" has no size in {solution.name}. Give it one.'
            for place, variable, period in shock.mentions():
                place = ("shocks", name, *place)
                if variable not in variables:
                    cure = suggest(variable, variables)
                    yield place, f'"{variable}" is not among the `variables`. {cure}'
                if period > self.check.periods:
                    yield place, f"this needs {period} periods. Raise `periods`."


def _dotted(place: Place) -> str:
    return ".".join(map(str, place))


def _in_words(scale: Scale | None) -> str:
    if scale is None:
        return "one standard deviation"
    when = "at its peak" if scale.peak else f"in period {scale.period or 1}"
    matched = f", with the model matched on {scale.match}" if scale.match else ""
    return f"{scale.variable} moves by {scale.size:g} {when}{matched}"
