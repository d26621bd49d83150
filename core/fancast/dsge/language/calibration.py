"""Statements that give values: parameters and initial values."""

from fancast.base.errors import FancastError
from fancast.base.text import read_text
from fancast.dsge.language.draft import Draft, Kind, Value
from fancast.dsge.language.scanner import Scanner
from fancast.dsge.language.values import read_value

DISTURBED = (Kind.SHOCK, Kind.VARIABLE, Kind.DETERMINISTIC)


def read_assignment(scanner: Scanner, draft: Draft) -> None:
    name = scanner.name()
    value = read_right_side(scanner, draft)
    draft.assign(name, value)
    draft.store(name, value)


def read_initial_values(scanner: Scanner, draft: Draft) -> None:
    """`initval` or `endval`. As in Dynare, the model is solved around whichever came last."""
    scanner.options()
    draft.solved_at = ""
    for _ in scanner.block():
        place, name = scanner.place, scanner.name()
        value = read_right_side(scanner, draft)
        if draft.kinds.get(name) in DISTURBED:
            draft.assign(name, value)
        elif name in draft.kinds:
            raise FancastError(f'{place}: "{name}" is not a variable. Set it outside the block.')
        else:
            draft.notes.append(f'{place}: "{name}" is not declared, so its value is skipped.')


def read_homotopy(scanner: Scanner, draft: Draft) -> None:
    scanner.options()
    for _ in scanner.block():
        name = draft.symbol(scanner, Kind.PARAMETER, Kind.SHOCK, Kind.DETERMINISTIC)
        values = [draft.value(name)]
        while scanner.accept(","):
            values.append(read_value(scanner, draft))
        if len(values) not in (2, 3):
            raise scanner.error("a homotopy needs its values. Write NAME, [FIRST,] LAST;")
        scanner.expect(";")
        if draft.matters:
            draft.homotopy[name] = (values[-2], values[-1])


def read_saved_values(scanner: Scanner, draft: Draft) -> None:
    """`load_params_and_steady_state(FILE)`, whose lines hold a name and a number."""
    place, start = scanner.place, scanner.last
    scanner.expect("(")
    file = scanner.take().strip("'\"")
    scanner.expect(")")
    scanner.expect(";")
    if not draft.matters:
        return
    if not (path := draft.beside(file)):
        raise FancastError(f'{place}: no file "{file[:200]}". Put it beside the model\'s file.')
    words = read_text(path).split()
    draft.graph.spend(1000 + 5 * len(words))
    try:
        saved = dict(zip(words[::2], map(float, words[1::2]), strict=True))
    except ValueError:
        raise FancastError(f"{place}: cannot read {file}. Write NAME VALUE on each line.") from None
    lines = []
    for name in filter(saved.__contains__, draft.kinds):
        draft.assign(name, saved[name])
        line = f"{name} = {saved[name]};"
        lines.append(line if draft.kinds[name] is Kind.PARAMETER else f"initval; {line} end;")
    draft.inlined.append((start, scanner.start, " ".join(lines)))


def read_right_side(scanner: Scanner, draft: Draft) -> Value:
    scanner.expect("=")
    value = read_value(scanner, draft)
    scanner.expect(";")
    return value
