"""Expressions outside the model, which have a value as soon as they are read."""

import math
import re
import sys

from fancast.dsge.algebra.graph import Node
from fancast.dsge.language.draft import Draft, Kind, Value, known
from fancast.dsge.language.expressions import ExpressionParser, UnknownValueError, unknown_name
from fancast.dsge.language.scanner import Scanner, is_string
from fancast.dsge.language.workspace import number, select

_MATLAB_CONSTANTS = {
    "pi": math.pi,
    "eps": sys.float_info.epsilon,
    "inf": math.inf,
    "Inf": math.inf,
    "nan": math.nan,
    "NaN": math.nan,
    "true": 1.0,
    "false": 0.0,
}
_LOOKUP = re.compile(
    r"strmatch\( *'(\w+)' *, *M_\.param_names *, *'exact' *\)"
    r"|strcmp\( *(?:M_\.param_names *, *)?'(\w+)'(?: *, *M_\.param_names)? *\)"
)
LOADED = "(loaded)"  # in the workspace: why names that the file never sets might have values


def read_value(scanner: Scanner, draft: Draft, matlab: bool = False) -> Value:
    """Read an expression. MATLAB's own lines see only its workspace, not the model's values."""

    def resolve(name: str) -> Node | None:
        if name in ("M_", "get_param_by_name"):
            return draft.graph.constant(known(draft.value(read_parameter(name, scanner, draft))))
        if scanner.token in ("(", ".", "{"):
            if name not in draft.workspace or (name in draft.kinds and not matlab):
                return None
            part = select(draft.workspace[name], scanner, lambda: parser.expression().value)
            return draft.graph.constant(number(part, scanner.place))
        if name in draft.kinds and not matlab:
            if draft.solved_at and draft.kinds[name] is Kind.VARIABLE:
                raise UnknownValueError(
                    f'{scanner.place}: this uses the steady state of "{name}", found at '
                    f"{draft.solved_at}. Write it as a number, or add a steady_state_model block."
                )
            return draft.graph.constant(known(draft.value(name)))
        return workspace_constant(name, scanner.place, draft)

    def explain(name: str) -> str:
        if scanner.token in ("(", ".", "{"):
            return f'"{name}" needs MATLAB, which is not run. Write the value as a number.'
        return unknown_name(name, scanner, [*draft.kinds, *draft.workspace])

    start, parser = scanner.start, ExpressionParser(scanner, draft.graph, resolve, explain, matlab)
    try:
        node = parser.expression()
    except UnknownValueError as unknown:
        scanner.move_to(start)
        _skip_expression(scanner)
        return unknown.with_traceback(None)
    assert node.value is not None, "every name stood for a number"
    return node.value


def workspace_constant(name: str, place: str, draft: Draft) -> Node | None:
    value = draft.workspace.get(name, _MATLAB_CONSTANTS.get(name, draft.workspace.get(LOADED)))
    return None if value is None else draft.graph.constant(number(value, place))


def read_parameter(opening: str, scanner: Scanner, draft: Draft) -> str:
    """The parameter meant by `M_.params(3)` or by `function('name'`, after the opening word."""
    parameters, name = draft.named(Kind.PARAMETER), ""
    if opening != "M_":
        if scanner.accept("(") and is_string(scanner.token):
            name = scanner.take()[1:-1]
    elif all(map(scanner.accept, (".", "params", "("))):
        numbered = {str(i): name for i, name in enumerate(parameters, 1)}
        name = numbered.get(scanner.token, "")
        if lookup := _LOOKUP.match(scanner.text, scanner.start):
            name = lookup[1] or lookup[2]
            scanner.move_to(lookup.end())
        else:
            scanner.take()
    if name not in parameters or not scanner.accept("," if opening == "set_param_value" else ")"):
        raise UnknownValueError(
            f"{scanner.place}: this use of {opening} needs MATLAB, or names no declared "
            "parameter. Write NAME = VALUE; instead."
        )
    return name


def _skip_expression(scanner: Scanner) -> None:
    depth = 0
    while scanner.token and (depth > 0 or scanner.token not in (";", ",")):
        token = scanner.take()
        depth += (token in "([{") - (token in ")]}")
        if token == "=" and not depth:
            raise scanner.error('a second "=" in one statement. Is a ";" missing just before?')
