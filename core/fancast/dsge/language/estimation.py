"""`varobs`, `observation_trends`, and `estimated_params` with its companions.

Blocks that follow the first `estimation` command are read, and change nothing.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from fancast.base.errors import FancastError, suggest
from fancast.dsge.estimated import Estimated
from fancast.dsge.language.draft import Draft, Kind, known
from fancast.dsge.language.equations import model_parser
from fancast.dsge.language.scanner import Scanner
from fancast.dsge.language.shocks import read_pair
from fancast.dsge.language.values import read_value

_SHAPES = tuple(
    f"{name}_pdf"
    for name in (
        "beta", "gamma", "normal", "uniform", "inv_gamma", "inv_gamma1", "inv_gamma2", "weibull"
    )
)  # fmt: skip

Field = float | str | None


def read_varobs(scanner: Scanner, draft: Draft) -> None:
    names = draft.symbols(scanner, Kind.VARIABLE)
    draft.observables = list(dict.fromkeys(draft.observables + names))


def read_observation_trends(scanner: Scanner, draft: Draft) -> None:
    for _ in scanner.block():
        name = draft.symbol(scanner, Kind.VARIABLE)
        slope = model_parser(scanner, draft).bracketed()
        if slope.varies:
            raise scanner.error(f'the trend of "{name}" holds a variable. Use parameters only.')
        scanner.expect(";")
        draft.observation_trends[name] = slope


def read_estimated_params(scanner: Scanner, draft: Draft) -> None:
    place, options = scanner.place, scanner.options()
    if _is_open(draft) and draft.estimated:
        draft.estimated = {}
        if "overwrite" not in options:
            draft.notes.append(
                f"{place}: this estimated_params block replaces the one before, as in Dynare 5. "
                "To estimate both, join them."
            )
    for place, name, fields in _lines(scanner, draft):
        if name in draft.estimated:
            raise FancastError(f'{place}: "{name}" is estimated twice. Remove one line.')
        draft.estimated[name] = _record(place, name, fields)


def read_estimated_init(scanner: Scanner, draft: Draft) -> None:
    if "use_calibration" in scanner.options() and _is_open(draft):
        for name, record in draft.estimated.items():
            if record.initial is None and name in draft.values:
                draft.estimated[name] = replace(record, initial=_number(known(draft.values[name])))
    _amend(scanner, draft, "initial")


def read_estimated_bounds(scanner: Scanner, draft: Draft) -> None:
    _amend(scanner, draft, "lower", "upper")


def _amend(scanner: Scanner, draft: Draft, *keys: str) -> None:
    for place, name, fields in _lines(scanner, draft):
        if len(fields) != len(keys) or any(isinstance(field, str) for field in fields):
            raise FancastError(f"{place}: wrong values. Write NAME, {', '.join(keys).upper()};")
        if name in draft.estimated:
            changes: dict = dict(zip(keys, fields, strict=True))
            draft.estimated[name] = replace(draft.estimated[name], **changes)
        else:
            draft.notes.append(f'{place}: "{name}" is not in estimated_params, so this is skipped.')


def _is_open(draft: Draft) -> bool:
    return draft.estimation_options is None and not draft.skipping


def _lines(scanner: Scanner, draft: Draft) -> Iterator[tuple[str, str, list[Field]]]:
    for _ in scanner.block():
        # The weight of a DSGE-VAR is no parameter of the model.
        if not _is_open(draft) or scanner.token == "dsge_prior_weight":
            scanner.skip_statement()
            continue
        place, name, fields = scanner.place, _read_name(scanner, draft), []
        while scanner.accept(","):
            fields.append(_read_field(scanner, draft))
        scanner.expect(";")
        yield place, name, fields


def _read_name(scanner: Scanner, draft: Draft) -> str:
    if scanner.accept("stderr"):
        return f"stderr {draft.symbol(scanner, Kind.SHOCK, Kind.VARIABLE)}"
    if scanner.accept("corr"):
        return f"corr {read_pair(scanner, draft)}"
    return draft.symbol(scanner, Kind.PARAMETER)


def _read_field(scanner: Scanner, draft: Draft) -> Field:
    if scanner.token in (",", ";"):
        return None
    if scanner.token.lower().endswith("_pdf") and scanner.token not in draft.kinds:
        if scanner.token.lower() not in _SHAPES:
            raise scanner.error(f'no prior "{scanner.token}". {suggest(scanner.token, _SHAPES)}')
        return scanner.take().lower()
    return _number(known(read_value(scanner, draft)))


def _number(value: float) -> float | None:
    return None if math.isnan(value) else value


def _record(place: str, name: str, fields: list[Field]) -> Estimated:
    shapes = [i for i, field in enumerate(fields) if isinstance(field, str)]
    split = shapes[0] if shapes else len(fields)
    start, prior = fields[:split], fields[split:]
    if len(shapes) > 1 or len(start) not in (0, 1, 3) or len(prior) not in (0, 3, 4, 5, 6):
        raise FancastError(
            f'{place}: the values for "{name}" fit no form. Write NAME [, INITIAL [, LOWER, UPPER]]'
            " [, SHAPE, MEAN, STD [, P3, P4 [, SCALE]]];"
        )
    given: dict = dict(zip(("initial", "lower", "upper"), start, strict=False))
    given |= zip(("shape", "mean", "std", "p3", "p4", "scale"), prior, strict=False)
    return Estimated(name, place=place, **given)
