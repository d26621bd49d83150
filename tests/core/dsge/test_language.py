import codecs
import math
import warnings

import pytest

from core.dsge.small_models import autoregression, persistence
from fancast import FancastError, FancastWarning
from fancast.dsge import Estimated, parse_mod, read_mod


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("-2^2", -4),
        ("2^-1*3", 1.5),
        ("2^-3^2", 2**-9),
        ("8/4/2 - 1 - 1", -1),
        ("1d2 + .5E1 + 1.", 106),
        ("(1 < 2) + (2 <= 1) + (3 == 3) + (3 != 3)", 2),
        ("LN(Exp(2)) + normcdf(0) + norminv(0.975)", 2.5 + 1.959963984540054),
        ("pi /* ; */ + % ;\n rho // ;\n", math.pi + 0.5),
    ],
)
def test_arithmetic(expression, value):
    model = parse_mod(autoregression(f"other = {expression};"))
    assert model.parameters["other"] == pytest.approx(value, rel=1e-13)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "latin-1"])
def test_files_as_editors_save_them(tmp_path, encoding, newline):
    text = autoregression("// Galí\n@#define r = 0.8\nrho = @{r};")
    text = text.replace("var y;", "var y (long_name='Écart');").replace("\n", newline)
    (tmp_path / "m.mod").write_bytes(codecs.encode(text, encoding))
    model = read_mod(tmp_path / "m.mod")
    assert (model.long_names, model.parameters["rho"]) == ({"y": "Écart"}, 0.8)


def test_defines_come_from_the_caller_then_the_header():
    text = "// --+ options: nograph, -Dr=0.8 +--\n" + autoregression("rho = @{r};")
    assert persistence(text) == pytest.approx(0.8)
    assert persistence(text, defines={"r": 0.1}) == pytest.approx(0.1)


