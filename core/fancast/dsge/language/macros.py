"""The macro processor: text with `@#` directives in, plain model text out."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from fancast.base.errors import FancastError
from fancast.base.text import read_text
from fancast.dsge.language.macro_syntax import Tree, parse, parse_loop
from fancast.dsge.language.macro_values import MacroError, Macros, show
from fancast.dsge.language.paths import find_file
from fancast.dsge.language.scanner import Scanner

Definition = bool | float | str

MOST_BYTES = 4 * 2**20
_MOST_DEPTH = 50

_DIRECTIVE = re.compile(r"[ \t]*@#[ \t]*([A-Za-z]*)(.*)", re.DOTALL)
_CONTINUED = re.compile(r"\\\\[ \t]*(//.*)?$")
_SUBSTITUTION = re.compile(r'@\{((?:"[^"]*"|[^}"])*+)(\}?)')
_HEADER = re.compile(r"\s*//\s*--\+\s*options:(.*)\+--")
_DEFINE = re.compile(r"""(?<![^\s,])-D(\w+)(=(?:"[^"]*"|\[[^]]*\]|[^\s,])+)?""")
_OPENING = {"if": "endif", "ifdef": "endif", "ifndef": "endif", "for": "endfor"}


@dataclass
class _Line:
    place: str
    directive: str | None  # None for model text
    text: str
    body: list["_Line"] = field(default_factory=list)
    otherwise: "_Line | None" = None  # the `elseif` or `else` that follows


def expand(
    text: str, name: str, folder: Path | None, defines: Mapping[str, Definition]
) -> tuple[str, list[str]]:
    """The text after macros, and the place that each of its lines came from."""
    if len(text) > MOST_BYTES:
        raise FancastError(f"{name}: larger than the limit of {MOST_BYTES >> 20} MB. Shorten it.")
    expansion = _Expansion(name, folder, defines)
    expansion.run([*_header_defines(text, name, defines), *_outline(text, name)], 0)
    return "\n".join(expansion.lines), expansion.places or [f"{name}:1"]


def _header_defines(text: str, name: str, given: Mapping[str, Definition]) -> Iterator[_Line]:
    """The first line may hold options for Dynare's command, such as -Dname=1."""
    header = _HEADER.match(text)
    for variable, value in _DEFINE.findall(header[1]) if header else ():
        if variable not in given:
            yield _Line(f"{name}:1", "define", f"{variable} {value}")


def _lines(text: str, name: str) -> Iterator[_Line]:
    numbered = enumerate(text.split("\n"), 1)
    for number, line in numbered:
        if not (match := _DIRECTIVE.match(line)):
            yield _Line(f"{name}:{number}", None, line)
            continue
        parts = [match[2]]
        while continued := _CONTINUED.search(parts[-1]):
            parts[-1:] = parts[-1][: continued.start()], next(numbered, (0, ""))[1]
        yield _Line(f"{name}:{number}", match[1].lower(), " ".join(parts))


def _outline(text: str, name: str) -> list[_Line]:
    """The lines, with the bodies of loops and conditions inside their directives."""
    top = _Line(name, "", "")
    inside = [(top, "")]  # each open directive, and the word that closes it
    for line in _lines(text, name):
        current, closing = inside[-1]
        if line.directive in ("else", "elseif") and closing == "endif":
            if current.directive == "else":
                raise FancastError(f"{line.place}: this follows @#else. Put it before.")
            if line.directive == "else" and Scanner(line.text, [line.place]).token.isalpha():
                raise FancastError(f"{line.place}: words follow @#else. Did you mean @#elseif?")
            current.otherwise, inside[-1] = line, (line, closing)
        elif line.directive in ("else", "elseif", "endif", "endfor"):
            if line.directive != closing:
                raise FancastError(
                    f"{line.place}: @#{line.directive} has no opening directive. Check the nesting."
                )
            inside.pop()
        else:
            current.body.append(line)
            if line.directive in _OPENING:
                inside.append((line, _OPENING[line.directive]))
    if len(inside) > 1:
        raise FancastError(f"{inside[-1][0].place}: never closed. Add @#{inside[-1][1]}.")
    return top.body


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

    def run(self, lines: list[_Line], depth: int) -> None:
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

    def _obey(self, line: _Line, depth: int) -> None:
        macros = self._macros
        match line.directive:
            case None:
                self._write(line)
            case "define":
                self._define(*self._parse(line.text, line.place, _parse_definition))
            case "if" | "ifdef" | "ifndef":
                branch: _Line | None = line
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
                self.run(_outline(text, path.name), depth)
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

    def _write(self, line: _Line) -> None:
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

    def _holds(self, line: _Line) -> bool:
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
