import errno
import json
import multiprocessing
import os
import shutil
import threading
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import fancast
from fancast.base import folders
from fancast.round.store import files_of_round


@pytest.fixture
def folder(small_round, tmp_path):
    return Path(shutil.copytree(small_round, tmp_path / "round"))


def with_seed(result, seed):
    """Another round, told apart by its seed and by one of its files."""
    manifest = result.manifest.model_copy(update={"seed": seed})
    return replace(result, manifest=manifest, registry=f"# {seed}\n{result.registry}")


def test_a_round_keeps_its_registry_data_hashes_and_seed(small_round):
    header = json.loads((small_round / "round.json").read_text())
    assert (header["format_version"], header["seed"]) == (1, 0)
    assert len({used["sha256"] for used in header["data"].values()}) == 3
    registries = (place / "registry.yaml" for place in (small_round, small_round.parent))
    assert len({file.read_text() for file in registries}) == 1
    assert {file.suffix for file in small_round.iterdir()} == {".json", ".yaml", ".nc", ".parquet"}


def test_a_stored_round_has_all_it_needs_to_forecast_again(folder):
    result = fancast.open_round(folder)
    again = result.exercise().simulate()
    np.testing.assert_allclose(again.draws("gap"), result.paths()["gap"], atol=1e-9)


def test_saving_again_replaces_the_round_and_keeps_the_users_files(folder):
    (folder / "minutes.txt").write_text("mine")
    result = fancast.open_round(folder)
    with_seed(result, 5).save(folder)
    assert fancast.open_round(folder).manifest.seed == 5
    assert (folder / "minutes.txt").read_text() == "mine"
    pd.testing.assert_frame_equal(fancast.open_round(folder).fan("cpi"), result.fan("cpi"))


def test_a_folder_that_is_not_a_round_is_left_alone(small_round, tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    with pytest.raises(fancast.FancastError, match=r"not a round.*Nothing was replaced"):
        fancast.open_round(small_round).save(tmp_path)
    assert [file.name for file in tmp_path.iterdir()] == ["thesis.tex"]


def test_a_full_disk_leaves_the_old_round(folder, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(fancast.FancastError, match="not stored: No space left"):
        with_seed(fancast.open_round(folder), 5).save(folder)
    assert fancast.open_round(folder).manifest.seed == 0
    assert not list(folder.parent.glob("*partial*"))


def _save_and_die(result, folder, step, exchange):
    """Stop dead, with no cleaning up, just after the given operation on the disk."""
    left = [step]

    def dying(operation):
        def run(*arguments, **options):
            outcome = operation(*arguments, **options)
            left[0] -= 1
            if not left[0]:
                os._exit(9)
            return outcome

        return run

    os.rename, os.unlink = dying(os.rename), dying(os.unlink)
    folders._carry_over = dying(folders._carry_over)
    folders._exchange = dying(folders._exchange if exchange else lambda *_: False)
    write, last_write = Path.write_bytes, dying(Path.write_bytes)
    Path.write_bytes = lambda path, data: (last_write if "data" in path.name else write)(path, data)
    result.save(folder)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.parametrize("exchange", [True, False])
def test_a_run_killed_at_any_step_leaves_a_whole_round(folder, exchange):
    old, seeds = fancast.open_round(folder), set()
    for step in range(1, 6):
        arguments = with_seed(old, 5), folder, step, exchange
        child = multiprocessing.get_context("fork").Process(target=_save_and_die, args=arguments)
        child.start()
        child.join()
        assert child.exitcode == 9
        seeds.add(fancast.open_round(folder).manifest.seed)
        old.save(folder)
    assert seeds == {0, 5}
    assert [one.name for one in folder.parent.iterdir() if one.is_dir()] == ["round"]


def test_two_runs_into_one_folder_leave_one_whole_round(folder):
    old = fancast.open_round(folder)
    writers = [threading.Thread(target=with_seed(old, n).save, args=[folder]) for n in (1, 2, 3)]
    for writer in writers:
        writer.start()
    for writer in writers:
        writer.join()
    result = fancast.open_round(folder)
    assert result.registry == f"# {result.manifest.seed}\n{old.registry}"


@pytest.mark.parametrize(
    ("name", "spoil", "message"),
    [
        ("conditional.nc", lambda content: content[:-10], "damaged: conditional.nc"),
        ("round.json", lambda content: content[:100], "damaged: round.json is not valid JSON"),
        ("round.json", lambda content: content.replace(b'"seed"', b'"sod"'), "damaged"),
        (
            "round.json",
            lambda content: content.replace(b'"format_version": 1', b'"format_version": 2'),
            "format version 2.*upgrade Fancast",
        ),
    ],
)
def test_a_damaged_or_newer_round_says_so(folder, name, spoil, message):
    (folder / name).write_bytes(spoil((folder / name).read_bytes()))
    with pytest.raises(fancast.FancastError, match=message):
        fancast.open_round(folder)


def test_a_place_that_cannot_take_a_round_says_why(folder):
    result = fancast.open_round(folder)
    (folder / "round.json").write_text("{")
    with pytest.raises(fancast.FancastError, match=r"valid JSON\. Nothing was replaced: move it"):
        result.save(folder)
    for place in (folder / "round.json", folder / "round.json" / "new"):
        with pytest.raises(fancast.FancastError, match="is a file, not a folder"):
            files_of_round(place)
