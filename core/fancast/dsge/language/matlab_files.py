"""What a MATLAB function, script or data file might do to the model."""

import re
from collections.abc import Collection
from difflib import get_close_matches

from fancast.base.text import read_text
from fancast.dsge.language.draft import Draft
from fancast.dsge.language.matlab_data import loaded_text
from fancast.dsge.language.matlab_lines import split_assignment

_HARMLESS = frozenset(
    """addpath annotation area assert axes axis bar beep box cd cla clc clear clearvars clf close
    colorbar colormap contour copyfile csvwrite datatomfile dbstop delete diary disp display
    dlmwrite drawnow dyn_figure dyn_latex_table dyn_saveas dynare_version dyntable echo error exist
    fclose fflush figure fill format fprintf isoctave
    global graphics_toolkit grid hist histogram hold legend line mesh mkdir more movefile num2str
    oo_ M_ options_ orient path pause pkg plot print printf profile pwd rand randn rmdir rmpath rng
    save saveas savefig scatter send_endogenous_variables_to_workspace
    send_exogenous_variables_to_workspace send_irfs_to_workspace set set_dynare_seed
    set_dynare_threads sgtitle skipline sprintf subplot surf text tic title toc verbatim warning who
    whos writematrix writetable xlabel xlim xlswrite ylabel ylim zlabel""".split()  # noqa: SIM905
)
_RUNS_TEXT = ("eval", "evalc", "evalin", "assignin", "feval", "run", "set_param_value")
_FUNCTION = re.compile(r"^[ \t]*function\b", re.MULTILINE)
_REACHES_THE_MODEL = re.compile(r"\b(set_param_value|assignin|evalin|global\b.*\b(M_|oo_))\b")


def stand_in(draft: Draft, place: str, statement: str) -> tuple[str, list[str]] | None:
    """MATLAB text that does what this statement does with another file, and its lines' places."""
    if not draft.matters:
        return None
    if (loaded := loaded_text(draft, statement)) is not None:
        return loaded, [place]
    name = match[0] if (match := re.match(r"\w+", statement)) else ""
    if name in draft.workspace or name in _RUNS_TEXT or split_assignment(statement)[0]:
        return None
    if not (text := _source(draft, name)):
        return None
    if _FUNCTION.search(text):
        return None if _REACHES_THE_MODEL.search(text + statement) else ("", [place])
    if statement != name or re.search(r"^[^%\n]*\breturn\b", text, re.MULTILINE):
        return None
    draft.graph.spend(len(text) // 10)
    return text, [f"{name}.m:{number}" for number in range(1, text.count("\n") + 2)]


def check_call(draft: Draft, place: str, name: str, commands: Collection[str], alone: bool) -> None:
    """Refuse a call that might change the model. One that stands alone is made for its effects."""
    if not draft.matters or name in _HARMLESS or not name:
        return
    if name in _RUNS_TEXT or alone or _REACHES_THE_MODEL.search(_source(draft, name)):
        close = get_close_matches(name.lower(), commands, n=1, cutoff=0.8)
        draft.refuse(
            place,
            f'"{name}" is MATLAB code that could change the model, and is not run',
            f'Did you mean "{close[0]}"?'
            if close
            else "Write what it sets as NAME = VALUE; or, if it sets nothing, remove the line.",
        )


def check_load(draft: Draft, place: str, text: str) -> None:
    """Refuse to pass over `load` if it might replace Dynare's own structures."""
    if not draft.matters:
        return
    file = next(iter(re.findall(r"[\w./-]+", text.removeprefix("load"))), "")
    unreadable = draft.beside(f"{file.removesuffix('.mat')}.mat")
    if unreadable or re.search(r"\b(M_|oo_|options_)\b|_results\b", text):
        draft.refuse(
            place,
            "this load cannot be read, and might put a stored model over the file's own",
            "Save the values with save -v7, or write them as NAME = VALUE;",
        )
    draft.notes.append(f"{place}: this MATLAB load is skipped; the model uses nothing from it.")


def _source(draft: Draft, name: str) -> str:
    draft.graph.spend(100)
    path = draft.beside(f"{name}.m")
    text = read_text(path) if path and path.stem == name else ""
    draft.graph.spend(len(text) // 100)
    return text
