"""Declarations of variables, shocks, parameters and trends."""

from fancast.dsge.language.draft import Draft, Kind, Trend
from fancast.dsge.language.equations import model_parser
from fancast.dsge.language.scanner import Scanner, is_string

KINDS = {
    "var": Kind.VARIABLE,
    "varexo": Kind.SHOCK,
    "varexo_det": Kind.DETERMINISTIC,
    "parameters": Kind.PARAMETER,
    "trend_var": Kind.TREND,
    "log_trend_var": Kind.TREND,
}
_TREND_OPTIONS = {
    Kind.VARIABLE: ("deflator", "log_deflator"),
    Kind.TREND: ("growth_factor", "log_growth_factor"),
}


def read_declaration(scanner: Scanner, draft: Draft, kind: Kind) -> None:
    trend = _read_trend(scanner, draft, kind) if scanner.accept("(") else None
    if kind is Kind.TREND and not trend:
        raise scanner.error("a trend needs its growth. Write trend_var(growth_factor=...) NAME;")
    while not scanner.accept(";"):
        if scanner.token.lower() in (*KINDS, "model"):
            raise scanner.unexpected('";"')
        place, name = scanner.place, scanner.name()
        draft.declare(name, kind, place)
        if scanner.token.startswith("$"):
            scanner.take()
        if long_name := scanner.options().get("long_name"):
            draft.long_names[name] = long_name
        if trend:
            (draft.growth if kind is Kind.TREND else draft.deflators)[name] = trend
        scanner.accept(",")


def read_predetermined(scanner: Scanner, draft: Draft) -> None:
    draft.predetermined.update(draft.symbols(scanner, Kind.VARIABLE))


def read_shock_groups(scanner: Scanner, draft: Draft) -> None:
    """Of several blocks, the first is kept."""
    scanner.options()
    groups = {}
    for _ in scanner.block():
        name = scanner.take()[1:-1] if is_string(scanner.token) else scanner.name()
        scanner.expect("=")
        groups[name] = tuple(draft.symbols(scanner, Kind.SHOCK))
    draft.shock_groups = draft.shock_groups or groups


def read_change_type(scanner: Scanner, draft: Draft) -> None:
    kind = KINDS.get(next(iter(scanner.options()), ""))
    if draft.equations or draft.locals or draft.steady_state or draft.deflators or draft.growth:
        raise scanner.error("change_type comes too late. Put it straight after the declarations.")
    if kind is None or kind is Kind.TREND:
        raise scanner.error("no such type. Use var, varexo, varexo_det or parameters.")
    for name in draft.symbols(scanner, *Kind):
        del draft.kinds[name]
        draft.kinds[name] = kind


def _read_trend(scanner: Scanner, draft: Draft, kind: Kind) -> Trend | None:
    # `var(log)` only adds a variable for the log, which leaves the first order as it is.
    if kind is Kind.VARIABLE and scanner.accept("log") and not scanner.accept(","):
        scanner.expect(")")
        return None
    if scanner.token.lower() not in _TREND_OPTIONS.get(kind, ()):
        raise scanner.unexpected(" or ".join(_TREND_OPTIONS.get(kind, ("a name",))))
    logs = scanner.take().lower().startswith("log")
    scanner.expect("=")
    factor = model_parser(scanner, draft).expression()
    scanner.expect(")")
    return Trend(factor, logs)
