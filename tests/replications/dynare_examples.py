"""Compare responses and moments with Dynare's: python tests/replications/dynare_examples.py

Without arguments, this takes Dynare's own examples, the built-in models and the test fixtures.
Dynare runs each file up to its first simulating command, made a first-order `stoch_simul`.
It runs twice: at its default tolerance for the steady state, and at 1e-10, which decides.
`--record FILES` stores its results beside fixtures, against which `make test` checks.
"""

import json
import re
import sys
import warnings
from pathlib import Path

import numpy as np
from dynare_runner import DynareError, dynare_is_installed, names, run_dynare

from fancast.analysis.moments import moments
from fancast.analysis.responses import impulse_responses
from fancast.base.errors import FancastError, FancastWarning
from fancast.base.text import read_text
from fancast.dsge import parse_mod, read_mod

ROOT = Path(__file__).parents[2]
FOLDERS = (
    Path("/usr/share/doc/dynare/examples"),
    ROOT / "plugins/fancast_plugins/dsge",
    ROOT / "tests/fixtures/models",
)
PERIODS, RECORDED_PERIODS, TOLERANCE = 40, 6, 1e-6
COMMAND = re.compile(
    r"^[ \t]*(stoch_simul|ramsey_policy|discretionary_policy|estimation|occbin_setup)\b[^;]*;",
    re.I | re.M,
)
KEPT_OPTIONS = re.compile(
    r"loglinear|instruments *= *\(.*?\)|(?:planner_discount|discretionary_tol) *= *[^,)]*", re.I
)
TIGHT = "options_.solve_tolf = 1e-10; options_.solve_tolx = 1e-14;\n"


def for_dynare(path):
    """The file with each simulating command made first order, and an end after the first to run."""

    def first_order(match):
        word = match[1].lower() if "policy" in match[1].lower() else "stoch_simul"
        options = ["order=1", f"irf={PERIODS}", "noprint", *{*KEPT_OPTIONS.findall(match[0])}]
        return f"{word}({', '.join(options)});\nreturn;\n"

    text, commands = COMMAND.subn(first_order, read_text(path))
    return text if commands else f"{text}\nstoch_simul(order=1, irf={PERIODS}, noprint);\n"


def peer_results(path, declared, tight):
    text = TIGHT * tight + for_dynare(path)
    results = {"irfs": "oo_.irfs", "names": "M_.endo_names", "ys": "oo_.dr.ys", "var": "oo_.var"}
    peer, n = run_dynare(text, results, files=path.parent.glob("*.inc")), len(declared)
    assert list(declared) == names(peer["names"])[:n]
    std = np.sqrt(np.abs(np.diag(np.atleast_2d(peer["var"]))[:n]))
    return {"steady_state": np.atleast_1d(peer["ys"])[:n], "std": std, **peer["irfs"]}


def own_solution(path):
    """`estimation` starts from other values than the `stoch_simul` that stands in for it."""
    model = read_mod(path)
    if "datafile" in model.options:
        model = parse_mod(for_dynare(path), path.name, folder=path.parent)
    return model.solve()


def compare(path, tight):
    """The number of responses, and the largest gaps in them, the steady state and the moments."""
    solution = own_solution(path)
    responses = impulse_responses(solution, PERIODS).groupby(["variable", "shock"])["value"]
    peer = peer_results(path, solution.variables[: solution.declared], tight)
    ours = {f"{variable}_{shock}": values for (variable, shock), values in responses}
    gaps = [np.abs(ours[key] - peer[key]).max() for key in ours.keys() & peer.keys()]
    steady = np.abs(solution.steady_state[: solution.declared] - peer["steady_state"]).max()
    std = moments(solution)["std"].to_numpy()
    both_missing = np.isnan(std) & np.isnan(peer["std"])
    return len(gaps), max(gaps), steady, np.where(both_missing, 0, np.abs(std - peer["std"])).max()


def record(paths):
    for path in paths:
        peer = peer_results(path, read_mod(path).variables, tight=True)
        kept = {
            k: v if k in ("steady_state", "std") else v[:RECORDED_PERIODS] for k, v in peer.items()
        }
        lines = [
            f"  {json.dumps(key)}: {json.dumps([float(f'{x:.10g}') for x in values])}"
            for key, values in kept.items()
        ]
        path.with_suffix(".json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


def report(paths):
    print("| File | Responses | Gap, by default | Gap | Steady state | Standard deviations |")
    print("|---|---|---|---|---|---|")
    agree = True
    for path in paths:
        try:
            count, *gaps = compare(path, tight=True)
            default = compare(path, tight=False)[1]
        except FancastError as error:
            print(f"| {path.name} | not compared: {error} |")
        except DynareError as error:
            print(f"| {path.name} | Dynare failed: {str(error)[-600:]!r} |")
            agree = False
        else:
            cells = " | ".join(f"{gap:.0e}" for gap in (default, *gaps))
            print(f"| {path.name} | {count} | {cells} |", flush=True)
            agree &= bool(gaps[0] <= TOLERANCE)
    return agree


def main(arguments):
    if not dynare_is_installed():
        sys.exit("This comparison needs Dynare and Octave: apt-get install dynare dynare-doc")
    warnings.simplefilter("ignore", FancastWarning)
    paths = [Path(argument) for argument in arguments if argument != "--record"]
    if "--record" in arguments:
        return record(paths)
    paths = paths or [path for folder in FOLDERS for path in sorted(folder.glob("*.mod"))]
    return 0 if report(paths) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
