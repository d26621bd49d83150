"""Computing commands. The first that simulates or estimates fixes the values in force."""

import math
from collections.abc import Mapping

import numpy as np

from fancast.base.errors import FancastError
from fancast.dsge.algebra.tape import record
from fancast.dsge.language.draft import Draft, Kind, Option, Value
from fancast.dsge.language.expressions import UnknownValueError
from fancast.dsge.language.policy import POLICY_COMMANDS, adopt_policy
from fancast.dsge.language.scanner import Scanner
from fancast.dsge.wording import listing


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_SIMULATING = _words(
    """stoch_simul estimation simul perfect_foresight_solver extended_path ramsey_policy
    perfect_foresight_with_expectation_errors_solver calib_smoother method_of_moments occbin_solver
    forecast conditional_forecast shock_decomposition discretionary_policy"""
)
_SKIPPED = _words(
    """resid model_diagnostics model_info model_local_variable model_options external_function
    write_latex_original_model write_latex_dynamic_model write_latex_static_model
    write_latex_steady_state_model write_latex_parameter_table write_latex_definitions
    write_latex_prior_table collect_latex_files print_bytecode_dynamic_model
    print_bytecode_static_model dsample periods perfect_foresight_setup histval_file
    perfect_foresight_with_expectation_errors_setup occbin_setup occbin_graph occbin_write_regimes
    unit_root_vars bvar_density bvar_forecast bvar_irf model_comparison plot_shock_decomposition
    realtime_shock_decomposition initial_condition_decomposition squeeze_shock_decomposition
    plot_conditional_forecast smoother2histval evaluate_planner_objective osr_params varexobs
    dynare_sensitivity sensitivity identification rplot dynatype dynasave set_time data
    save_params_and_steady_state compilation_setup prior_function posterior_function sbvar svar
    markov_switching ms_estimation ms_simulation ms_compute_mdd ms_compute_probabilities ms_irf
    ms_forecast ms_variance_decomposition var_model trend_component_model generate_trace_plots"""
)
SKIPPED_BLOCKS = _words(
    """histval mshocks heteroskedastic_shocks occbin_constraints matched_moments matched_irfs
    matched_irfs_weights init2shocks conditional_forecast_paths filter_initial_state
    optim_weights osr_params_bounds irf_calibration moment_calibration svar_identification epilogue
    ramsey_constraints generate_irfs deterministic_trends"""
)
# These change the model unless the values in force are already fixed.
_REFUSED_IN_TIME = {
    "osr": "Set the rule's coefficients as parameters, and use stoch_simul.",
    "initval_file": "Write the values in an initval block.",
}
_REFUSED = {
    **dict.fromkeys(
        ("model_remove", "model_replace", "var_remove", "estimated_params_remove"),
        "Edit the block itself, or use @#if.",
    ),
    **dict.fromkeys(("pac_model", "var_expectation_model"), "Write the expectations out."),
}
COMMANDS = frozenset({"steady", "check", "ramsey_model"}).union(
    _SIMULATING, _SKIPPED, _REFUSED_IN_TIME, _REFUSED
)
_LASTING_OPTIONS = _words(
    """loglinear logdata qz_criterium order irf hp_filter presample prefilter first_obs nobs
    lik_init diffuse_filter noconstant homotopy_mode"""
)
_STEADY_OPTIONS = _words("nocheck qz_criterium homotopy_mode")


def read_command(scanner: Scanner, draft: Draft) -> None:
    place, word = scanner.place, scanner.take().lower()
    if word in _REFUSED:
        raise FancastError(f"{place}: {word} is not supported. {_REFUSED[word]}")
    if word in _REFUSED_IN_TIME:
        draft.refuse(place, f"{word} changes the model, and is not run", _REFUSED_IN_TIME[word])
    if word in _SKIPPED or word in _REFUSED_IN_TIME:
        if word == "unit_root_vars":
            set_option(draft, "diffuse_filter", 1.0, place)
        scanner.skip_command()
        return
    texts = scanner.options()
    scanner.skip_command()
    options = {name: _option(text) for name, text in texts.items()}
    if word in POLICY_COMMANDS:
        adopt_policy(draft, word, texts, place)
    if word in _SIMULATING:
        begin_simulation(draft, word, options, place)
    elif draft.matters:
        draft.options |= {key: options[key] for key in options.keys() & _STEADY_OPTIONS}
        if word != "ramsey_model":
            _reach_steady_state(draft, place, word)


