"""Compare the historical shock decomposition of uk2025 with Dynare's.

python tests/replications/dynare_decomposition.py FILE...
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from dynare_runner import run_dynare
from scipy.io import savemat

import fancast
from fancast.plugins.loading import read_files

COMMANDS = """
calib_smoother(datafile=observables);
shock_decomposition(parameter_set=calibration, nograph);
"""


def main(files):
    declared = fancast.load_dsge("uk2025")
    frame, model = declared.observe(read_files(files)), declared.model
    table = fancast.decompose(declared.declaration.mod, frame, by="shock")
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder, "observables.mat")
        savemat(data, {name: frame[[name]].to_numpy() for name in frame})
        text = model.text.partition("estimated_params;")[0] + COMMANDS
        theirs = run_dynare(text, {"parts": "oo_.shock_decomposition"}, files=[data])["parts"]

    sources = [*model.shocks, "initial state"]
    wide = table.pivot(index=["variable", "date"], columns="source", values="value")
    ours = np.array(
        [wide.loc[name].reindex(columns=sources, fill_value=0) for name in model.variables]
    )
    misses = np.abs(ours - theirs[: len(ours), : len(sources)].transpose(0, 2, 1))
    print(f"{ours.shape} variables, quarters and sources. Largest difference: {misses.max():.1e}")
    return int(not misses.max() < 1e-6)


if __name__ == "__main__":
    sys.exit(main([Path(name) for name in sys.argv[1:]]))
