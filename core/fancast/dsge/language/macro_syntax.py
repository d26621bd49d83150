"""Macro expressions, parsed to trees of the form (kind, part, ...)."""

from typing import Any

from fancast.dsge.language.scanner import Scanner, is_number, is_string

Tree = tuple[Any, ...]

_LEVELS = ("||", "&&", "== !=", "< > <= >=", "in", ":", "|", "&", "+ -", "* /", "sign", "^")
_PRECEDENCE = {word: i for i, words in enumerate(_LEVELS, 1) for word in words.split()}
_CASTS = ("bool", "real", "string", "tuple", "array")


def parse(scanner: Scanner, above: int = 0) -> Tree:
    with scanner.nested():
        left = _operand(scanner)
        while scanner.token != "sign" and _PRECEDENCE.get(scanner.token.lower(), 0) > above:
            operator = scanner.take().lower()
            right = parse(scanner, _PRECEDENCE[operator])
            if operator != ":":
                left = ("infix", operator, left, right)
            elif scanner.accept(":"):
                left = ("range", left, right, parse(scanner, _PRECEDENCE[":"]))
            else:
                left = ("range", left, ("value", 1.0), right)
    return left


def parse_loop(scanner: Scanner) -> Tree:
    """`NAMES in ARRAY [when CONDITION]`, as (names, array, condition)."""
    names = parse(scanner, _PRECEDENCE["in"])
    scanner.expect("in")
    array = parse(scanner)
    return names, array, parse(scanner) if scanner.accept("when") else ("value", True)


def _operand(scanner: Scanner) -> Tree:
    if scanner.token in ("+", "-", "!"):
        return ("call", scanner.take(), [parse(scanner, _PRECEDENCE["sign"])])
    if scanner.token == "(" and scanner.following in _CASTS:
        scanner.take()
        cast = scanner.take()
        scanner.expect(")")
        return ("call", f"({cast})", [parse(scanner, _PRECEDENCE["sign"])])
    tree = _atom(scanner)
    while scanner.accept("["):
        tree = ("index", tree, _items(scanner, "]"))
    return tree


def _atom(scanner: Scanner) -> Tree:
    if is_number(scanner.token):
        return ("value", float(scanner.take().lower().replace("d", "e")))
    if is_string(scanner.token):
        return ("value", scanner.take()[1:-1])
    if scanner.token.lower() in ("true", "false"):
        return ("value", scanner.take().lower() == "true")
    if scanner.accept("("):
        items = _items(scanner, ")")
        return items[0] if len(items) == 1 else ("tuple", items)
    if scanner.accept("["):
        return _array(scanner)
    name = scanner.name()
    return ("call", name, _items(scanner, ")")) if scanner.accept("(") else ("name", name)


def _array(scanner: Scanner) -> Tree:
    if scanner.accept("]"):
        return ("array", [])
    first = parse(scanner)
    if scanner.accept("for"):
        tree = ("each", first, parse_loop(scanner))
    elif first[:2] == ("infix", "in") and scanner.accept("when"):
        tree = ("each", first[2], (first[2], first[3], parse(scanner)))
    else:
        if scanner.token != "]":
            scanner.expect(",")
        return ("array", [first, *_items(scanner, "]")])
    scanner.expect("]")
    return tree


def _items(scanner: Scanner, closing: str) -> list[Tree]:
    items = []
    while not scanner.accept(closing):
        items.append(parse(scanner))
        if scanner.token != closing:
            scanner.expect(",")
    return items
