"""What macro expressions mean. Values are booleans, reals, strings, tuples and arrays (lists)."""

import math
import operator
from collections.abc import Iterator
from typing import Any

from fancast.base.errors import suggest
from fancast.dsge.algebra.graph import Graph
from fancast.dsge.language.functions import FUNCTIONS
from fancast.dsge.language.macro_functions import BUILT_IN, MacroError, as_tuple, pick, show
from fancast.dsge.language.macro_syntax import Tree

MOST_STEPS = 1_000_000
_MOST_DEPTH = 200

_TYPES = {"isboolean": bool, "isreal": float, "isstring": str, "istuple": tuple, "isarray": list}
_ORDER = {"<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge}
_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Macros:
    """The macro variables and functions in force."""

    def __init__(self, name: str) -> None:
        self.variables: dict[str, Any] = {}
        self.functions: dict[str, tuple[list[Tree], Tree]] = {}
        self._graph = Graph(name)
        self._steps = self._depth = 0

    def spend(self, steps: float) -> None:
        if not self._steps + steps <= MOST_STEPS:
            raise MacroError(f"macros pass the limit of {MOST_STEPS:,} steps. Shorten the loops.")
        self._steps += int(steps)

    def value(self, tree: Tree) -> Any:
        if self._depth > _MOST_DEPTH:
            raise MacroError(f"macros nest past the limit of {_MOST_DEPTH} levels. Simplify them.")
        self._depth += 1
        try:
            value = self._value(tree)
        except (TypeError, ValueError, ArithmeticError) as error:
            raise MacroError(f"the macro has no value ({error}). Check its operands.") from None
        finally:
            self._depth -= 1
        self._charge(value)
        return value

    def holds(self, tree: Tree) -> bool:
        value = self.value(tree)
        if not isinstance(value, bool | float):
            raise MacroError(f'"{show(value)[:40]}" is no condition. Use a boolean or a number.')
        return bool(value)

    def loop(self, names: Tree, array: Tree, condition: Tree) -> Iterator[None]:
        """Yield with the names bound to each item that meets the condition."""
        items = self.value(array)
        if not isinstance(items, list):
            raise MacroError("a loop needs an array. Write it as [a, b] or 1:n.")
        for item in items:
            self._bind(names, item)
            if self.holds(condition):
                yield

    def _charge(self, value: Any) -> None:
        """Pay for a value's whole size, so that none can grow past the limit by sharing parts."""
        waiting = [value]
        while waiting:
            part = waiting.pop()
            self.spend(1 + len(part) // 8 if isinstance(part, str) else 1)
            if isinstance(part, list | tuple):
                self.spend(len(part) // 16)
                waiting += [x for x in part if isinstance(x, list | tuple) or _is_long(x)]

    def _bind(self, names: Tree, item: Any) -> None:
        if names[0] == "name":
            self.variables[names[1]] = item
        elif names[0] == "tuple" and isinstance(item, tuple) and len(item) == len(names[1]):
            for name, part in zip(names[1], item, strict=True):
                self._bind(name, part)
        else:
            raise MacroError("the names do not fit the values. Give one name for each.")

    def _value(self, tree: Tree) -> Any:
        match tree:
            case ("name", name):
                if name not in self.variables:
                    raise MacroError(f'no macro variable "{name}". {suggest(name, self.variables)}')
                return self.variables[name]
            case ("array" | "tuple" as kind, items):
                return (list if kind == "array" else tuple)(map(self.value, items))
            case ("range", *parts):
                first, step, last = map(self.value, parts)
                count = max(0, math.floor((last - first) / step + 1e-10) + 1)
                self.spend(count)
                return [first + i * step for i in range(count)]
            case ("each", item, loop):
                return [self.value(item) for _ in self.loop(*loop)]
            case ("index", whole, indices):
                return pick(self.value(whole), [self.value(index) for index in indices])
            case ("infix", "&&" | "||" as word, *sides):
                return (all if word == "&&" else any)(map(self.holds, sides))
            case ("infix", word, left, right):
                return self._infix(word, self.value(left), self.value(right))
            case ("call", "defined", [("name", name)]):
                return name in self.variables or name in self.functions
            case ("call", name, arguments):
                return self._call(name, [self.value(argument) for argument in arguments])
        return tree[1]

    def _infix(self, word: str, a: Any, b: Any) -> Any:
        if word in ("==", "!="):
            return (type(a) is type(b) and a == b) == (word == "==")
        if word == "in":
            return a in list(b)
        if word in _ORDER:
            return _ORDER[word](a, b)
        if isinstance(a, list) and word == "^":
            power = a
            for _ in range(int(b) - 1):
                power = self._infix("*", power, a)
                self._charge(power)
            return power
        if isinstance(a, list) and isinstance(b, list) and word in "*-|&":
            self.spend(len(a) * len(b))
            if word == "*":
                return [(*as_tuple(x), *as_tuple(y)) for x in a for y in b]
            if word == "|":
                return a + [x for x in b if x not in a]
            return [x for x in a if x not in b] if word == "-" else [x for x in b if x in a]
        if word in "|&":
            raise MacroError(f'"{word}" joins arrays. For conditions, write "{word * 2}".')
        result = math.pow(a, b) if word == "^" else _ARITHMETIC[word](a, b)
        return float(result) if isinstance(result, int) else result

    def _call(self, name: str, arguments: list[Any]) -> Any:
        if name in self.functions:
            names, body = self.functions[name]
            self.spend(len(self.variables) // 16)
            outer = dict(self.variables)
            self._bind(("tuple", names), tuple(arguments))
            result = self.value(body)
            self.variables = outer
            return result
        if name in _TYPES:
            return isinstance(*arguments, _TYPES[name])  # type: ignore[call-arg]
        if name in BUILT_IN:
            return BUILT_IN[name](*arguments)
        if function := FUNCTIONS.get(name, {}).get(len(arguments)):
            return function(*map(self._graph.constant, arguments)).value
        cure = suggest(name, [*self.functions, *FUNCTIONS, "length", "isempty", "sum", *_TYPES])
        raise MacroError(f'no macro function "{name}" of {len(arguments)} arguments. {cure}')


def _is_long(value: Any) -> bool:
    return isinstance(value, str) and len(value) > 16
