"""Arithmetic. What a name stands for depends on the block, so the caller says."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from fancast.base.errors import FancastError, suggest
from fancast.dsge.algebra.graph import Graph, Node
from fancast.dsge.language.functions import FUNCTIONS, OPERATORS, WITHOUT_DERIVATIVE, is_false
from fancast.dsge.language.scanner import Scanner, is_name, is_number

_CONSTANTS = {"inf": math.inf, "nan": math.nan}


class UnknownValueError(FancastError):
    """The text is well formed, but only MATLAB could give its value."""


@dataclass(frozen=True)
class ExpressionParser:
    """`resolve` gets each name just read, and returns None for one that it does not know."""

    scanner: Scanner
    graph: Graph
    resolve: Callable[[str], Node | None]
    explain: Callable[[str], str]  # the cause and the cure, for an unknown name
    matlab: bool = False  # whether this is a MATLAB line

    def expression(self, above: int = 0) -> Node:
        with self.scanner.nested():
            left = self._signed()
            while (operator := OPERATORS.get(self.scanner.token)) and operator[0] > above:
                self.scanner.take()
                left = operator[1](left, self.expression(operator[0]))
        return left

    def bracketed(self) -> Node:
        self.scanner.expect("(")
        inside = self.expression()
        self.scanner.expect(")")
        return inside

    def _signed(self, exponent: bool = False) -> Node:
        """A sign binds less tightly than a power, and powers group from the left.

        But a^-b^c is a^(-(b^c)) to Dynare, and (a^-b)^c to MATLAB.
        """
        signs = []
        while self.scanner.token in ("+", "-", "~", "!"):
            signs.append(self.scanner.take())
        node = self._atom()
        goes_on = not exponent or (signs and not self.matlab)
        while goes_on and self.scanner.token in ("^", ".^"):
            self.scanner.take()
            with self.scanner.nested():
                node = node ** self._signed(exponent=True)
        for sign in reversed(signs):
            node = node if sign == "+" else -node if sign == "-" else is_false(node)
        return node

    def _atom(self) -> Node:
        scanner = self.scanner
        if is_number(scanner.token):
            return self.graph.constant(float(scanner.take().lower().replace("d", "e")))
        if scanner.token == "(":
            return self.bracketed()
        if not is_name(scanner.token):
            raise scanner.unexpected("a number, a name or a bracket")
        place, name = scanner.place, scanner.take()
        if node := self.resolve(name):
            return node
        if name.lower() in _CONSTANTS:
            return self.graph.constant(_CONSTANTS[name.lower()])
        if name.lower() in FUNCTIONS and scanner.token == "(":
            return self._call(name.lower())
        raise UnknownValueError(f"{place}: {self.explain(name)}")

    def _call(self, name: str) -> Node:
        self.scanner.expect("(")
        arguments = [self.expression()]
        while self.scanner.accept(","):
            arguments.append(self.expression())
        if len(arguments) not in FUNCTIONS[name]:
            counts = " or ".join(map(str, FUNCTIONS[name]))
            raise UnknownValueError(
                f"{self.scanner.place}: {name} has {len(arguments)} arguments. Give it {counts}."
            )
        if name in WITHOUT_DERIVATIVE and arguments[0].varies:
            raise self.scanner.error(f"{name} cannot be differentiated. Use it on parameters only.")
        self.scanner.expect(")")
        return FUNCTIONS[name][len(arguments)](*arguments)


def unknown_name(name: str, scanner: Scanner, known: list[str]) -> str:
    if scanner.token == "(" and not is_number(scanner.following.strip("+-") or "0"):
        return (
            f'"{name}" is neither declared nor a built-in function, and MATLAB functions are not '
            "run. Write out its formula or its value."
        )
    return f'"{name}" is not declared. {suggest(name, set(known))}'
