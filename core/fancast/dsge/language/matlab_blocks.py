"""MATLAB's `if`, `for` and other blocks: whether the lines inside them run."""

from fancast.base.errors import FancastError
from fancast.dsge.language.draft import Draft
from fancast.dsge.language.matlab_lines import split_assignment
from fancast.dsge.language.matlab_values import matlab_value
from fancast.dsge.language.scanner import MOST_NESTING

_OPENING = ("if", "for", "parfor", "while", "switch", "try", "function", "do", "unwind_protect")
_CLOSING = ("end", "endif", "endfor", "endwhile", "endswitch", "end_try_catch", "endfunction")
KEYWORDS = (*_OPENING, "elseif", "else", *_CLOSING, "until")


class Blocks:
    """Keeps `Draft.branches` up to date."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._taken: list[bool | str] = []  # for each open block, whether a branch has run

    def follow(self, place: str, word: str, rest: str) -> None:
        branches, taken = self._draft.branches, self._taken
        if word in _OPENING:
            if len(branches) >= MOST_NESTING:
                raise FancastError(f'{place}: past the limit of {MOST_NESTING} blocks. Add "end".')
            branches.append(self._condition(place, rest) if word == "if" else place)
            taken.append(branches[-1])
        elif not branches:
            return
        elif word not in ("elseif", "else"):
            del branches[-1], taken[-1]
        elif taken[-1] is False:
            branches[-1] = taken[-1] = word == "else" or self._condition(place, rest)
        else:
            branches[-1] = False if taken[-1] is True else taken[-1]

    def _condition(self, place: str, text: str) -> bool | str:
        if split_assignment(text)[0] or "set_param_value" in text:
            self._draft.refuse(place, "a statement follows the condition", "Give it its own line.")
        value = matlab_value(text, place, self._draft)
        return bool(value) if isinstance(value, float) and value == value else place
