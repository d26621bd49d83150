import runpy
import sys
import tomllib

import pytest

import fancast

FORECASTER = """
import numpy as np
from fancast import Draws, Forecaster, Gaussian

class Mine(Forecaster):
    def forecast(self, history):
        steps, past = history.steps, history.sample()[history.target]
        return {}
"""


@pytest.mark.parametrize("kind", ["forecaster", "combiner", "dsge"])
def test_a_new_package_offers_a_plugin_and_passes_its_own_test(cli, tmp_path, monkeypatch, kind):
    folder = tmp_path / "package"
    assert cli("plugins", "new", "my-idea", "--kind", kind, "--out", folder).status == 0
    project = tomllib.loads((folder / "pyproject.toml").read_text())["project"]
    module = project["entry-points"]["fancast"]["my-idea"]
    monkeypatch.syspath_prepend(folder)
    test = runpy.run_path(folder / "tests/test_my_idea.py")["test_it_passes_the_plugin_checks"]
    try:
        test()
        installed = folder / "my_idea-1.dist-info"
        installed.mkdir()
        (installed / "METADATA").write_text("Name: my-idea\nVersion: 1")
        (installed / "entry_points.txt").write_text(f"[fancast]\nmy-idea = {module}")
        assert fancast.check_plugin("my-idea").passed.all()
        test()
    finally:
        sys.modules.pop(module, None)
    assert set(cli("plugins", "check", folder / module / "__init__.py").table.plugin) == {"my-idea"}


@pytest.mark.parametrize(
    ("name", "message"), [("../up", "cannot name"), ("ar", "already offers"), ("mine", "it exists")]
)
def test_new_refuses_to_do_harm(cli, tmp_path, name, message):
    (tmp_path / "notes.txt").write_text("mine")
    outcome = cli("plugins", "new", name, "--out", tmp_path)
    assert (outcome.status, message in outcome.err) == (2, True)
    assert [file.name for file in tmp_path.iterdir()] == ["notes.txt"]


@pytest.mark.parametrize(
    ("returned", "failing"),
    [
        ("Gaussian(np.zeros(4), np.eye(4))", "shapes"),
        ("Gaussian(np.zeros(steps), np.eye(steps) - 0.5)", "shapes"),
        ("Gaussian(np.full(steps, np.inf), np.eye(steps))", "finite density"),
        ("Gaussian(np.full(steps, 180.0), np.eye(steps))", "finite density"),
        ("Draws(np.random.default_rng().normal(size=(200, steps)))", "repeatable"),
        ("Gaussian(np.full(steps, past.to_numpy()[1:].mean()), np.eye(steps))", "gaps in the data"),
        ("Gaussian(np.zeros(13), np.eye(13))", "late data"),
    ],
)
def test_check_finds_each_kind_of_fault(cli, tmp_path, returned, failing):
    (tmp_path / "mine.py").write_text(FORECASTER.format(returned))
    outcome = cli("plugins", "check", tmp_path / "mine.py")
    assert outcome.status == 1
    assert f"failed: {failing}" in outcome.err


@pytest.mark.parametrize(
    "name", ["ar", "var", "bvar", "factor", "midas", "term-structure", "log-score", "uk2025"]
)
def test_the_built_ins_pass(name):
    checks = fancast.check_plugin(name)
    assert checks.passed.all(), checks.to_string()


def test_list_shows_a_plugins_options(cli):
    assert "lags=2" in cli("plugins", "list").table.set_index("name").options["ar"]
    assert cli("plugins", "list", "var").table.set_index("option").default["series"] == "(required)"
