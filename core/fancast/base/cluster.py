"""Tasks on a Dask cluster. The scheduler runs again whatever a lost worker held."""

import logging
import re
import uuid
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from importlib import metadata
from typing import Any

from threadpoolctl import threadpool_limits

from fancast.base.errors import FancastError, describe, warn
from fancast.base.progress import silenced

PATIENCE = 10  # seconds for the scheduler to answer
_ADDRESS = re.compile(r"((tcp|tls)://)?([\w.-]+|\[[0-9a-fA-F:.]+\]):(?P<port>[0-9]{1,5})")
_RESUME = "The same command resumes from what was stored."


def check_address(address: str) -> None:
    match = _ADDRESS.fullmatch(address)
    if not match or not 0 < int(match["port"]) < 2**16:
        raise FancastError(
            f'"{address}" is not the address of a scheduler. Write it as tcp://HOST:PORT, as '
            "`dask scheduler` prints it."
        )


def on_cluster(
    address: str, work: Callable[[Any], Any], tasks: list[Any]
) -> Generator[tuple[int, Any], None, None]:
    """Each task's position and result, as it finishes."""
    with _connected(address) as client:
        import cloudpickle
        from distributed import as_completed

        # Dask would look inside lists and dataclasses, and share one object between threads, but
        # bytes go untouched. Each task carries the work, so none depends on a worker's memory.
        job, shared = f"fancast-{uuid.uuid4().hex}", cloudpickle.dumps(work)
        version = metadata.version("fancast")
        pending = as_completed(loop=client.loop)
        for position, task in enumerate(tasks):
            arguments = version, shared, cloudpickle.dumps(task)
            pending.add(client.submit(_run, *arguments, key=(job, position), priority=-position))
        for future in pending:
            yield future.key[1], cloudpickle.loads(future.result())
            future.release()


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    try:
        from distributed import Client, KilledWorker
        from distributed.comm import CommClosedError
    except ImportError:
        raise FancastError(
            'a scheduler needs Dask. Install it with: pip install "fancast[cluster]"'
        ) from None
    # What the client would log, with tracebacks, is raised below in plain words.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=PATIENCE, set_as_default=False)
    except (OSError, TypeError, ValueError, RuntimeError) as error:
        raise FancastError(
            f"no Dask scheduler answers at {address} ({describe(error)}). Start one with "
            "`dask scheduler`, or leave out the scheduler to work on this machine."
        ) from None
    try:
        if not client.nthreads():
            warn(f"{address} has no workers yet. The job waits for `dask worker {address}`.")
        yield client
    except KilledWorker:
        raise FancastError(
            f"{address}: worker after worker died on one task. Check in their logs that they have "
            f"Fancast and enough memory. {_RESUME}"
        ) from None
    except (CancelledError, CommClosedError):
        raise FancastError(
            f"{address}: the scheduler was lost. Start it again. {_RESUME}"
        ) from None
    finally:
        client.close()


def _run(version: str, work: bytes, task: bytes) -> bytes:
    import cloudpickle

    cure = "Install the same packages on every machine."
    if (own := metadata.version("fancast")) != version:
        raise FancastError(f"a worker has Fancast {own}, but the job comes from {version}. {cure}")
    try:
        function, argument = cloudpickle.loads(work), cloudpickle.loads(task)
    except (ImportError, AttributeError) as error:
        raise FancastError(f"a worker cannot load its task ({describe(error)}). {cure}") from None
    threadpool_limits(1)  # not restored, since the worker's other threads may be in mid-task
    with silenced():
        return cloudpickle.dumps(function(argument))
