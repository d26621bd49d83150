"""Third parties' packages, installed as far as Python can tell: on the path, with metadata."""

import sys

import pytest

import fancast
from fancast import hookspecs
from rounds import FIXTURES, write_registry

EVERY_HOOK = f"""
from pathlib import Path
import numpy as np
import fancast
from rounds import made_up_data

class Flat(fancast.Forecaster):
    def forecast(self, history):
        return fancast.Gaussian(np.ones(history.steps), 1e-6 * np.eye(history.steps))

class First(fancast.Combiner):
    def weights(self, record):
        return np.arange(record.size) == 0

class MadeUp(fancast.Source):
    def load(self):
        return fancast.Dataset.from_frame(made_up_data()[["output", "prices"]])

class Factor(fancast.Reader):
    @classmethod
    def recognises(cls, path):
        return path.suffix == ".factor"
    def read(self, path):
        return fancast.Dataset.from_frame(made_up_data()[["rate"]] * float(path.read_text()))

@fancast.hookimpl
def fancast_forecasters(): return {{"flat": Flat}}
@fancast.hookimpl
def fancast_combiners(): return {{"first": First}}
@fancast.hookimpl
def fancast_sources(): return {{"made-up": MadeUp}}
@fancast.hookimpl
def fancast_readers(): return {{"factor": Factor}}
@fancast.hookimpl
def fancast_structural_models(): return {{"small": Path({str(FIXTURES / "models/small.yaml")!r})}}
"""


@pytest.fixture
def install(tmp_path, monkeypatch):
    def package(source):
        metadata = tmp_path / "site" / "theirs-1.0.dist-info"
        metadata.mkdir(parents=True)
        (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: theirs\nVersion: 1.0\n")
        (metadata / "entry_points.txt").write_text("[fancast]\ntheirs = theirs\n")
        (metadata.parent / "theirs.py").write_text(source)
        monkeypatch.syspath_prepend(metadata.parent)

    yield package
    sys.modules.pop("theirs", None)


def test_every_hook_has_a_test_and_docs():
    manual = (FIXTURES.parents[1] / "docs/plugins.md").read_text("utf-8")
    hooks = [name for name in vars(hookspecs) if name.startswith("fancast_")]
    assert len(hooks) >= 5
    for hook in hooks:
        assert f"def {hook}(" in EVERY_HOOK
        assert f"`{hook}`" in manual


def test_a_round_runs_on_a_third_partys_plugins_alone(install, tmp_path):
    install(EVERY_HOOK)
    (tmp_path / "rate.factor").write_text("2")
    registry = write_registry(
        tmp_path,
        ("[data.csv]", "[{source: made-up}, rate.factor]"),
        ("{model: ar, grid: {lags: [1, 2]}}", "{model: flat}"),
        ("inverse-mse", "first"),
        ("small.yaml", "small"),
    )
    result = fancast.run_round(registry, jobs=1)
    assert result.fan("gdp", "ensemble").p50.iloc[4] == pytest.approx(4.081077)  # 100(e^0.04 - 1)
    assert result.history("rate").mean() == pytest.approx(6, abs=1)


@pytest.mark.parametrize(
    "source",
    [
        "import nothing_of_that_name",
        "raise SystemExit(1)",
        "import fancast\n@fancast.hookimpl\ndef fancast_forecasters(): 1 / 0",
        "import fancast\n@fancast.hookimpl\ndef fancast_forecasters(): return {'x': int}",
        "import fancast\n@fancast.hookimpl\ndef fancast_forcasters(): return {}",
    ],
)
def test_a_broken_package_is_named_and_stops_nothing_else(install, cli, source):
    install(source)
    outcome = cli("plugins", "list")
    assert 'the plugin "theirs" is broken' in outcome.err
    assert {"ar", "log-score", "uk2025", "uk-real-time"} <= set(outcome.table.name)
