"""Why a forecast changed between two rounds (Bache et al. 2010, figure 9)."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, get_args

import pandas as pd

from fancast.analysis.decomposition import by_shock, long_table, published_parts, split
from fancast.analysis.groups import Groups
from fancast.base.errors import FancastError, suggest
from fancast.data.snapshot import Snapshot
from fancast.round.decomposing import round_parts
from fancast.round.result import Round
from fancast.structural.outputs import find_output
from fancast.structural.simulation import Exercise

Account = Literal["group", "shock", "cause"]

CAUSES = ("data revisions", "new data", "conditions", "parameters")


def account(
    old: Round, new: Round, variables: Sequence[str], by: Account, groups: Groups | None
) -> pd.DataFrame:
    """Over the quarters that the old round forecast, some of which may since have become data."""
    if by not in get_args(Account):
        raise FancastError(f'no account by "{by}". {suggest(by, get_args(Account))}')
    if new.origin < old.origin:
        raise FancastError(f"the {old.origin} round is later than the {new.origin}. Swap them.")
    exercises = old.exercise(), new.exercise()
    variables = variables or [str(name) for name in new.paths() if name in old.paths()]
    _require_comparable(*exercises, variables)
    before, after = (
        round_parts(one, run, split(run, "group" if by == "cause" else by, groups), variables)
        for one, run in zip((old, new), exercises, strict=True)
    )
    dates = exercises[0].dates
    if by == "cause":
        changes = _by_cause(old, new, *exercises, _totals(before), _totals(after))
        return long_table({name: parts.loc[dates] for name, parts in changes.items()}, keep=CAUSES)
    changes = {}
    for name in variables:
        sources = list(dict.fromkeys([*after[name], *before[name]]))
        now, then = (
            t[name].reindex(dates, columns=sources, fill_value=0.0) for t in (after, before)
        )
        changes[name] = now - then
    return long_table(changes)


def _by_cause(
    old: Round, new: Round, first: Exercise, last: Exercise, then: pd.DataFrame, now: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """The old round's conditions come off, one thing changes at a time, and the new ones go on."""
    names, stored = list(now), [str(name) for name in new.paths() if name in old.paths()]
    first, last = (
        replace(one, judgement=one.judgement.model_copy(update={"impose": ()}))
        for one in (first, last)
    )
    revised = replace(first, data=_revised(old.data, new.data))
    extended = replace(first, data=new.data, seed=last.seed, draws=last.draws)
    start, end = _means(first, names, stored, old), _means(last, names, stored, new)
    after_revisions, after_news = _means(revised, names, stored), _means(extended, names, stored)
    steps = (
        after_revisions - start,
        after_news - after_revisions,
        (now - end) - (then - start),
        end - after_news,
    )
    causes = pd.concat(dict(zip(CAUSES, steps, strict=True)), axis=1)
    return {name: causes.xs(name, axis=1, level=1) for name in names}


def _means(
    exercise: Exercise, names: list[str], stored: list[str], result: Round | None = None
) -> pd.DataFrame:
    """Past and future without conditions. A stored variable's future is the mean of its draws."""
    means = _totals(published_parts(exercise, by_shock(exercise), names))
    spelling = {name.casefold(): name for name in stored}
    if drawn := [name for name in names if name.casefold() in spelling]:
        forecast = result or exercise.simulate()
        for name in drawn:
            fan = forecast.fan(spelling[name.casefold()], "unconditional")
            means.loc[exercise.dates, name] = fan["mean"].to_numpy()
    return means


def _revised(old: Snapshot, new: Snapshot) -> Snapshot:
    """The new vintage of the old round's series, up to where each then ended."""
    series = {}
    for name, values in old.series.items():
        later = new.published(name) if name in new else values
        known = later[later.index.end_time <= values.index[-1].end_time]
        series[name] = known if len(known) else values
    return replace(old, series=series)


def _totals(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    return pd.DataFrame({name: parts.sum(axis=1) for name, parts in tables.items()})


def _require_comparable(old: Exercise, new: Exercise, variables: Sequence[str]) -> None:
    if not variables:
        raise FancastError("the two rounds have no variable in common. Choose others.")
    if new.data.origin > old.dates[-1]:
        raise FancastError(
            f"the {old.data.origin} round ends in {old.dates[-1]}, before the {new.data.origin} "
            "round begins. Choose two that overlap."
        )
    for name in variables:
        then, now = (find_output(one.dsge, name).measure for one in (old, new))
        if then != now:
            raise FancastError(
                f'"{name}" has the measure {then} in one round and {now} in the other. '
                f'Ask for "{name}.{now}".'
            )
