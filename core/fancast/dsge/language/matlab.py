"""MATLAB lines in a model file.

Arithmetic on numbers, `if` on known conditions, `load`, scripts and `set_param_value` are honoured.
What else a line assigns becomes unknown, and is refused if the model needs it. A line that might
reach the model some other way is refused at once; the rest are skipped.
"""

import re
from collections.abc import Collection, Iterator

from fancast.base.errors import FancastError
from fancast.dsge.language.commands import COMMANDS, begin_simulation, set_option
from fancast.dsge.language.draft import Draft, Kind
from fancast.dsge.language.expressions import UnknownValueError
from fancast.dsge.language.matlab_blocks import KEYWORDS, Blocks
from fancast.dsge.language.matlab_files import check_call, check_load, stand_in
from fancast.dsge.language.matlab_lines import (
    BLOCK_COMMENT,
    read_matlab_line,
    read_script,
    split_assignment,
    without_strings,
)
from fancast.dsge.language.matlab_values import matlab_object, matlab_value
from fancast.dsge.language.scanner import MOST_NESTING, Scanner
from fancast.dsge.language.values import LOADED, read_parameter
from fancast.dsge.language.workspace import DYNARE_STRUCTURES, with_field

_MOST_SCRIPTS = 20

_WORD = re.compile(r"[A-Za-z_]\w*")
_SOLVERS = ("stoch_simul", "resol", "dynare_estimation")
_CHANGES_THE_MODEL = re.compile(
    r"M_\b(?!\.(?:[fd]name|\w+_tex|\w+_long|det_shocks)\b)"
    r"|oo_\b(?!\.(?!(?:exo_|exo_det_)?steady_state))|estim_params_\b|options_\b(?!\.)"
)


class MatlabReader:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._blocks = Blocks(draft)

    def read_line(self, scanner: Scanner) -> None:
        start, written = scanner.start, read_matlab_line(scanner)
        run = [part for place, text in written for part in self._run(place, text, 0)]
        if run != [text for _, text in written]:
            # The first statement is there to make the whole line MATLAB's.
            line = "; ".join(["inlined = {}", *run]).replace("\n", ";")
            self._draft.inlined.append((start, scanner.start, line))

    def read_verbatim(self, scanner: Scanner) -> None:
        """As in Dynare, the block stops at the first `end;` that begins a line."""
        start, matters = scanner.start, self._draft.matters
        for _ in scanner.block(verbatim=True):
            if matters and (comment := BLOCK_COMMENT.search(scanner.text, start, scanner.start)):
                place = scanner.place_of(comment.start())
                raise FancastError(f'{place}: "%{{" is not read here. Begin each line with "%".')
            start = scanner.start
            self.read_line(scanner)

    def _run(self, place: str, text: str, depth: int) -> Iterator[str]:
        """Obey a statement, and yield statements of the same effect that need no other file."""
        self._draft.graph.spend(20)
        if (source := stand_in(self._draft, place, text)) is None:
            self._statement(place, text)
            yield text
        elif depth >= _MOST_SCRIPTS:
            raise FancastError(
                f"{place}: scripts nest past the limit of {_MOST_SCRIPTS}. Does one call itself?"
            )
        else:
            for statement in read_script(*source):
                yield from self._run(*statement, depth + 1)

    def _statement(self, place: str, text: str) -> None:
        word = match[0] if (match := _WORD.match(text)) else ""
        if word in KEYWORDS:
            self._blocks.follow(place, word, rest := text[len(word) :].strip())
            if word in ("for", "parfor"):
                self._forget(place, _WORD.findall(rest)[:1])
            elif word in ("else", "try") and rest:
                self._draft.graph.spend(len(rest))
                self._statement(place, rest)
        elif not self._draft.skipping:
            targets, source = split_assignment(text)
            called = set(_WORD.findall(without_strings(source)))
            if called.intersection(_SOLVERS) or (word == "return" and self._draft.certain):
                begin_simulation(self._draft, "stoch_simul", {}, place)
            elif targets:
                self._check_calls(place, called)
                self._assignment(place, targets, source)
            else:
                self._command(place, word, text, called)

    def _assignment(self, place: str, target: str, source: str) -> None:
        draft = self._draft
        name, *fields = target.split(".", MOST_NESTING)
        if all(map(_WORD.fullmatch, [name, *fields])) and name not in DYNARE_STRUCTURES:
            value, whole = matlab_object(source, place, draft), draft.workspace.get(name)
            draft.graph.spend(len(whole) // 20 if isinstance(whole, dict) else 0)
            draft.store(name, with_field(whole, fields, value))
            if draft.kinds.get(name) is Kind.PARAMETER and draft.matters:
                draft.shadowed[name] = place
        elif option := re.fullmatch(r"options_\.(\w+)", target):
            set_option(draft, option[1], matlab_value(source, place, draft), place)
        elif re.fullmatch(r"M_\.params\(.*\)", target):
            self._set_parameter(place, target, source)
        else:
            names = re.findall(r"(?<![\w.])[A-Za-z_][\w.]*", re.sub(r"\([^()]*\)", "", target))
            names = names if target.startswith("[") else names[:1]
            if changed := next(filter(_CHANGES_THE_MODEL.match, names), None):
                cure = "Use NAME = VALUE; or a shocks or initval block."
                draft.refuse(place, f"this MATLAB line changes {changed}, and is not run", cure)
            self._forget(place, [name.partition(".")[0] for name in names])

    def _command(self, place: str, word: str, text: str, called: set[str]) -> None:
        draft = self._draft
        if word == "set_param_value":
            self._set_parameter(place, text, None)
        elif word == "load":
            check_load(draft, place, text)
            self._forget(place, [*draft.workspace, LOADED])
        elif word == "cd" and text != word:
            draft.folder = None  # from here on, only MATLAB can tell which file a name means
        elif word == "error" and draft.certain:
            draft.refuse(place, f"the file stops itself: {text[:200]}", "Check its settings.")
        elif word in ("break", "continue", "return", "case", "otherwise", "catch"):
            if word == "return" or split_assignment(text)[0]:
                draft.refuse(place, "only MATLAB can tell what runs after this", "Use @#if.")
        elif word in draft.workspace or word in draft.kinds:
            if text.endswith(("++", "--")):
                self._forget(place, [word])
        else:
            check_call(draft, place, word, COMMANDS, alone=True)
            self._check_calls(place, called - {word})

    def _check_calls(self, place: str, names: Collection[str]) -> None:
        for name in sorted(names):
            if name not in self._draft.workspace:
                check_call(self._draft, place, name, COMMANDS, alone=False)

    def _set_parameter(self, place: str, text: str, source: str | None) -> None:
        scanner = Scanner(text, [place])
        try:
            name = read_parameter(scanner.take(), scanner, self._draft)
        except UnknownValueError:
            if self._draft.matters:
                raise
            return
        source = source or text[scanner.start :].removesuffix(")")
        self._draft.assign(name, matlab_value(source, place, self._draft))

    def _forget(self, place: str, names: list[str]) -> None:
        unknown = UnknownValueError(
            f"{place}: the model needs a value from this MATLAB line, which is not run. "
            "Write the value as a number, or put any file that it loads beside the model."
        )
        self._draft.graph.spend(len(names))
        for name in names:
            self._draft.store(name, unknown)
