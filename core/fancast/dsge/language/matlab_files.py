"""Whether a MATLAB function, script or data file might change the model."""

import re
from collections.abc import Collection
from difflib import get_close_matches
from pathlib import Path

from fancast.base.text import read_text
from fancast.dsge.language.draft import Draft

_HARMLESS = frozenset(
    """addpath annotation area assert axes axis bar beep box cd cla clc clear clearvars clf close
    colorbar colormap contour copyfile csvwrite datatomfile dbstop delete diary disp display
    dlmwrite drawnow dyn_latex_table dyntable echo error fclose fflush figure fill format fprintf
    global graphics_toolkit grid hist histogram hold legend line mesh mkdir more movefile num2str
    oo_ M_ options_ orient path pause pkg plot print printf profile pwd rand randn rmdir rmpath rng
    save saveas savefig scatter send_endogenous_variables_to_workspace
    send_exogenous_variables_to_workspace send_irfs_to_workspace set set_dynare_seed
    set_dynare_threads sgtitle skipline sprintf subplot surf text tic title toc verbatim warning who
    whos writematrix writetable xlabel xlim xlswrite ylabel ylim zlabel""".split()  # noqa: SIM905
)
_RUNS_TEXT = ("eval", "evalc", "evalin", "assignin", "feval", "run", "set_param_value")
_REACHES_THE_MODEL = re.compile(r"\b(set_param_value|assignin|evalin|global\b.*\b(M_|oo_))\b")


def check_call(draft: Draft, place: str, name: str, commands: Collection[str], alone: bool) -> None:
    """Refuse a call that might change the model. One that stands alone is made for its effects."""
    if not draft.matters or name in _HARMLESS or not name:
        return
    draft.graph.spend(20)
    script = _beside(draft, f"{name}.m")
    text = read_text(script) if script else ""
    draft.graph.spend(len(text) // 100)
    is_function = re.search(r"^[ \t]*function\b", text, re.MULTILINE)
    if name in _RUNS_TEXT or _REACHES_THE_MODEL.search(text) or (alone and not is_function):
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
    path = _beside(draft, file) or _beside(draft, f"{file}.mat")
    if re.search(r"\b(M_|oo_|options_)\b|_results\b", text) or (path and _holds_a_model(path)):
        draft.refuse(
            place,
            "this loads a stored model over the file's own, and is not run",
            "Write the parameters as NAME = VALUE; instead.",
        )
    draft.notes.append(f"{place}: this MATLAB load is skipped; the model uses nothing from it.")


def _holds_a_model(path: Path) -> bool:
    from scipy.io import whosmat

    try:
        return any(name in ("M_", "oo_", "options_") for name, *_ in whosmat(path))
    except Exception:  # scipy raises all sorts; a .mat file that it cannot read might hold anything
        return path.suffix == ".mat"


def _beside(draft: Draft, name: str) -> Path | None:
    try:
        return path if draft.folder and (path := draft.folder / name).is_file() else None
    except OSError:
        return None
