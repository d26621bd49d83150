"""A cursor over a model's text, which knows where each line came from."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from fancast.base.errors import FancastError

MOST_NESTING = 120
MOST_TOKENS = 1_000_000

_OPENERS = ("shocks", "initval", "steady", "check", "stoch_simul", "varobs", "estimated_params")
_BLANK = re.compile(r"(?:[\s\ufeff\x1a]+|(?://|%).*|/\*(?s:.*?)\*/)*+")
_TOKEN = re.compile(
    r"""[A-Za-z_][A-Za-z0-9_]*
    | (?:[0-9]+(?:\.(?![*/^]))?[0-9]*|\.[0-9]+)(?:[eEdD][-+]?[0-9]+)?
    | '[^'\n]*' | "[^"\n]*" | \$[^$]*\$
    | [<>=!~]= | && | \|\| | \.[*/^] | /\* | . | $""",
    re.VERBOSE,
)


def is_name(token: str) -> bool:
    return token.isascii() and token.isidentifier()


def is_number(token: str) -> bool:
    return token.isascii() and token.removeprefix(".")[:1].isdigit()


def is_string(token: str) -> bool:
    return len(token) > 1 and token[0] in "'\""


class Scanner:
    """`token` is the next token, and empty at the end. `places` has one "file:line" a line.

    `start` and `last` are where that token and the one before it begin.
    """

    def __init__(self, text: str, places: Sequence[str]) -> None:
        self.text = text
        self._places = places
        self._breaks = [match.start() for match in re.finditer("\n", text)]
        self._depth = self._count = self.last = 0
        self.move_to(0)

    def move_to(self, position: int) -> None:
        self.start, self._end = self._span(position)
        self.token = self.text[self.start : self._end]
        self._count += 1
        if self._count > MOST_TOKENS:
            raise self.error(f"past the limit of {MOST_TOKENS:,} tokens. Make the model smaller.")

    @property
    def following(self) -> str:
        """The token after the next."""
        return self.text[slice(*self._span(self._end))]

    @property
    def place(self) -> str:
        return self.place_of(self.start)

    def place_of(self, position: int) -> str:
        return self._places[min(self._line(position), len(self._places) - 1)]

    def take(self) -> str:
        token = self.token
        if token == "/*":
            raise self.error('this comment never ends. Close it with "*/".')
        self.last = self.start
        self.move_to(self._end)
        return token

    def accept(self, word: str) -> bool:
        """Pass over the next token if it is `word`, in any case."""
        found = self.token.lower() == word
        if found:
            self.take()
        return found

    def expect(self, word: str) -> None:
        if not self.accept(word):
            raise self.unexpected(f'"{word}"')

    def name(self) -> str:
        if not is_name(self.token):
            raise self.unexpected("a name")
        return self.take()

    def skip_statement(self) -> None:
        while not self.accept(";"):
            if not self.take():
                raise self.unexpected('";"')

    def skip_command(self) -> None:
        """Pass over the rest of a command, whose semicolon MATLAB does not always need."""
        line, depth = self._line(self.last), 0
        while self.token and (depth > 0 or not self.accept(";")):
            if not depth and self._line(self.start) > line and self._begins_statement():
                return
            depth += (self.token in "([") - (self.token in ")]")
            self.take()
        if depth > 0:
            raise self.unexpected('")"')

    def block(self, verbatim: bool = False) -> Iterator[None]:
        """Yield at each statement of a block, and pass over its `end;`."""
        opening = self.place
        self.expect(";")
        while (verbatim and self.following != ";") or not self.accept("end"):
            if not self.token:
                raise FancastError(f'{opening}: this block never ends. Close it with "end;".')
            if not self.accept(";"):
                yield
        self.expect(";")

    def options(self, brackets: str = "()") -> dict[str, str]:
        """`(name, name = text, ...)` if it comes next, with lower-case names."""
        options: dict[str, str] = {}
        if self.accept(brackets[0]):
            while not self.accept(brackets[1]):
                name = self.take().lower() if is_number(self.token) else self.name().lower()
                self.accept("=")
                options[name] = self._option_text(brackets[1])
                self.accept(",")
        return options

    @contextmanager
    def nested(self) -> Iterator[None]:
        if self._depth >= MOST_NESTING:
            raise self.error(f"nested past the limit of {MOST_NESTING} levels. Split it up.")
        self._depth += 1
        try:
            yield
        finally:
            self._depth -= 1

    def error(self, message: str) -> FancastError:
        return FancastError(f"{self.place}: {message}")

    def unexpected(self, wanted: str) -> FancastError:
        found = f'"{self.token[:40]}"' if self.token else "nothing more"
        if not self.token.isascii() or not self.token.isprintable():
            return self.error(
                f"expected {wanted} but found {self.token[:40]!r}. Retype it in ASCII."
            )
        return self.error(
            f'expected {wanted} but found {found}. Look for a missing ";", operator or bracket '
            "here or just before."
        )

    def _line(self, position: int) -> int:
        return bisect_left(self._breaks, position)

    def _begins_statement(self) -> bool:
        return is_name(self.token) and (self.following in ("=", "(") or self.token in _OPENERS)

    def _span(self, position: int) -> tuple[int, int]:
        blank = _BLANK.match(self.text, position)
        token = blank and _TOKEN.match(self.text, blank.end())
        assert token, "both patterns match any text"
        return token.span()

    def _option_text(self, closing: str) -> str:
        tokens, depth = [], 0
        if self.token == "'" and (end := self.text.find("'", self._end)) > 0:  # over several lines
            text = " ".join(self.text[self._end : end].split())
            self.move_to(end + 1)
            return text
        while depth or self.token not in (",", closing):
            if not self.token or (self.token == ";" and not depth):
                raise self.unexpected(f'"{closing}"')
            depth += (self.token in "([") - (self.token in ")]")
            tokens.append(self.take())
        if len(tokens) == 1 and is_string(tokens[0]):
            return tokens[0][1:-1]
        return " ".join(tokens) if "[" in tokens else "".join(tokens)
