"""The one way to run work in parallel."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

import joblib
from threadpoolctl import threadpool_limits

from fancast.base.errors import FancastError
from fancast.base.progress import progress

Task = TypeVar("Task")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Executor:
    """Runs tasks in `jobs` local processes; by default, one for each core.

    Every task gets one BLAS thread, so its result does not depend on the number of workers.
    """

    jobs: int | None = None

    def __post_init__(self) -> None:
        if self.jobs is not None and self.jobs < 1:
            raise FancastError(f"jobs is {self.jobs}. Ask for at least 1.")

    @property
    def workers(self) -> int:
        return self.jobs or joblib.cpu_count()

    def map(
        self, work: Callable[[Task], Result], tasks: Iterable[Task], description: str = ""
    ) -> list[Result]:
        """The result of each task, in order. A description turns on a progress bar."""
        tasks = list(tasks)
        results = []
        with (
            progress(description, len(tasks)) as advance,
            threadpool_limits(1),
            joblib.parallel_config(backend="loky", inner_max_num_threads=1),
        ):
            pool = joblib.Parallel(max(1, min(self.workers, len(tasks))), return_as="generator")
            for result in pool(joblib.delayed(work)(task) for task in tasks):
                results.append(result)
                advance(1)
        return results