def test_includes_are_found_as_on_windows_and_named_in_messages(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/values.inc").write_text("\nrho = 0.1 0.2;")
    with pytest.raises(FancastError, match=r"^values.inc:2: "):
        parse_mod(autoregression('@#include "parts\\Values.INC"'), folder=tmp_path)


@pytest.mark.parametrize("matrix", ["[4 -1; (3*3)]", "[4; (-2*rho), 9]"])
def test_the_old_covariance_matrix(matrix):
    factor = parse_mod(autoregression(after=f"Sigma_e = {matrix};")).solve().shock_factor
    assert (factor @ factor.T).ravel() == pytest.approx([4, -1, -1, 9])


def test_saved_parameters_are_read_and_kept(tmp_path):
    (tmp_path / "saved.txt").write_text("rho 0.25\ny 3\ngone 1\n")
    text = autoregression("load_params_and_steady_state('saved.txt');")
    for model in (first := parse_mod(text, folder=tmp_path), parse_mod(first.text)):
        assert (model.parameters["rho"], model.guesses) == (0.25, {"y": 3})


def test_every_form_of_estimated_params():
    model = parse_mod(
        autoregression(
            after="""varobs y;
            estimated_params;
              rho, 0.4, 0, 1, BETA_PDF, 0.5, 0.1, , , 0.3;
              other, uniform_pdf, , , 0, 2;
              stderr e, inv_gamma_pdf, 1/10, inf;
              stderr y, 0.2;
              corr e, u, 0, -1, 1;
            end;
            estimated_params_init; stderr e, 0.3; end;
            estimated_params_bounds; stderr y, 0, 5; end;
            estimation(datafile=d, presample=4, optim=('MaxIter', 200), mh_replic=0) y;"""
        )
    )
    assert [Estimated(**vars(line) | {"place": ""}) for line in model.estimated] == [
        Estimated("rho", 0.4, 0, 1, "beta_pdf", 0.5, 0.1, scale=0.3),
        Estimated("other", shape="uniform_pdf", p3=0, p4=2),
        Estimated("stderr e", 0.3, shape="inv_gamma_pdf", mean=0.1, std=math.inf),
        Estimated("stderr y", 0.2, 0, 5),
        Estimated("corr e u", 0, -1, 1),
    ]
    assert model.estimation_options["presample"] == 4
    sizes = {"stderr e": 0.3, "stderr u": 0, "stderr y": 0.2, "corr e u": 0}
    assert model.parameters == {"rho": 0.4, "other": 1, **sizes}


def test_shock_groups():
    model = parse_mod(autoregression(after="shock_groups; 'Supply side' = e; rest = u; end;"))
    assert model.shock_groups == {"Supply side": ("e",), "rest": ("u",)}


@pytest.mark.parametrize(
    ("after", "message"),
    [
        ("stoch_simul(order=3);", "model.mod:6: stoch_simul asks for order 3, but .* first order"),
        ("stoch_simul;\nrho = 0.9;\nstoch_simul;", "model.mod:6: .*other values of rho"),
        ("homotopy_setup; rho, 0.9; end;\nsteady;", "model.mod:7: homotopy_setup is not used"),
        ("x = 1; rho = 0.9;", 'model.mod:6: this gives "rho" a value in MATLAB'),
    ],
)
def test_what_is_not_followed_is_said(after, message):
    with pytest.warns(FancastWarning, match=message):
        assert persistence(autoregression(after=after)) == pytest.approx(0.5)


def test_only_a_nonlinear_model_defaults_to_second_order():
    text = autoregression(after="stoch_simul; stoch_simul(irf=4);")
    with warnings.catch_warnings(action="error"):
        parse_mod(text)
    with pytest.warns(FancastWarning, match="defaults to order 2"):
        parse_mod(text.replace("(linear)", ""))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("rho*y", "rh*y", ':4: "rh" is not declared. Did you mean "rho"'),
        ("rho*y(-1)", "rho(y)", ":4: .*must hold a lead or lag"),
        ("rho*y(-1)", "f(y)", ':4: "f" is neither declared nor a built-in'),
        ("+ e", "− e", ":4: .*Retype it in ASCII"),
        ("rho = 0.5;", "rho = 0.5", ':4: expected ";"'),
        ("rho = 0.5;", "y = 0.5;", ':2: "y" is a variable, not a parameter'),
        ("rho = 0.5;", "", "no value for the parameter rho"),
        ("rho = 0.5;", "/* rho", ":2: this comment never ends"),
        ("rho = 0.5;", "var z;", "no equation holds z"),
        ("rho = 0.5;", "var rho;", ':2: "rho" is declared as two things'),
        ("rho = 0.5;", "@#if 1", ":2: never closed. Add @#endif"),
        ("rho = 0.5;", "rho = @{r};", ':2: no macro variable "r"'),
        ("rho = 0.5;", '@#include "none.inc"', ':2: no file "none.inc"'),
        ("rho = 0.5;", "osr y;", ":2: osr changes the model"),
        ("rho = 0.5;", "stoch_simull;", ':2: .*Did you mean "stoch_simul"'),
        ("u; end;", "u; y = e; end;", "2 equations for 1 variable"),
        ("e = 1; end;", "e = 1;", ":5: this block never ends"),
        ("e = 1;", "e = -1;", ":5: the variance is negative"),
        ("e = 1;", "e = 1; var u = 1; corr e, u = 2;", "no covariance matrix has corr e u = 2"),
    ],
)
def test_mistakes_are_refused_by_line(old, new, message):
    with pytest.raises(FancastError, match=f"^model.mod.*{message}"):
        parse_mod(autoregression().replace(old, new)).solve()


def test_a_steady_state_file_is_not_ignored(tmp_path):
    (tmp_path / "m.mod").write_text(autoregression())
    (tmp_path / "m_steadystate.m").write_text("function ys = m_steadystate()")
    with pytest.raises(FancastError, match=r"m_steadystate\.m, which is MATLAB code"):
        read_mod(tmp_path / "m.mod")
