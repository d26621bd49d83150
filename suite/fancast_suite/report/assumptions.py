"""The sections on what went into a round: its conditions, its data and its caveats."""

from collections.abc import Sequence

import pandas as pd

from fancast import Round
from fancast.conditioning.conditions import Condition
from fancast.conditioning.effects import judgements
from fancast.conditioning.forecast import ALL_JUDGEMENTS
from fancast_suite.report.page import number, percent
from fancast_suite.report.sections import Points, Section, Table

_TRANSFORMS = {"growth": "Growth rate", "level": "Level", "difference": "Change"}


def conditions(result: Round) -> Section:
    structure = result.manifest.structure
    imposed = structure.judgement["impose"] if structure else ()
    if not imposed:
        return Section("conditions", "Conditions", [])
    each = [Condition.model_validate(one) for one in imposed]
    said = {name: _said([each[i] for i in rows]) for name, rows in judgements(each).items()}
    rows = result.tables["plausibility"]
    table = pd.DataFrame(
        {
            "Judgement": rows.judgement.replace(ALL_JUDGEMENTS, "All together"),
            "Imposed": rows.judgement.map(said).fillna(""),
            "Shocks needed": rows.distance.map(number),
            "Largest shock": rows.largest_shock.map(number),
            "Chance of more": rows.p_value.map(percent),
        }
    )
    lead = (
        "The model meets its conditions with the smallest shocks that will do, given here in "
        "standard deviations. Where the chance of needing larger ones is small, the model finds "
        "the judgement hard to believe."
    )
    imposed = Table(table.set_index("Judgement"), words=["Imposed"])
    return Section("conditions", "Conditions", [lead, imposed])


def data(result: Round) -> Section:
    manifest = result.manifest
    series = pd.DataFrame(
        {
            name: {
                "Source": used.source,
                "From": used.first,
                "To": used.last,
                "Modelled as": _TRANSFORMS[used.transform],
                "Real time": "Yes" if used.real_time else "Pseudo",
            }
            for name, used in manifest.data.items()
        }
    ).T.rename_axis("Series")
    draws = f", {manifest.structure.draws:,} draws" if manifest.structure else ""
    made = f"Made by Fancast {manifest.fancast_version}, with seed {manifest.seed}{draws}."
    table = Table(series, f"The data as published by {result.origin}", ["Source"])
    return Section("data", "Data and assumptions", [Points([*result.notes, made]), table])


def _said(conditions: Sequence[Condition]) -> str:
    """In words, with a run of like conditions as one span."""
    spans: dict[tuple[str, str], list[str]] = {}
    for one in conditions:
        spans.setdefault((one.variable, _kind(one)), []).append(one.date)
    return "; ".join(
        f"{variable} {kind} in {_dates(dates)}" for (variable, kind), dates in spans.items()
    )


def _dates(dates: list[str]) -> str:
    if len(dates) > 2 and all("Q" in date for date in dates):
        run = pd.period_range(dates[0], dates[-1], freq="Q").astype(str)
        if list(run) == dates:
            return f"{dates[0]} to {dates[-1]}"
    return ", ".join(dates)


def _kind(one: Condition) -> str:
    if one.hard_value is not None:
        return f"at {one.hard_value:g}"
    parts = {
        "from the ensemble": one.source is not None,
        f"shifted by {one.shift:g}": one.shift != 0,
        f"widened {one.widen:g} times": one.widen != 1,
        f"skewed by {one.skew:g}": one.skew != 0,
        f"around {one.value or 0:g} (std {one.std or 0:g})": one.value is not None,
        f"above {one.bounds[0]:g}": one.lower is not None,
        f"below {one.bounds[1]:g}": one.upper is not None,
    }
    return ", ".join(words for words, applies in parts.items() if applies)
