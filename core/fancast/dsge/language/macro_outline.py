"""A file's lines, arranged under the macro directives that govern them."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from fancast.base.errors import FancastError
from fancast.dsge.language.scanner import Scanner

_MOST_LINES = 200_000
_LONGEST_HEADER = 2000

_DIRECTIVE = re.compile(r"[ \t]*@#[ \t]*([A-Za-z]*)(.*)", re.DOTALL)
_CONTINUED = re.compile(r"\\\\[ \t]*(//.*)?$")
_HEADER = re.compile(r"\s*//\s*--\+\s*options:(.*)\+--")
_DEFINE = re.compile(r"""(?<![^\s,])-D(\w+)(=(?:"[^"]*"|\[[^]]*\]|[^\s,])+)?""")
_OPENING = {"if": "endif", "ifdef": "endif", "ifndef": "endif", "for": "endfor"}


@dataclass
class Line:
    place: str
    directive: str | None  # None for model text
    text: str
    body: list["Line"] = field(default_factory=list)
    otherwise: "Line | None" = None  # the `elseif` or `else` that follows


def header_defines(text: str, name: str, given: Collection[str]) -> Iterator[Line]:
    """The first line may hold options for Dynare's command, such as -Dname=1."""
    header = _HEADER.match(text)
    if header and len(header[1]) > _LONGEST_HEADER:
        raise FancastError(
            f"{name}:1: past the limit of {_LONGEST_HEADER} characters. Use @#define."
        )
    for variable, value in _DEFINE.findall(header[1]) if header else ():
        if variable not in given:
            yield Line(f"{name}:1", "define", f"{variable} {value}")


def _lines(text: str, name: str) -> Iterator[Line]:
    if text.count("\n") > _MOST_LINES:
        raise FancastError(f"{name}: longer than the limit of {_MOST_LINES:,} lines. Shorten it.")
    numbered = enumerate(text.split("\n"), 1)
    for number, line in numbered:
        if not (match := _DIRECTIVE.match(line)):
            yield Line(f"{name}:{number}", None, line)
            continue
        parts = [match[2]]
        while continued := _CONTINUED.search(parts[-1]):
            parts[-1:] = parts[-1][: continued.start()], next(numbered, (0, ""))[1]
        yield Line(f"{name}:{number}", match[1].lower(), " ".join(parts))


def outline(text: str, name: str) -> list[Line]:
    """The lines, with the bodies of loops and conditions inside their directives."""
    top = Line(name, "", "")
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
