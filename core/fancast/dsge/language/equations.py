"""The `model` and `steady_state_model` blocks."""

from fancast.dsge.algebra.graph import Node, rewrite, shifted
from fancast.dsge.algebra.operations import Op
from fancast.dsge.language.draft import Draft, Equation, Kind
from fancast.dsge.language.expressions import ExpressionParser, unknown_name
from fancast.dsge.language.scanner import Scanner
from fancast.dsge.language.values import workspace_constant

MOST_SHIFT = 500

_DECLARED_IN_PLACE = {"e": Kind.VARIABLE, "x": Kind.SHOCK, "p": Kind.PARAMETER}
_DECLARED_BY_TAG = {
    "endogenous": Kind.VARIABLE,
    "exogenous": Kind.SHOCK,
    "parameter": Kind.PARAMETER,
}


def read_model(scanner: Scanner, draft: Draft) -> None:
    draft.linear |= "linear" in scanner.options()
    parser = model_parser(scanner, draft)
    for _ in scanner.block():
        tags: dict[str, str] = {}
        while scanner.token == "[":
            tags |= scanner.options("[]")
        place = scanner.place
        for tag in tags.keys() & _DECLARED_BY_TAG:
            draft.declare(tags[tag], _DECLARED_BY_TAG[tag], place)
        if scanner.accept("#"):
            _read_local(scanner, draft, parser)
            continue
        residual = parser.expression()
        if scanner.accept("="):
            residual = residual - parser.expression()
        scanner.expect(";")
        if "bind" in tags:
            draft.notes.append(
                f"{draft.name}: occasionally binding constraints are taken as slack."
            )
        else:
            draft.equations.append(Equation(residual, place, tags))


def model_parser(scanner: Scanner, draft: Draft) -> ExpressionParser:
    """A parser for expressions in variables with leads and lags."""
    graph = draft.graph

    def at_steady_state(node: Node) -> Node:
        return node.arguments[0] if node.op == Op.EXPECTATION else graph.steady(node.name)

    def resolve(name: str) -> Node | None:
        if scanner.token == "|" and scanner.following in _DECLARED_IN_PLACE:
            scanner.take()
            draft.declare(name, _DECLARED_IN_PLACE[scanner.take()], scanner.place)
        if name in draft.locals:
            return shifted(draft.locals[name], _read_shift(scanner, name))
        if name in draft.kinds:
            shift = _read_shift(scanner, name)
            is_parameter = draft.kinds[name] is Kind.PARAMETER
            return graph.parameter(name) if is_parameter else graph.variable(name, shift)
        if name.lower() == "steady_state":
            return rewrite([parser.bracketed()], at_steady_state)[0]
        if name.lower() == "expectation":
            date = _read_shift(scanner, name)
            return graph.expectation(parser.bracketed(), date)
        return None

    def explain(name: str) -> str:
        if name in draft.workspace:
            return f'"{name}" is only a MATLAB variable. Declare it under "parameters" first.'
        return unknown_name(name, scanner, [*draft.kinds, *draft.locals])

    parser = ExpressionParser(scanner, graph, resolve, explain)
    return parser


def read_steady_state_model(scanner: Scanner, draft: Draft) -> None:
    assigned = draft.steady_state = draft.steady_state or {}

    def resolve(name: str) -> Node | None:
        if name in assigned:
            return assigned[name]
        if name in draft.kinds:
            is_parameter = draft.kinds[name] is Kind.PARAMETER
            return draft.graph.parameter(name) if is_parameter else draft.graph.steady(name)
        is_pi = name == "pi" and scanner.token != "("
        return workspace_constant(name, scanner.place, draft) if is_pi else None

    parser = ExpressionParser(
        scanner, draft.graph, resolve, lambda x: unknown_name(x, scanner, [*draft.kinds, *assigned])
    )
    for _ in scanner.block():
        if scanner.token == "[":
            raise scanner.error(
                "this calls a MATLAB function, which is not run. Write out its formulas, or give "
                "guesses in an initval block in place of steady_state_model."
            )
        if draft.kinds.get(scanner.token) in (Kind.SHOCK, Kind.DETERMINISTIC, Kind.TREND):
            raise scanner.error(f'"{scanner.token}" is exogenous. Set it in an initval block.')
        name = scanner.name()
        scanner.expect("=")
        assigned[name] = parser.expression()
        scanner.expect(";")


def _read_local(scanner: Scanner, draft: Draft, parser: ExpressionParser) -> None:
    if scanner.token in draft.kinds or scanner.token in draft.locals:
        raise scanner.error(f'"{scanner.token}" is already defined. Give the local another name.')
    name = scanner.name()
    if scanner.token == ";":
        raise scanner.error(
            f'"{name}" is a MATLAB script, which is not run. Write each of its lines here, as '
            "# NAME = FORMULA;"
        )
    scanner.expect("=")
    draft.locals[name] = parser.expression()
    scanner.expect(";")


def _read_shift(scanner: Scanner, name: str) -> int:
    if not scanner.accept("("):
        return 0
    sign = 1
    while scanner.token in ("+", "-"):
        sign *= -1 if scanner.take() == "-" else 1
    digits = scanner.take()
    if not (digits.isascii() and digits.isdigit() and scanner.token == ")"):
        raise scanner.error(
            f'the bracket after "{name}" must hold a lead or lag, as in {name}(-1). '
            'To multiply, write "*".'
        )
    if float(digits) > MOST_SHIFT:
        raise scanner.error(f"a lead or lag past the limit of {MOST_SHIFT} periods. Shorten it.")
    scanner.take()
    return sign * int(float(digits))
