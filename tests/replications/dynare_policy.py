"""Check optimal policy against Dynare: two files as they stand, and each built-in model's loss.

Dynare gets a built-in model as its linearised equations without the rule, and a loss written here.
It then derives and solves the planner's problem by its own methods.
"""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
from dynare_runner import dynare_is_installed, names, run_dynare

from fancast import load_dsge
from fancast.analysis.responses import response_paths
from fancast.dsge import read_mod

FIXTURES = Path(__file__).parents[1] / "fixtures/models"
PERIODS, DISCOUNT = 40, 0.999
# The rate, inflation, the factor that makes them annual per cent, and the rule's disturbance.
MODELS = {
    "small": ("r", "pi", 4, "policy"),
    "sw2007": ("r", "pinf", 4, "ms"),
    "nemo": ("r_star", "inflation", 4, None),
    "ho2010": ("rg", "pdot", 400, "mp"),
    "compass2013": ("r", "piz", 4, "e_r"),
    "uk2025": ("r", "pic", 4, "eta_r"),
}
WEIGHTS = {"gap": 0.5, "rate_change": 0.2, "rule": 0.1}
# Dynare takes long over discretion, and did not finish sw2007 with a weight on the rule.
UNDER_DISCRETION = {"small": (5, 6), "sw2007": (5,), "nemo": (5,)}
COMMANDS = {
    "commitment": "ramsey_model({});\nstoch_simul(order=1, irf=0, nomoments, noprint);",
    "discretion": "discretionary_policy({}, irf=0, nomoments, noprint, maxit=3000, "
    "discretionary_tol=1e-9);",
}


def dynare_responses(text, variables):
    """(period, variable, shock)."""
    wanted = {"names": "M_.endo_names", "sigma": "M_.Sigma_e", "rule": "oo_.dr"}
    peer = run_dynare(text, wanted | {"static": "M_.nstatic", "states": "M_.nspred"})
    rule, order = peer["rule"], peer["rule"]["order_var"].astype(int) - 1
    states, rows = order[int(peer["static"]) :][: int(peer["states"])], np.argsort(order)
    impact, slopes = (rule[key].reshape(len(order), -1) for key in ("ghu", "ghx"))
    paths = [(impact @ np.linalg.cholesky(np.atleast_2d(peer["sigma"])))[rows]]
    for _ in range(PERIODS - 1):
        paths.append((slopes @ paths[-1][states])[rows])
    return np.array(paths)[:, [names(peer["names"]).index(name) for name in variables]]


def planners_file(dsge, regime, weights):
    rate, inflation, annual, disturbance = MODELS[dsge.name]
    solution, gap = dsge.solution, dsge.declaration.policy.variables.gap
    own = [f"v{i}" for i in range(len(solution.variables))]
    v = dict(zip(solution.variables, own, strict=True)) | {s: s for s in solution.shocks}
    labels = [f"{x}{date}" for date in ("(+1)", "", "(-1)") for x in own] + list(solution.shocks)
    table = np.hstack([solution.lead, solution.current, solution.lag, solution.impact])
    sums = [" ".join(f"{c:+.17g}*{x}" for c, x in zip(r, labels, strict=True) if c) for r in table]
    rule = [tags.get("name") for tags in dsge.model.equation_tags].index("policy rule")
    equations = [f"{total} = 0;" for total in sums]
    equations[rule] = f"departure = {annual}*({sums[rule]});"
    equations += [
        f"intended = {annual}*({v[rate]} - {v.get(disturbance, 0)});",
        "change = intended - intended(-1);",
    ]
    sizes = [f"var {s}; stderr {solution.parameters[f'stderr {s}']!r};" for s in solution.shocks]
    loss = (
        f"{annual**2}*{v[inflation]}^2 + {weights['gap']}*{v[gap]}^2 "
        f"+ {weights['rate_change']}*change^2 + {weights['rule']}*departure^2"
    )
    return "\n".join(
        [
            f"var {' '.join(own)} departure intended change;",
            f"varexo {' '.join(solution.shocks)};",
            *("model(linear);", *equations, "end;", "shocks;", *sizes, "end;"),
            f"planner_objective {loss};",
            COMMANDS[regime].format(f"instruments=({v[rate]}), planner_discount={DISCOUNT}"),
        ]
    )


def load(name):
    if name != "small":
        return load_dsge(name)
    small = load_dsge(FIXTURES / "small.mod")
    told = small.under({"variables": {"inflation": "4*pi", "gap": "x", "rate": "4*r"}})
    return replace(told, model=small.model)


def agrees(claim, solution, text, variables):
    ours = response_paths(solution, PERIODS)[:, : solution.declared]
    gap = np.abs(ours - dynare_responses(text, variables)).max() / np.abs(ours).max()
    print(f"{'ok    ' if gap < 1e-6 else 'FAILED'}  {claim}: largest gap {gap:.0e}", flush=True)
    return gap < 1e-6


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=[*COMMANDS, *MODELS])
    if not dynare_is_installed():
        sys.exit("This needs Dynare and Octave.")
    outcomes = []
    for name in parser.parse_args().models:
        if name in COMMANDS:
            model = read_mod(path := FIXTURES / f"{name}.mod")
            outcomes.append(agrees(path.name, model.solve(), path, model.variables))
            continue
        dsge = load(name)
        variables = [f"v{i}" for i in range(dsge.solution.declared)]
        for regime in COMMANDS:
            for equation in (5, 6) if regime == "commitment" else UNDER_DISCRETION.get(name, ()):
                weights = WEIGHTS if equation == 6 else WEIGHTS | {"rule": 0}
                ours = dsge.under({"regime": regime, "weights": weights, "discount": DISCOUNT})
                text, claim = planners_file(dsge, regime, weights), f"{name}, {regime}"
                outcomes.append(agrees(f"{claim}, eq. {equation}", ours.solution, text, variables))
    sys.exit(not all(outcomes))


if __name__ == "__main__":
    main()
