from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from fancast import Dataset, FancastError, Series
from fancast.data.snapshot import Snapshot
from fancast.registry import load_registry
from fancast.structural.observations import observe
from fancast_suite.registries import ready_made

FILES = {
    "uk": ("uk/quarterly.csv", "uk/world_quarterly.csv"),
    "norway": ("no/bvar_dataset_2022.csv", "no/quarterly.csv"),
    "us": ("us/fred_qd_2026-02.csv",),
}
DATES = pd.period_range("2000Q1", "2019Q4", freq="Q")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def invented(names):
    random = np.random.default_rng(0)
    walks = {name: 50 + random.normal(0.2, 0.3, len(DATES)).cumsum() for name in names}
    return Dataset(Series.of(name, pd.Series(walk, DATES)) for name, walk in walks.items())


def absent(registry, data):
    snapshot = Snapshot.take(registry.load_data([data]), DATES[-1] + 1)
    return observe(registry.load_dsge(), snapshot).absent


def test_the_list_names_each_registry_and_its_model(cli):
    models = cli("registry", "list").table.set_index("name").model.to_dict()
    assert models == {"default": "uk2025", "norway": "nemo", "uk": "uk2025", "us": "sw2007"}


def test_a_copy_never_replaces_a_file(cli):
    assert cli("registry", "copy", "norway").status == 0
    again = cli("registry", "copy", "us")
    assert (again.status, "exists already" in again.err) == (2, True)
    assert Path("registry.yaml").read_text() == ready_made()["norway"].read_text()
    assert 'Did you mean "norway"' in cli("registry", "copy", "norwy", "--out", "n.yaml").err


@pytest.mark.parametrize("name", FILES)
def test_the_series_listed_for_a_user_without_data_are_just_enough(cli, name):
    outcome, registry = cli("run", name), load_registry(ready_made()[name])
    needed, _, further = outcome.err.partition("runs without them")
    needed, further = ([x.split()[0] for x in s.split("\n  ")[1:]] for s in (needed, further))
    assert (outcome.status, f"lack {len(needed)} series" in outcome.err) == (2, True)
    assert absent(registry, invented(needed + further)) == []
    with pytest.raises(FancastError, match=f"lack 1 series.*\n  {needed[1]} "):
        registry.load_data([invented([needed[0], *needed[2:]])])


@pytest.mark.parametrize(("name", "unpublished"), [("uk", 4), ("norway", 5), ("us", 0)])
def test_the_downloads_are_enough_to_run(name, unpublished):
    registry = load_registry(ready_made()[name])
    downloads = invented(series for one in registry.sources.values() for series in one.series)
    assert len(absent(registry, downloads)) == unpublished


@pytest.mark.filterwarnings("ignore:.*gaps, read as missing")
@pytest.mark.parametrize("name", FILES)
def test_the_shared_files_give_every_observable(shared, name):
    registry = load_registry(ready_made()[name])
    data = registry.load_data(shared / "data" / file for file in FILES[name])
    assert absent(registry, data) == []
