"""Where a MATLAB line ends, and how it splits into statements."""

import re
from collections.abc import Iterator

from fancast.base.errors import FancastError
from fancast.dsge.language.scanner import Scanner

_MOST_PIECES = 200_000

# A quote straight after a value transposes it; anywhere else it opens a string.
_PIECE = re.compile(
    r"""(?P<blank> \.\.\..*\n? | (?:%|//|\#).* | /\*(?s:.*?)(?:\*/|\Z) )
    | (?<![\w)\]}.'])'(?:[^'\n]|'')*+' | "[^"\n]*" | \w+ | (?s:.)""",
    re.VERBOSE,
)
BLOCK_COMMENT = re.compile(r"^[ \t]*%\{[ \t]*$", re.MULTILINE)


def read_matlab_line(scanner: Scanner) -> list[tuple[str, str]]:
    """Pass over one line, with its continuations. Returns each statement's place and text."""
    statements: list[tuple[int, list[str]]] = [(scanner.start, [])]
    depth, end = 0, scanner.start
    for match in _PIECE.finditer(scanner.text, scanner.start):
        piece, end = " " if match["blank"] else match[0], match.end()
        depth += (piece in "([{") - (piece in ")]}")
        if len(statements[-1][1]) > _MOST_PIECES:
            raise scanner.error(
                f"past the limit of {_MOST_PIECES:,} tokens in a statement. Split it."
            )
        if depth <= 0 and piece == "\n":
            break
        if depth <= 0 and piece in ",;":
            statements.append((end, []))
        else:
            statements[-1][1].append(piece)
    if depth > 0:
        raise FancastError(f"{scanner.place}: a bracket opened here never closes. Close it.")
    scanner.move_to(end)
    joined = [(start, "".join(pieces).strip()) for start, pieces in statements]
    return [(scanner.place_of(start), text) for start, text in joined if text]


def read_script(text: str, places: list[str]) -> Iterator[tuple[str, str]]:
    """Each statement of a MATLAB file, with its place."""
    lines, depth = [], 0
    for line in text.split("\n"):
        depth += line.strip() == "%{"
        lines.append("" if depth else line)
        depth -= depth > 0 and line.strip() == "%}"
    scanner = Scanner("\n".join(lines), places)
    while scanner.token:
        yield from read_matlab_line(scanner)


def split_assignment(text: str) -> tuple[str, str]:
    """The two sides of an assignment. The left is empty if the statement assigns nothing."""
    depth = 0
    for match in _PIECE.finditer(text):
        depth += (match[0] in "([{") - (match[0] in ")]}")
        before, after = text[match.start() - 1], text[match.end() : match.end() + 1]
        if match[0] == "=" and not depth and before not in "<>=~!" and after != "=":
            return text[: match.start()].strip(), text[match.end() :].strip()
    return "", text


def split_matrix(text: str) -> list[list[str]]:
    """The rows and cells of the text between square brackets."""
    rows: list[list[list[str]]] = [[[]]]
    depth = 0
    for piece in text:
        depth += (piece in "([{") - (piece in ")]}")
        if not depth and piece in ";\n":
            rows.append([[]])
        elif not depth and piece in ", \t":
            rows[-1].append([])
        else:
            rows[-1][-1].append(piece)
    return [cells for row in rows if (cells := ["".join(cell) for cell in row if cell])]


def without_strings(text: str) -> str:
    return "".join("''" if m[0][0] in "'\"" else m[0] for m in _PIECE.finditer(text))
