"""A file's statements, each handed to the reader of its kind."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from fancast.base.errors import FancastError
from fancast.dsge.algebra.graph import Graph
from fancast.dsge.language import (
    calibration,
    commands,
    declarations,
    equations,
    estimation,
    policy,
    shocks,
)
from fancast.dsge.language.draft import Draft, Kind
from fancast.dsge.language.matlab import MatlabReader
from fancast.dsge.language.scanner import Scanner, is_name


def _skip_block(scanner: Scanner, draft: Draft) -> None:
    scanner.options()
    for _ in scanner.block():
        scanner.skip_statement()


_READERS: dict[str, Callable[[Scanner, Draft], None]] = {
    **{
        word: partial(declarations.read_declaration, kind=kind)
        for word, kind in declarations.KINDS.items()
    },
    **dict.fromkeys(commands.SKIPPED_BLOCKS, _skip_block),
    "predetermined_variables": declarations.read_predetermined,
    "change_type": declarations.read_change_type,
    "model": equations.read_model,
    "steady_state_model": equations.read_steady_state_model,
    "planner_objective": policy.read_planner_objective,
    "initval": calibration.read_initial_values,
    "endval": calibration.read_initial_values,
    "homotopy_setup": calibration.read_homotopy,
    "shocks": shocks.read_shocks,
    "shock_groups": declarations.read_shock_groups,
    "load_params_and_steady_state": calibration.read_saved_values,
    "varobs": estimation.read_varobs,
    "observation_trends": estimation.read_observation_trends,
    "estimated_params": estimation.read_estimated_params,
    "estimated_params_init": estimation.read_estimated_init,
    "estimated_params_bounds": estimation.read_estimated_bounds,
}


def read_statements(scanner: Scanner, name: str, folder: Path | None) -> Draft:
    draft = Draft(name, folder, Graph(name))
    matlab = MatlabReader(draft)
    while scanner.token:
        if not scanner.accept(";") and not _read_dynare_statement(scanner, draft, matlab):
            matlab.read_line(scanner)
    if draft.skipping:
        raise FancastError(f'{name}: a MATLAB "if" is never closed. Add its "end".')
    return draft


def _read_dynare_statement(scanner: Scanner, draft: Draft, matlab: MatlabReader) -> bool:
    """As in Dynare, a statement that begins with no keyword or declared name is MATLAB's."""
    token, word, following = scanner.token, scanner.token.lower(), scanner.following
    if following == "=" and draft.kinds.get(token) is Kind.PARAMETER:
        calibration.read_assignment(scanner, draft)
    elif following == "=" and token == "Sigma_e":
        scanner.take()
        shocks.read_covariance_matrix(scanner, draft)
    elif following in ("=", "."):
        _check_matlab_target(scanner, draft)
        return False
    elif word in _READERS:
        scanner.take()
        _READERS[word](scanner, draft)
    elif word in commands.COMMANDS and token not in draft.workspace:
        commands.read_command(scanner, draft)
    elif scanner.accept("verbatim"):
        matlab.read_verbatim(scanner)
    elif token == "/*":
        scanner.take()
    elif draft.matters and token in draft.kinds and following not in (";", "("):
        scanner.take()
        raise scanner.unexpected('"="')
    elif draft.matters and not is_name(token) and token[0] not in "[#'\"":
        raise scanner.unexpected("a statement")
    else:
        return False
    return True


def _check_matlab_target(scanner: Scanner, draft: Draft) -> None:
    name = scanner.token
    if name == "vcov":  # Dynare++'s
        draft.refuse(scanner.place, f"{name} is not read", "Give the variances in a shocks block.")
    if name in draft.kinds and scanner.following == "=":
        cause = f'"{name}" is a {draft.kinds[name].value}, not a parameter'
        draft.refuse(scanner.place, cause, "Put this line in a model or initval block.")
