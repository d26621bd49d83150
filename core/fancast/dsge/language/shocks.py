"""Statements that give the sizes and correlations of shocks and measurement errors."""

import math
from collections.abc import Callable

from fancast.base.errors import FancastError
from fancast.dsge.language.calibration import DISTURBED, read_right_side
from fancast.dsge.language.draft import Draft, Kind, Value, known
from fancast.dsge.language.expressions import UnknownValueError
from fancast.dsge.language.scanner import Scanner, is_number
from fancast.dsge.language.values import read_value


def read_shocks(scanner: Scanner, draft: Draft) -> None:
    options = scanner.options()
    if "overwrite" in options and not options.keys() & {"surprise", "learnt_in"}:
        for name in [name for name in draft.values if " " in name]:
            draft.assign(name, 0.0)
    pairs: dict[str, Value] = {}
    for _ in scanner.block():
        if scanner.accept("corr"):
            pair = read_pair(scanner, draft)
            pairs[f"corr {pair}"] = read_right_side(scanner, draft)
        elif scanner.token.lower() in ("periods", "values", "add", "multiply"):
            scanner.skip_statement()  # a deterministic path, which leaves the solution as it is
        else:
            scanner.expect("var")
            if scanner.following == ",":
                pair = read_pair(scanner, draft)
                pairs[f"cov {pair}"] = read_right_side(scanner, draft)
            else:
                _read_size(scanner, draft)
    for name, value in pairs.items():
        kind, _, pair = name.partition(" ")
        if (other := f"{'cov' if kind == 'corr' else 'corr'} {pair}") in draft.values:
            draft.assign(other, 0.0)
        draft.assign(name, value)


def read_covariance_matrix(scanner: Scanner, draft: Draft) -> None:
    """`Sigma_e = [...];`, which holds the upper or the lower triangle."""
    place, shocks = scanner.place, draft.named(Kind.SHOCK)
    scanner.expect("=")
    scanner.expect("[")
    rows: list[list[Value]] = [[]]
    while not scanner.accept("]"):
        if scanner.accept(";"):
            rows.append([])
        elif not scanner.accept(","):
            rows[-1].append(_read_cell(scanner, draft))
    lengths, rising = [len(row) for row in rows if row], list(range(1, len(shocks) + 1))
    if lengths not in (rising, rising[::-1]):
        raise FancastError(f"{place}: Sigma_e is no triangle for {len(shocks)} shocks. Use shocks.")
    for name in [name for name in draft.values if name.startswith(("corr ", "cov "))]:
        if name.split()[1] in shocks:
            draft.assign(name, 0.0)
    for i, row in enumerate(filter(None, rows)):
        for j, value in enumerate(row, 0 if lengths == rising else i):
            if i == j:
                draft.assign(f"stderr {shocks[i]}", _apply(math.sqrt, value, place))
            elif value:
                draft.assign(f"cov {_pair(draft, shocks[i], shocks[j])}", value)


def read_pair(scanner: Scanner, draft: Draft) -> str:
    """Two shocks or two observables, in the order of any earlier mention."""
    first = draft.symbol(scanner, Kind.SHOCK, Kind.VARIABLE)
    scanner.expect(",")
    if scanner.token == first:
        raise scanner.error(
            f'"{first}" is paired with itself. Give its variance or stderr instead.'
        )
    return _pair(draft, first, draft.symbol(scanner, draft.kinds[first]))


def _pair(draft: Draft, first: str, second: str) -> str:
    swapped = f"{second} {first}"
    earlier = {f"corr {swapped}", f"cov {swapped}"}
    mentioned = any(name in draft.values or name in draft.estimated for name in earlier)
    return swapped if mentioned else f"{first} {second}"


def _read_cell(scanner: Scanner, draft: Draft) -> float:
    sign = -1 if scanner.accept("-") else 1
    if is_number(scanner.token):
        return sign * known(read_value(Scanner(scanner.take(), [scanner.place]), draft))
    scanner.expect("(")
    value = known(read_value(scanner, draft))
    scanner.expect(")")
    return sign * value


def _read_size(scanner: Scanner, draft: Draft) -> None:
    place, name = scanner.place, draft.symbol(scanner, *DISTURBED)
    if scanner.token == "=":
        size = _apply(math.sqrt, read_right_side(scanner, draft), place)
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
