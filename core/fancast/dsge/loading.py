"""From a `.mod` file, or its text, to a model."""

import math
import warnings
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from fancast.base.errors import FancastError, FancastWarning, warn
from fancast.base.text import read_text
from fancast.dsge.algebra.graph import walk
from fancast.dsge.assembly import assemble
from fancast.dsge.estimated import Estimated
from fancast.dsge.language.draft import Draft, Kind, Value, known
from fancast.dsge.language.macros import MOST_BYTES, Definition, expand
from fancast.dsge.language.reader import read_statements
from fancast.dsge.language.scanner import Scanner
from fancast.dsge.model import Model
from fancast.dsge.system import System

_MOST_NOTES = 10


def read_mod(path: str | Path, defines: Mapping[str, Definition] | None = None) -> Model:
    """Read a Dynare file. `defines` sets macro variables, as Dynare's -D does."""
    path = Path(path)
    text = read_text(path, MOST_BYTES)
    if (script := path.with_name(f"{path.stem}_steadystate.m")).is_file():
        raise FancastError(
            f"{path.name}: Dynare would take the steady state, and perhaps parameters, from "
            f"{script.name}, which is MATLAB code and is not run. Move its formulas to a "
            "steady_state_model block, or give guesses in initval, and rename that file."
        )
    return parse_mod(text, path.name, defines, path.parent)


def parse_mod(
    text: str,
    name: str = "model.mod",
    defines: Mapping[str, Definition] | None = None,
    folder: Path | None = None,
    amend: Callable[[Draft], None] | None = None,
) -> Model:
    """Read a model's text. Messages call it `name`; files that it includes are in `folder`."""
    try:
        text = text.replace("\r\n", "\n").replace("\r", "\n").removeprefix("\ufeff")
        text, places = expand(text, name, folder, defines or {})
        draft = read_statements(Scanner(text, places), name, folder)
        if amend:
            amend(draft)
        model = _model(draft, text)
    except RecursionError:
        raise FancastError(
            f"{name}: nested past the limit of Python's stack. Simplify it."
        ) from None
    for note in _notes(draft):
        warn(note)
    return model


def for_estimation(model: Model) -> Model:
    """In logs, if `estimation` has the option loglinear and an earlier command does not."""
    if model.system.loglinear or not model.estimation_options.get("loglinear"):
        return model
    with warnings.catch_warnings(action="ignore", category=FancastWarning):  # given once already
        logs = parse_mod(model.text, model.name, amend=lambda it: it.options.update(loglinear=True))
    return replace(model, system=logs.system)


def _notes(draft: Draft) -> list[str]:
    shadows = [
        f'{place}: this gives "{name}" a value in MATLAB, which leaves the parameter as it was, in '
        f"Dynare too. To set it, add set_param_value('{name}', {name});"
        for name, place in draft.shadowed.items()
    ]
    notes = dict.fromkeys([draft.higher_order, draft.later_changes, *draft.notes, *shadows])
    return list(filter(None, notes))[:_MOST_NOTES]


def _self_contained(text: str, draft: Draft) -> str:
    """The text with what it read from other files written in."""
    parts, done = [], 0
    for start, end, statements in draft.inlined:
        parts += [text[done:start], statements, "\n" * max(1, text.count("\n", start, end))]
        done = end
    return "".join([*parts, text[done:]])


def _model(draft: Draft, text: str) -> Model:
    system, values = assemble(draft), _values_in_force(draft)
    sizes = [f"stderr {shock}" for shock in system.shocks]
    sizes += [name for name in values if " " in name and name not in sizes]
    needed = _needed(draft, system)
    parameters = {name: _number(values.get(name, math.nan)) for name in draft.named(Kind.PARAMETER)}
    parameters |= {name: known(values[name]) for name in needed if name in values}
    parameters |= {name: known(values.get(name, 0.0)) for name in sizes}
    return Model(
        name=draft.name,
        text=_self_contained(text, draft),
        variables=system.variables[: system.declared],
        shocks=system.shocks,
        observables=tuple(draft.observables),
        long_names=draft.long_names,
        shock_groups=draft.shock_groups,
        parameters=parameters,
        estimated=tuple(draft.estimated.values()),
        estimation_options=draft.estimation_options or {},
        options=draft.options,
        has_trends=bool(draft.observation_trends),
        equation_tags=tuple(e.tags for e in draft.equations if "static" not in e.tags),
        system=system,
        needed=needed,
        guesses=_guesses(draft, values),
        homotopy={name: _number(value) for name, value in draft.homotopy_start.items()},
    )


def _values_in_force(draft: Draft) -> dict[str, Value]:
    values = dict(draft.values if draft.in_force is None else draft.in_force)
    for record in draft.estimated.values():
        value = values.get(record.name, math.nan)
        unset = isinstance(value, float) and math.isnan(value)
        if (draft.command == "estimation" or (unset and _fills(draft, record))) and (
            (initial := _initial(record)) is not None
        ):
            values[record.name] = initial
        if record.name.startswith("corr ") and draft.command == "estimation":
            values.pop(record.name.replace("corr", "cov", 1), None)
    return values


def _fills(draft: Draft, record: Estimated) -> bool:
    """A shock that has no size at `stoch_simul` is off, whatever is estimated later."""
    return " " not in record.name or not draft.command


def _initial(record: Estimated) -> float | None:
    if record.initial is not None:
        return record.initial
    if record.shape == "uniform_pdf" and record.p3 is not None and record.p4 is not None:
        return (record.p3 + record.p4) / 2
    return record.mean


def _needed(draft: Draft, system: System) -> tuple[str, ...]:
    """The parameters behind the equations and the steady state, less those that it computes."""
    reads = {*system.static.reads, *system.dynamic.reads, *range(system.unknowns)}
    reads.update(system.discretion.loss.reads if system.discretion else ())
    used = [name for name, i in system.inputs.items() if i in reads]
    formulas = draft.steady_state or {}
    leaves = walk([formulas.get(name) or draft.graph.parameter(name) for name in used])
    names = {leaf.name for leaf in leaves}
    return tuple(name for name in draft.named(Kind.PARAMETER) if name in names)


def _guesses(draft: Draft, values: Mapping[str, Value]) -> dict[str, float]:
    """A guess that only MATLAB knows is refused too: it may choose among steady states."""
    names = draft.named(Kind.VARIABLE, Kind.SHOCK, Kind.DETERMINISTIC)
    replaced = set(draft.steady_state or ()) - set(draft.policy.instruments if draft.policy else ())
    return {
        name: (_number if name in replaced else known)(values[name])
        for name in names
        if name in values
    }


def _number(value: Value) -> float:
    return value if isinstance(value, float) else math.nan
