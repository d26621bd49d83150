"""Shock decompositions in published units (Albuquerque et al. 2025, section 4.2)."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal, get_args

import numpy as np
import pandas as pd

from fancast.analysis.contributions import INITIAL_STATE, TREND, Contributions, contributions
from fancast.analysis.groups import Groups, shock_groups
from fancast.analysis.systematic import by_policy, policy_rule
from fancast.base.errors import FancastError, suggest, warn
from fancast.data import measures
from fancast.data.transforms import units_after
from fancast.data.units import Link, Units
from fancast.structural.declaration import Output
from fancast.structural.outputs import find_output, is_published
from fancast.structural.simulation import Exercise

Split = Literal["group", "shock", "policy"]

SET_ASIDE = "quarters set aside"
_NEGLIGIBLE = 1e-10


def at_mean_parameters(exercise: Exercise) -> Exercise:
    if len(exercise.parameters) == 1:
        return exercise
    return replace(exercise, parameters=exercise.parameters.mean().to_frame().T)


def by_shock(exercise: Exercise) -> Contributions:
    """The history, and the forecast at the mean of the shocks that its conditions imply."""
    exercise, total = at_mean_parameters(exercise), np.zeros(1)
    for batch in exercise.batches():
        total = total + batch.conditional.sum(axis=0)
    frame, projection = exercise.observations.frame, batch.outlook.projection
    return contributions(batch.solution, frame, projection, total / exercise.draws)


def split(
    exercise: Exercise,
    by: Split = "group",
    groups: Groups | None = None,
    rate: str | None = None,
    shock: str | None = None,
) -> Contributions:
    """By group, by shock, or into the parts of monetary policy."""
    dsge = exercise.dsge
    if by not in get_args(Split):
        raise FancastError(f'no decomposition by "{by}". {suggest(by, get_args(Split))}')
    if (groups is not None and by != "group") or ((rate or shock) and by != "policy"):
        raise FancastError(
            f"a decomposition by {by} has no use for that option: groups go with one by group, "
            "and a rate and a shock with one by policy."
        )
    if by == "policy":
        rule = policy_rule(dsge, rate, shock)
        return by_policy(by_shock(exercise), exercise.solution, *rule)
    named = dsge.declaration.shock_groups if groups is None else groups
    chosen = shock_groups(named, dsge.model.shocks) if by == "group" else {}
    return by_shock(exercise).grouped(chosen)


def published_parts(
    exercise: Exercise, parts: Contributions, variables: Sequence[str] = ()
) -> dict[str, pd.DataFrame]:
    """Each variable's sources by date, by default for every output that the data allow."""
    tables = {}
    for name in variables or exercise.dsge.outputs:
        try:
            tables[name] = _publish(exercise, parts, find_output(exercise.dsge, name))
        except FancastError as error:
            if variables:
                raise
            warn(f'"{name}" is left out: {error}')
    if not tables:
        raise FancastError(
            f"{exercise.dsge.name}: the data allow none of its outputs. Give the published series, "
            "or declare outputs with a measure of growth."
        )
    return tables


def long_table(
    tables: Mapping[str, pd.DataFrame], keep: Sequence[str] = (INITIAL_STATE, TREND)
) -> pd.DataFrame:
    """`variable, date, source, value`, without the sources that do nothing, unless in `keep`."""
    wide = pd.concat(tables, names=["variable", "date"]).fillna(0.0)
    used = (wide.abs().max() > _NEGLIGIBLE) | wide.columns.isin(keep)
    table = wide.loc[:, used].rename_axis(columns="source").stack() + 0.0
    return table.rename("value").reset_index()


def _publish(exercise: Exercise, contributions: Contributions, output: Output) -> pd.DataFrame:
    dsge, observations = exercise.dsge, exercise.observations
    parts = contributions.of(output.variable)
    if not is_published(dsge, output):
        return parts
    units = units_after(dsge.observables[output.variable].steps)
    made = observations.transformed.get(output.variable)
    if made is not None:
        parts[TREND] += observations.trends[output.variable].reindex(parts.index).bfill()
    elif output.measure == "level" and units.differenced:
        raise FancastError(f'the level of "{output.variable}" needs data. Add them, or use growth.')
    if units.differenced:
        parts = parts.reindex(parts.index.insert(0, parts.index[0] - 1), fill_value=0.0).cumsum()
    if made is not None:
        parts = _meeting_data(parts, made.published, units)
    if span := measures.SPANS[output.measure]:
        parts = parts.diff(span).iloc[span:]
    link = measures.measure_link(output.measure, units)
    return _through_link(parts.loc[contributions.dates[0] :], link)


def _meeting_data(levels: pd.DataFrame, published: pd.Series, units: Units) -> pd.DataFrame:
    """The data differ from the model's history in the quarters hidden from it."""
    known = pd.Series(units.levels(published), published.index).reindex(levels.index)
    gap = known - levels.sum(axis=1)
    if not units.differenced:
        return levels.assign(**{SET_ASIDE: gap.fillna(0.0)})
    gap = gap.interpolate(limit_direction="both")
    return levels.assign(**{TREND: levels[TREND] + gap.iloc[0], SET_ASIDE: gap - gap.iloc[0]})


def _through_link(parts: pd.DataFrame, link: Link) -> pd.DataFrame:
    """Parts add up in logs. They share the secant from the trend to the total, and so still do."""
    trend, total = parts[TREND].to_numpy(), parts.sum(axis=1).to_numpy()
    published_trend = link.published(trend)
    secant = np.divide(
        link.published(total) - published_trend,
        total - trend,
        out=1 / link.slope(published_trend),
        where=np.abs(total - trend) > 1e-7,
    )
    return parts.mul(secant, axis=0).assign(**{TREND: published_trend})
