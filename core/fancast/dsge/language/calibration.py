"""Statements that give values: parameters, initial values and the sizes of shocks."""

import math
from collections.abc import Callable

from fancast.base.errors import FancastError
from fancast.dsge.language.draft import Draft, Kind, Value
from fancast.dsge.language.expressions import UnknownValueError
from fancast.dsge.language.scanner import Scanner
from fancast.dsge.language.values import read_value

_DISTURBED = (Kind.SHOCK, Kind.VARIABLE, Kind.DETERMINISTIC)


def read_assignment(scanner: Scanner, draft: Draft) -> None:
    name = scanner.name()
    value = _read_right_side(scanner, draft)
    draft.assign(name, value)
    draft.assign(name, value, draft.workspace)


def read_initial_values(scanner: Scanner, draft: Draft) -> None:
    """`initval` or `endval`. As in Dynare, the model is solved around whichever came last."""
    scanner.options()
    draft.solved_at = ""
    for _ in scanner.block():
        place, name = scanner.place, scanner.name()
        value = _read_right_side(scanner, draft)
        if draft.kinds.get(name) in _DISTURBED:
            draft.assign(name, value)
        elif name in draft.kinds:
            raise FancastError(f'{place}: "{name}" is not a variable. Set it outside the block.')
        else:
            draft.notes.append(f'{place}: "{name}" is not declared, so its value is skipped.')


def read_homotopy(scanner: Scanner, draft: Draft) -> None:
    scanner.options()
    for _ in scanner.block():
        name = draft.symbol(scanner, Kind.PARAMETER, Kind.SHOCK, Kind.DETERMINISTIC)
        values = [draft.value(name)]
        while scanner.accept(","):
            values.append(read_value(scanner, draft))
        if len(values) not in (2, 3):
            raise scanner.error("a homotopy needs its values. Write NAME, [FIRST,] LAST;")
        scanner.expect(";")
        if draft.matters:
            draft.homotopy[name] = (values[-2], values[-1])


def read_shocks(scanner: Scanner, draft: Draft) -> None:
    options = scanner.options()
    if "overwrite" in options and not options.keys() & {"surprise", "learnt_in"}:
        for name in [name for name in draft.values if " " in name]:
            draft.assign(name, 0.0)
    pairs: dict[str, Value] = {}
    for _ in scanner.block():
        if scanner.accept("corr"):
            pair = read_pair(scanner, draft)
            pairs[f"corr {pair}"] = _read_right_side(scanner, draft)
        elif scanner.token.lower() in ("periods", "values", "add", "multiply"):
            scanner.skip_statement()  # a deterministic path, which leaves the solution as it is
        else:
            scanner.expect("var")
            if scanner.following == ",":
                pair = read_pair(scanner, draft)
                pairs[f"cov {pair}"] = _read_right_side(scanner, draft)
            else:
                _read_size(scanner, draft)
    for name, value in pairs.items():
        kind, _, pair = name.partition(" ")
        if (other := f"{'cov' if kind == 'corr' else 'corr'} {pair}") in draft.values:
            draft.assign(other, 0.0)
        draft.assign(name, value)


def read_pair(scanner: Scanner, draft: Draft) -> str:
    """Two shocks or two observables, in the order of any earlier mention."""
    first = draft.symbol(scanner, Kind.SHOCK, Kind.VARIABLE)
    scanner.expect(",")
    if scanner.token == first:
        raise scanner.error(
            f'"{first}" is paired with itself. Give its variance or stderr instead.'
        )
    second = draft.symbol(scanner, draft.kinds[first])
    swapped = f"{second} {first}"
    earlier = {f"corr {swapped}", f"cov {swapped}"}
    mentioned = any(name in draft.values or name in draft.estimated for name in earlier)
    return swapped if mentioned else f"{first} {second}"


def _read_size(scanner: Scanner, draft: Draft) -> None:
    place, name = scanner.place, draft.symbol(scanner, *_DISTURBED)
    if scanner.token == "=":
        size = _apply(math.sqrt, _read_right_side(scanner, draft), place)
    else:
        scanner.expect(";")
        if scanner.token.lower() == "periods":
            return
        scanner.expect("stderr")
        size = _apply(abs, read_value(scanner, draft), place)
        scanner.expect(";")
    if draft.kinds[name] is Kind.DETERMINISTIC:
        raise FancastError(f'{place}: "{name}" is deterministic. Declare it with varexo.')
    if draft.matters:
        _hold_covariances(draft, name, size)
    draft.assign(f"stderr {name}", size)


def _hold_covariances(draft: Draft, shock: str, size: Value) -> None:
    """As in Dynare, a new size leaves the covariance from an earlier block's `corr` as it was."""
    old = draft.value(f"stderr {shock}")
    if not (isinstance(old, float) and isinstance(size, float)) or size in (0, old):
        return
    draft.graph.spend(len(draft.values) // 20)
    for name, value in list(draft.values.items()):
        if name.startswith("corr ") and shock in name.split()[1:] and isinstance(value, float):
            draft.assign(name, value * old / size)


def _apply(function: Callable[[float], float], value: Value, place: str) -> Value:
    if not isinstance(value, float):
        return value
    if not math.isfinite(value):
        return UnknownValueError(f"{place}: this size is {value}. Set its parameters before it.")
    try:
        return function(value)
    except ValueError:
        return UnknownValueError(f"{place}: the variance is negative ({value:g}). Correct it.")


def _read_right_side(scanner: Scanner, draft: Draft) -> Value:
    scanner.expect("=")
    value = read_value(scanner, draft)
    scanner.expect(";")
    return value
