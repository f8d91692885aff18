"""Run trials, perhaps several at once. What comes of them never depends on how many."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

from ...basics import coerce
from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.numbers import shown
from ..generation.cases import Case
from .examiner import Examiner
from .processes import GLANCE
from .trials import Trial

Wanted = Callable[[Case], bool]
Task = TypeVar("Task")
Result = TypeVar("Result")

_MAX_JOBS = 256
_AHEAD = 64  # Cases, for an executor of unknown size.


@dataclass(frozen=True)
class Workers:
    executor: Executor | None = None
    ahead: int = 1

    def run(
        self,
        examine: Callable[[Task], Result],
        cases: Iterable[Task],
        wanted: Callable[[Task], bool] = lambda case: True,
    ) -> Generator[Result, None, None]:
        """In order. A case that is not wanted at some time must not be wanted later."""
        if self.executor is None:
            yield from map(examine, filter(wanted, cases))
            return
        waiting, upcoming = deque[tuple[Task, Future[Result]]](), filter(wanted, cases)
        try:
            while True:
                while len(waiting) < self.ahead and (case := next(upcoming, None)):
                    waiting.append((case, self.executor.submit(examine, case)))
                if not waiting:
                    return
                case, future = waiting[0]
                while wanted(case) and not wait([future], GLANCE).done:
                    pass
                waiting.popleft()
                if wanted(case):
                    yield future.result()
        finally:
            # Dask logs a traceback for each future that is cancelled while it runs.
            if isinstance(self.executor, ThreadPoolExecutor | ProcessPoolExecutor):
                for _, future in waiting:
                    future.cancel()


@dataclass(frozen=True)
class Bench:
    examiner: Examiner
    workers: Workers = Workers()

    def run(
        self, cases: Iterable[Case], wanted: Wanted = lambda case: True
    ) -> Generator[Trial, None, None]:
        return self.workers.run(self.examiner, cases, wanted)

    def trial(self, case: Case) -> Trial:
        (trial,) = self.run([case])
        return trial


@contextmanager
def workers_for(jobs: object, executor: object = None) -> Iterator[Workers]:
    """The caller's executor, or else so many threads."""
    if not 1 <= (count := coerce.integer(jobs, "jobs")) <= _MAX_JOBS:
        raise InputError(Option("jobs"), f": {shown(count)} is not from 1 to {_MAX_JOBS}")
    if executor is not None and count > 1:
        raise InputError("give either jobs or an executor")
    if executor is not None:
        yield Workers(coerce.of_type(executor, Executor, "executor"), _AHEAD)
        return
    pool = ThreadPoolExecutor(count) if count > 1 else None
    try:
        yield Workers(pool, count)
    finally:
        if pool:
            pool.shutdown(wait=False, cancel_futures=True)
