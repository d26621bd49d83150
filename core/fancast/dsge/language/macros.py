"""The macro processor: text with `@#` directives in, plain model text out."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path

from fancast.base.errors import FancastError
from fancast.base.text import read_text
from fancast.dsge.language.macro_functions import MacroError, show
from fancast.dsge.language.macro_outline import Line, header_defines, outline
from fancast.dsge.language.macro_syntax import Tree, parse, parse_loop
from fancast.dsge.language.macro_values import Macros
from fancast.dsge.language.paths import find_file
from fancast.dsge.language.scanner import Scanner

Definition = bool | float | str

MOST_BYTES = 4 * 2**20
_MOST_DEPTH = 50

_SUBSTITUTION = re.compile(r'@\{((?:"[^"]*"|[^}"])*+)(\}?)')


def expand(
    text: str, name: str, folder: Path | None, defines: Mapping[str, Definition]
) -> tuple[str, list[str]]:
    """The text after macros, and the place that each of its lines came from."""
    if len(text) > MOST_BYTES:
        raise FancastError(f"{name}: larger than the limit of {MOST_BYTES >> 20} MB. Shorten it.")
    expansion = _Expansion(name, folder, defines)
    expansion.run([*header_defines(text, name, defines), *outline(text, name)], 0)
    return "\n".join(expansion.lines), expansion.places or [f"{name}:1"]


class _Expansion:
    def __init__(self, name: str, folder: Path | None, defines: Mapping[str, Definition]) -> None:
        self.lines: list[str] = []
        self.places: list[str] = []
        self._macros = Macros(name)
        self._macros.variables |= {
            key: value if isinstance(value, bool | str) else float(value)
            for key, value in defines.items()
        }
        self._folders = [folder] if folder else []
        self._trees: dict[tuple[str, Callable], Tree] = {}
        self._size = 0

    def run(self, lines: list[Line], depth: int) -> None:
        for line in lines:
            try:
                if depth > _MOST_DEPTH:
                    raise MacroError(
                        f"directives nest past the limit of {_MOST_DEPTH} levels. "
                        "Does a file include itself?"
                    )
                self._macros.spend(1)
                self._obey(line, depth + 1)
            except MacroError as error:
                raise FancastError(f"{line.place}: {error}") from None

    def _obey(self, line: Line, depth: int) -> None:
        macros = self._macros
        match line.directive:
            case None:
                self._write(line)
            case "define":
                self._define(*self._parse(line.text, line.place, _parse_definition))
            case "if" | "ifdef" | "ifndef":
                branch: Line | None = line
                while branch and not self._holds(branch):
                    branch = branch.otherwise
                self.run(branch.body if branch else [], depth)
            case "for":
                for _ in macros.loop(*self._parse(line.text, line.place, parse_loop)):
                    self.run(line.body, depth)
            case "include":
                path = self._find(self._string(line.text, line.place))
                text = read_text(path, MOST_BYTES)
                macros.spend(100 + len(text) // 16 + text.count("\n"))
                self.run(outline(text, path.name), depth)
            case "includepath":
                macros.spend(1000)
                folder = self._string(line.text, line.place)
                self._folders += [base / folder for base in self._folders[:1]]
            case "error":
                raise MacroError(f"the file stops itself: {self._string(line.text, line.place)}")
            case "echo" | "echomacrovars" | "line":
                pass
            case other:
                raise MacroError(f'no directive "@#{other}". Check its spelling.')

    def _write(self, line: Line) -> None:
        def substitute(match: re.Match) -> str:
            try:
                if not match[2]:
                    raise MacroError('"@{" is never closed. Add "}".')
                return self._string(match[1], line.place)
            except (MacroError, FancastError):
                self._macros.spend(100)
                if re.search("//|%", line.text[: match.start()]):
                    return match[0]
                raise

        self.lines.append(_SUBSTITUTION.sub(substitute, line.text))
        self.places.append(line.place)
        self._size += len(self.lines[-1]) + 1
        if self._size > MOST_BYTES + 1:
            raise MacroError(f"macros expand past the limit of {MOST_BYTES >> 20} MB. Trim them.")

    def _define(self, target: Tree, body: Tree) -> None:
        if target[0] == "call":
            self._macros.functions[target[1]] = (target[2], body)
        elif target[0] == "name":
            self._macros.variables[target[1]] = self._macros.value(body)
        else:
            raise MacroError("this defines no name. Write @#define NAME = VALUE.")

    def _holds(self, line: Line) -> bool:
        if line.directive == "else":
            return True
        tree = self._parse(line.text, line.place, parse)
        if line.directive in ("if", "elseif"):
            return self._macros.holds(tree)
        return self._macros.holds(("call", "defined", [tree])) == (line.directive == "ifdef")

    def _string(self, text: str, place: str) -> str:
        return show(self._macros.value(self._parse(text, place, parse)))

    def _parse(self, text: str, place: str, parser: Callable[[Scanner], Tree]) -> Tree:
        if (text, parser) not in self._trees:
            self._macros.spend(len(text))
            scanner = Scanner(text, [place])
            tree = parser(scanner)
            scanner.accept(";")
            if scanner.token:
                raise scanner.unexpected("the end of the macro")
            self._trees[text, parser] = tree
        return self._trees[text, parser]

    def _find(self, name: str) -> Path:
        for folder in self._folders:
            if path := find_file(folder, name):
                return path
        raise MacroError(f'no file "{name[:200]}" to include. Put it beside the model\'s file.')


def _parse_definition(scanner: Scanner) -> Tree:
    return parse(scanner), parse(scanner) if scanner.accept("=") else ("value", 1.0)
