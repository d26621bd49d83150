"""Run a model in Dynare on Octave, and bring named results back."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from scipy.io import loadmat


class DynareError(Exception):
    """Dynare stopped. The message is the end of its output."""


def dynare_is_installed():
    return bool(shutil.which("octave") and shutil.which("dynare-preprocessor"))


def run_dynare(model, results, after="", files=(), timeout=900):
    """Run `model` (a path, or a model's text) in a temporary folder.

    `results` maps names to Octave expressions, such as {"steady": "oo_.dr.ys"}, evaluated once
    the file and the Octave code `after` have run. Numbers come back as squeezed arrays, structures
    as dicts and cells as arrays. `files` are paths to copy beside the model.
    """
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file in files:
            shutil.copy(file, folder)
        content = model.read_bytes() if isinstance(model, Path) else model.encode()
        (folder / "peer.mod").write_bytes(content)
        fields = "".join(f"returned.{key} = {value};\n" for key, value in results.items())
        (folder / "run_peer.m").write_text(
            f"dynare peer nograph nointeractive nolog\n{after}\n{fields}"
            "save('-v7', 'returned.mat', '-struct', 'returned');\n"
        )
        run = subprocess.run(
            ["octave", "--no-gui", "--no-window-system", "--quiet", "run_peer.m"],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=timeout,
        )
        if not (folder / "returned.mat").exists():
            raise DynareError(run.stdout.decode(errors="replace")[-2000:])
        returned = loadmat(folder / "returned.mat", simplify_cells=True)
    return {key: returned[key] for key in results}


def names(cell):
    """A cell array of names as a list, even if it holds just one."""
    return [str(name) for name in np.atleast_1d(cell)]
