import errno
from dataclasses import replace
from pathlib import Path

import h5py
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_array_equal

from core.estimation import autoregression as ar
from fancast import FancastError
from fancast.base.executor import Executor
from fancast.estimation import estimate, open_posterior
from fancast.estimation.folder import VERSION_KEY
from fancast.estimation.store import save_posterior

FIXTURE = Path(__file__).parents[2] / "fixtures/format1/posterior"


@pytest.fixture(scope="module")
def result():
    return estimate(ar.posterior(), draws=300, chains=2, executor=Executor(1))


@pytest.fixture
def folder(result, tmp_path):
    save_posterior(result, tmp_path)
    return tmp_path


def test_what_is_stored_comes_back(result, folder):
    opened = open_posterior(folder)
    assert_array_equal(opened.chains, result.chains)
    pd.testing.assert_frame_equal(opened.summary, result.summary)
    assert_array_equal(opened.data, result.data)
    assert opened.details == result.details
    assert opened.span == (pd.Period("1995Q1"), pd.Period("2019Q4"))


def test_the_file_has_arvizs_layout(result, folder):
    from arviz_stats.base import array_stats

    with xr.open_datatree(folder / "posterior.nc") as tree:
        assert tree["posterior/rho"].dims == tree["sample_stats/lp"].dims == ("chain", "draw")
        assert array_stats.rhat(tree["posterior/rho"].values) == result.summary.rhat["rho"]


def test_format_1_still_opens():
    opened = open_posterior(FIXTURE)
    assert (opened.sampler, opened.names) == ("rwmh", tuple(ar.TRUTH))
    assert opened.span[1] == pd.Period("2019Q4")
    expected = ar.log_posterior(*opened.draws.to_numpy().T)
    assert opened.log_posterior.ravel() == pytest.approx(expected)
    assert list(opened.summary["mean"]) == pytest.approx(list(opened.draws.mean()))


@pytest.mark.parametrize("damage", ["empty", "cut", "one draw"])
def test_a_damaged_file_is_refused(result, folder, damage):
    path = folder / "posterior.nc"
    content, draw = path.read_bytes(), result.chains[0, 7, 0].tobytes()
    changed = content.replace(draw, result.chains[1, 7, 1].tobytes())
    path.write_bytes({"empty": b"", "cut": content[:-3000], "one draw": changed}[damage])
    with pytest.raises(FancastError, match=r"posterior\.nc: damaged"):
        open_posterior(folder)


def test_a_newer_file_is_neither_read_nor_replaced(result, folder):
    with h5py.File(folder / "posterior.nc", "r+") as file:
        file.attrs[VERSION_KEY] = 2
    with pytest.raises(FancastError, match=r"format 2.*Upgrade"):
        open_posterior(folder)
    with pytest.raises(FancastError, match="newer Fancast"):
        save_posterior(result, folder)


@pytest.mark.parametrize("name", ["posterior.nc", "summary.csv", "posterior.png"])
def test_a_users_file_is_never_replaced(tmp_path, name):
    (tmp_path / name).write_text("mine")
    with pytest.raises(FancastError, match=f"{name}: not Fancast's.*Nothing was replaced"):
        estimate(ar.posterior(), out=tmp_path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]


def test_a_new_estimate_drops_the_old_charts_and_nothing_else(result, folder):
    for name in ("chains.png", "notes.txt"):
        (folder / name).touch()
    save_posterior(result, folder)
    assert {file.name for file in folder.glob("[!.]*")} == {
        "posterior.nc",
        "summary.csv",
        "notes.txt",
    }


def test_a_full_disk_leaves_the_old_estimate(result, folder, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = {file: file.read_bytes() for file in folder.iterdir()}
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(OSError, match="No space"):
        save_posterior(replace(result, summary=2 * result.summary), folder)
    assert {file: file.read_bytes() for file in folder.iterdir()} == before
