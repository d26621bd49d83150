import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import partial
from types import SimpleNamespace

import pytest
from numpy.testing import assert_array_equal

from core.estimation import autoregression as ar
from fancast import FancastError, FancastWarning, estimate_drift
from fancast.base import cluster
from fancast.base.executor import Executor

distributed = pytest.importorskip("distributed")

# A worker with no nanny, so that nothing restarts it.
WORKER = """
import asyncio, sys, distributed
async def main():
    place = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "dashboard": False}
    place |= {"nthreads": 1, "local_directory": sys.argv[2]}
    async with distributed.Worker(sys.argv[1], **place) as worker:
        await worker.finished()
asyncio.run(main())
"""


@contextmanager
def scheduler():
    with distributed.LocalCluster(
        n_workers=0,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    ) as local:
        yield local


@pytest.fixture
def two_workers(tmp_path):
    with scheduler() as local:
        command = [sys.executable, "-c", WORKER, local.scheduler_address, tmp_path]
        workers = [subprocess.Popen(command, stderr=subprocess.DEVNULL) for _ in range(2)]
        try:
            local.wait_for_workers(2, timeout=120)
            yield SimpleNamespace(address=local.scheduler_address, workers=workers)
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


def killing(worker, address, work, tasks):
    """The worker dies when the first of a step's many tasks is in, so while it holds others."""
    for result in cluster.on_cluster(address, work, tasks):
        if len(tasks) > 3:
            worker.kill()
        yield result


def test_results_keep_their_order_and_errors_their_message():
    assert Executor(1).map(partial(pow, 2), range(4)) == [1, 2, 4, 8]
    assert Executor(1).map(abs, []) == []
    with pytest.raises(FancastError, match="jobs is 0"):
        Executor(1).map(Executor, [0])


@pytest.mark.filterwarnings("ignore::fancast.FancastWarning")
def test_a_cluster_that_loses_a_worker_gives_the_results_of_one_process(two_workers, monkeypatch):
    def pid(task):
        time.sleep(0.1)
        return os.getpid()

    executor = Executor(scheduler=two_workers.address)
    assert len(set(executor.map(pid, range(3)))) == 2
    with pytest.raises(FancastError, match="jobs is 0"):
        executor.map(Executor, [0])

    victim = two_workers.workers[0]
    monkeypatch.setattr("fancast.base.executor.on_cluster", partial(killing, victim))
    run = partial(estimate_drift, ar.posterior(frame=ar.sample(12)), draws=20, chains=1)
    there, here = run(executor=executor), run(executor=Executor(1))
    assert victim.poll() is not None
    assert_array_equal(there.draws, here.draws)
    assert there.summary.equals(here.summary)


def test_a_lost_scheduler_is_an_error():
    with scheduler() as local, pytest.raises(FancastError, match="the scheduler was lost"):

        def stop(message):
            assert "no workers" in message
            local.close()

        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(cluster, "warn", stop)
            patch.setattr(cluster, "PATIENCE", 2)
            Executor(scheduler=local.scheduler_address).map(abs, [1])


def test_an_unreachable_scheduler_is_an_error(monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 0.2)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # ours, and never listening
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(FancastError, match=f"no Dask scheduler answers at {address}"):
            Executor(scheduler=address).map(abs, [1])


@pytest.mark.parametrize(
    "address", ["", "8786", "tcp://127.0.0.1", "tcp://127.0.0.1:70000", "a b:1"]
)
def test_a_bad_address_is_refused_before_any_connection(address):
    with pytest.raises(FancastError, match="tcp://HOST:PORT"):
        Executor(scheduler=address)


def test_jobs_do_not_apply_to_a_cluster():
    with pytest.warns(FancastWarning, match="jobs has no effect"):
        Executor(2, "tcp://127.0.0.1:1")
