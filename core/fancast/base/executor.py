"""The one way to run work in parallel."""

from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import closing
from dataclasses import dataclass
from typing import TypeVar

import joblib
from threadpoolctl import threadpool_limits

from fancast.base.cluster import check_address, on_cluster
from fancast.base.errors import FancastError, warn
from fancast.base.progress import progress, silenced

Task = TypeVar("Task")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Executor:
    """Runs tasks in `jobs` local processes, by default one for each core, or on the workers of
    the Dask `scheduler` at an address such as "tcp://host:8786".

    Every task gets one BLAS thread, so its result does not depend on the number of workers. A task
    may run twice, or on a machine without this one's files: it should only compute its result.
    """

    jobs: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if self.jobs is not None and self.jobs < 1:
            raise FancastError(f"jobs is {self.jobs}. Ask for at least 1.")
        if self.scheduler is not None:
            check_address(self.scheduler)
            if self.jobs is not None:
                warn("jobs has no effect with a scheduler: all of its workers are used.")

    @property
    def workers(self) -> int:
        """The number of local processes."""
        return self.jobs or joblib.cpu_count()

    def map(
        self, work: Callable[[Task], Result], tasks: Iterable[Task], description: str = ""
    ) -> list[Result]:
        """The result of each task, in order. A description turns on a progress bar."""
        results = dict(self.as_finished(work, tasks, description))
        return [results[position] for position in range(len(results))]

    def as_finished(
        self, work: Callable[[Task], Result], tasks: Iterable[Task], description: str = ""
    ) -> Iterator[tuple[int, Result]]:
        """Each task's position and result, in any order, for the caller to store at once."""
        tasks = list(tasks)
        if self.scheduler is None:
            finished = _in_processes(min(self.workers, len(tasks)) or 1, work, tasks)
        else:
            finished = on_cluster(self.scheduler, work, tasks)
        with progress(description, len(tasks)) as advance, threadpool_limits(1), closing(finished):
            for result in finished:
                yield result
                advance(1)


def _in_processes(
    count: int, work: Callable[[Task], Result], tasks: list[Task]
) -> Generator[tuple[int, Result], None, None]:
    with joblib.parallel_config(backend="loky", inner_max_num_threads=1):
        pool = joblib.Parallel(count, return_as="generator_unordered")
    try:
        yield from pool(joblib.delayed(_numbered)(work, *task) for task in enumerate(tasks))
    except BrokenExecutor as error:
        raise FancastError(
            f"a worker process failed ({str(error).splitlines()[0]}) If memory is short, ask for "
            "fewer jobs. The same command resumes from what was stored."
        ) from error


def _numbered(work: Callable[[Task], Result], position: int, task: Task) -> tuple[int, Result]:
    with silenced():
        return position, work(task)
