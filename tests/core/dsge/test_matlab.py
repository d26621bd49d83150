"""A MATLAB line is honoured, or refused by its number, or cannot change the model."""

import numpy as np
import pytest
from scipy.io import savemat

from core.dsge.small_models import autoregression, persistence
from fancast import FancastError
from fancast.dsge import parse_mod

SCRIPTS = {
    "settings.m": "% Values\nhalf = 0.4;\n%{\nhalf = 9;\n%}\nif half > 0\n  r = 2*half;\nend\n",
    "announce.m": "function announce(x)\ndisp(x)\n",
    "meddle.m": "function x = meddle()\nglobal M_\nM_.params(1) = 0;\n",
    "early.m": "r = 0.1;\nreturn\nr = 0.2;\n",
    "again.m": "again\n",
    "table.txt": "% medians\n0.1, 0.2\n0.3, 0.4\n",
    "damaged.mat": "not a MATLAB file",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("beside")
    for name, text in SCRIPTS.items():
        (folder / name).write_text(text)
    values = {"rho": 0.7, "v": [[0.1, 0.2], [0.3, 0.4]], "s": {"w": [0.5, 0.6]}, "title": "text"}
    savemat(folder / "values.mat", values | {"long": np.zeros(5000), "z": 1j})
    savemat(folder / "old.mat", {"M_": {"params": 0.1}})
    return folder


@pytest.mark.parametrize(
    ("lines", "rho"),
    [
        ("set_param_value('rho', 2^-1^2)", 0.25),
        ("M_.params(1) = 0.2;", 0.2),
        ("k = 2;\nif k == 1\nrho = 0.1;\nelse\nrho = 0.3;\nend", 0.3),
        ("g = [0.1 -0.2, 0.3\n .4 .5 .6]';\nrho = g(2, 1) + g(4);", 0.2),
        ("m = mean([rho, 0.1]);\nrho = m;", 0.3),
        ("par.a.b = 0.6; par.c = 'x';\nset_param_value('rho', par.a.b);", 0.6),
        ("load values\nset_param_value('rho', rho);", 0.7),
        ("load('values.mat', 'v');\nrho = v(1, 2);", 0.2),
        ("p = load('values'); q = p.s;\nset_param_value('rho', q.w(2));", 0.6),
        ("verbatim;\nload table.txt\nend;\nrho = table(2);", 0.3),
        ("settings; announce(1)\nrho = r;", 0.8),
        ("if 0\nload values\nset_param_value('rho', rho);\nend", 0.5),
        ("x = rand(3); disp('rho = 1;'), close all\nother = x(1);", 0.5),
    ],
)
def test_honoured(folder, lines, rho):
    model = parse_mod(autoregression(lines), folder=folder)
    assert model.solve().transition[0, 0] == pytest.approx(rho)
    assert persistence(model.text) == pytest.approx(rho)


@pytest.mark.parametrize(
    ("lines", "place"),
    [
        ("rho = fzero(f, 1);", 3),
        ("x = rand;\nrho = x;", 3),
        ("x = [0.1 - 0.2];\nrho = x(2);", 3),
        ("x = [0.1 0.2];\nrho = x;", 4),
        ("x = [0.1 0.2];\nrho = x(3);", 4),
        ("x = [0.1 0.2];\nx(1) = 0.3;\nrho = x(1);", 4),
        ("p.a = 0.1;\np.(name) = 0.2;\nrho = p.a;", 4),
        ("for k = 1:3\nrho = rho/2;\nend", 3),
        ("if exist('f')\nload values\nend\nset_param_value('rho', rho);", 3),
        ("eval('M_.params(1) = 0');", 3),
        ("M_.Sigma_e(1, 1) = 4;", 3),
        ("unknown_script", 3),
        ("x = meddle();", 3),
        ("early", 3),
        ("r = 0.1;\nload absent\nrho = r;", 4),
        ("cd('..');\nload values\nrho = v(1);", 5),
        ("load values\nrho = long(1);", 3),
        ("load values\nrho = z;", 3),
        ("load old", 3),
        ("load(" + "'a'  " * 40 + "x)\nrho = v;", 3),
        ("load damaged", 3),
        ("verbatim;\n%{\nr = 1;\n%}\nend;", 4),
    ],
)
def test_refused_by_line(folder, lines, place):
    with pytest.raises(FancastError, match=f"^model.mod:{place}: "):
        parse_mod(autoregression(lines), folder=folder)


def test_a_script_cannot_call_itself_for_ever(folder):
    with pytest.raises(FancastError, match=r"again\.m:1: scripts nest past the limit"):
        parse_mod(autoregression("again"), folder=folder)


def test_nothing_after_the_first_simulation_matters():
    after = "stoch_simul;\neval('x'); my_plots\nM_.params(1) = 0;\nrho = oo_.var(1);"
    assert persistence(autoregression(after=after)) == pytest.approx(0.5)