def begin_simulation(draft: Draft, word: str, options: Mapping[str, Option], place: str) -> None:
    if draft.skipping:
        return
    if word == "estimation" and draft.estimation_options is None:
        earlier = {key: value for key, value in draft.options.items() if key in _LASTING_OPTIONS}
        draft.estimation_options = earlier | dict(options)
    if draft.in_force is not None:
        _mention_changes(draft, draft.in_force)
        return
    draft.command, draft.command_place, draft.in_force = word, place, dict(draft.values)
    draft.options |= options
    if options.get("partial_information"):
        raise FancastError(f"{place}: partial_information is not supported. Remove the option.")
    if not draft.certain:
        draft.notes.append(f"{place}: {word} is inside a MATLAB block; it is taken to run once.")
    order = draft.options.get("order", 2 if word == "stoch_simul" and not draft.linear else 1)
    if order != 1:
        asks = f"asks for order {order}" if "order" in draft.options else "defaults to order 2"
        draft.higher_order = f"{place}: {word} {asks}, but the result is first order."


def set_option(draft: Draft, name: str, value: Value, place: str) -> None:
    """`options_.NAME = VALUE` on a MATLAB line."""
    if name not in _LASTING_OPTIONS or draft.skipping:
        return
    if not isinstance(value, float) or not draft.certain:
        if name in ("loglinear", "qz_criterium"):
            draft.refuse(
                place, f"only MATLAB can tell the option {name}", "Give it in the command."
            )
    elif draft.matters or name not in ("loglinear", "qz_criterium", "irf", "hp_filter"):
        draft.options[name] = _option(str(value))


def _mention_changes(draft: Draft, in_force: Mapping[str, Value]) -> None:
    """A later command runs another model, if values have changed since the first."""
    draft.graph.spend(len(draft.values) // 5)
    changed = [name for name, value in draft.values.items() if value not in [in_force.get(name)]]
    changed = [name for name in changed if draft.kinds.get(name) is not Kind.VARIABLE]
    if changed and not draft.later_changes:
        draft.later_changes = (
            f"{draft.command_place}: results are for the values at this {draft.command}. Later "
            f"commands use other values of {listing(changed)}."
        )


def _option(text: str) -> Option:
    try:
        number = float(text)
    except ValueError:
        return {"": True, "true": True, "false": False}.get(text.lower(), text)
    return int(number) if number.is_integer() else number


def _reach_steady_state(draft: Draft, place: str, word: str) -> None:
    """Later lines see the values that `steady` and `check` leave behind."""
    if word == "steady" and draft.homotopy and not draft.options.get("homotopy_mode"):
        draft.notes.append(
            f"{place}: homotopy_setup is not used, as in Dynare 5. To use it, add homotopy_mode=1."
        )
    elif word == "steady":
        for name, (_, last) in draft.homotopy.items():
            draft.assign(name, last)
        draft.homotopy_start = {name: first for name, (first, _) in draft.homotopy.items()}
    if draft.steady_state is None or draft.policy:
        draft.solved_at = place
        return
    names = [name for name in draft.steady_state if name in draft.kinds]
    inputs = {name: i for i, name in enumerate(draft.kinds)}
    draft.graph.spend(len(inputs))
    tape = record([draft.steady_state[name] for name in names], inputs)
    values = [draft.value(name) for name in inputs]
    numbers = [math.nan if isinstance(x, UnknownValueError) else x for x in values]
    for name, value in zip(names, tape(np.array(numbers)), strict=True):
        if math.isfinite(value):
            draft.assign(name, float(value))
