"""Tests of a DSGE model's fit.

Each takes a model, and data as files, datasets or a frame. `first` and `last` bound the sample, and
`parameters` replace the file's. Each table's `attrs["note"]` says what it rests on.
"""

import math
import os
from collections.abc import Mapping, Sequence
from typing import TypeAlias

import pandas as pd

from fancast.analysis.fit.crosscheck import Declared, Study
from fancast.analysis.fit.sample import Sample
from fancast.analysis.fit.schema import CrossCheck, MeasuredShock, RestrictedShock
from fancast.analysis.fit.spectra import Band, Comparison, coherence_table, spectra_table
from fancast.analysis.fit.volatility import volatility_table
from fancast.analysis.fit.watson import watson_table
from fancast.base.errors import FancastError
from fancast.data.quarters import to_quarter
from fancast.plugins.loading import Data, load_dsge, read_files
from fancast.round.decomposing import listed
from fancast.structural.model import Dsge

ModelInput: TypeAlias = Dsge | str | os.PathLike[str]
Date: TypeAlias = pd.Period | str | None
Parameters: TypeAlias = Mapping[str, float] | None


def watson_fit(
    model: ModelInput,
    data: Data,
    variables: str | Sequence[str] = (),
    *,
    weighting: str | Sequence[str] = (),
    band: Band = (2, math.inf),
    lags: int | None = None,
    draws: int = 500,
    seed: int = 0,
    first: Date = None,
    last: Date = None,
    parameters: Parameters = None,
) -> pd.DataFrame:
    """`variable, weighting, fit, lower, upper`: Watson's measure, over cycles within the `band`.

    A weighting is "equal", or the variable that has all the weight. By default, each in turn.
    """
    sample = _sample(model, data, first, last, parameters)
    return watson_table(_compare(sample, variables, lags, draws, seed), listed(weighting), band)


def spectra(
    model: ModelInput,
    data: Data,
    variables: str | Sequence[str] = (),
    *,
    band: Band = (2, 256),
    lags: int | None = None,
    draws: int = 500,
    seed: int = 0,
    first: Date = None,
    last: Date = None,
    parameters: Parameters = None,
) -> pd.DataFrame:
    """`variable, cycle, frequency, model, data, lower, upper`: spectral densities."""
    sample = _sample(model, data, first, last, parameters)
    return spectra_table(_compare(sample, variables, lags, draws, seed), band)


def coherence(
    model: ModelInput,
    data: Data,
    variables: str | Sequence[str] = (),
    *,
    reference: str | None = None,
    band: Band = (2, 256),
    lags: int | None = None,
    draws: int = 500,
    seed: int = 0,
    first: Date = None,
    last: Date = None,
    parameters: Parameters = None,
) -> pd.DataFrame:
    """`variable, reference, cycle, frequency, model, data, lower, upper`: the squared coherence of
    each variable with the `reference`, which by default is the first."""
    sample = _sample(model, data, first, last, parameters)
    if variables and reference:
        variables = [reference, *listed(variables)]
    return coherence_table(_compare(sample, variables, lags, draws, seed), reference, band)


def volatility(
    model: ModelInput,
    data: Data,
    variables: str | Sequence[str] = (),
    *,
    seed: int = 0,
    first: Date = None,
    last: Date = None,
    parameters: Parameters = None,
) -> pd.DataFrame:
    """`variable, data, model, ratio, lower, upper, quarters`: standard deviations."""
    sample = _sample(model, data, first, last, parameters)
    return volatility_table(sample.solution, sample.observables(listed(variables)), seed)


def svar(
    model: ModelInput,
    data: Data,
    declaration: Declared,
    *,
    draws: int = 2000,
    seed: int = 0,
    first: Date = None,
    last: Date = None,
    parameters: Parameters = None,
) -> pd.DataFrame:
    """`shock, variable, period, model, estimate, p05, p16, p84, p95`: the model's responses, and
    an SVAR's under the sign and narrative restrictions of a YAML file, or of its keys."""
    from fancast.analysis.fit.svar import svar_table  # scipy.stats is slow to load

    sample = _sample(model, data, first, last, parameters)
    return svar_table(Study.read(sample, declaration, CrossCheck[RestrictedShock]), draws, seed)


def local_projections(
    model: ModelInput,
    data: Data,
    declaration: Declared,
    *,
    first: Date = None,
    last: Date = None,
    parameters: Parameters = None,
) -> pd.DataFrame:
    """As `svar`, from local projections on the series of shocks that the declaration names."""
    from fancast.analysis.fit.projections import projections_table  # and so is statsmodels

    sample = _sample(model, data, first, last, parameters)
    return projections_table(Study.read(sample, declaration, CrossCheck[MeasuredShock]))


def _sample(model: ModelInput, data: Data, first: Date, last: Date, values: Parameters) -> Sample:
    start, end = (None if date is None else to_quarter(date) for date in (first, last))
    if start and end and end < start:
        raise FancastError(f"the sample is from {start} to {end}. Swap them.")
    dsge = model if isinstance(model, Dsge) else load_dsge(model)
    solution = dsge.model.solve(values) if values else dsge.solution
    return Sample(dsge, solution, read_files(data), start, end)


def _compare(
    sample: Sample, variables: str | Sequence[str], lags: int | None, draws: int, seed: int
) -> Comparison:
    return Comparison.of(sample.solution, sample.observables(listed(variables)), lags, draws, seed)
