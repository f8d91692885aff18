"""Run trials, perhaps several at once. What comes of them never depends on how many."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor, wait
from dataclasses import dataclass

from ..generation.cases import Case
from .processes import GLANCE
from .trials import Examiner, Trial

Wanted = Callable[[Case], bool]


@dataclass(frozen=True)
class Bench:
    examiner: Examiner
    executor: Executor | None = None
    ahead: int = 1

    def run(
        self, cases: Iterable[Case], wanted: Wanted = lambda case: True
    ) -> Generator[Trial, None, None]:
        """In order. A case that is not wanted at some time must not be wanted later."""
        if self.executor is None:
            yield from map(self.examiner, filter(wanted, cases))
            return
        waiting, upcoming = deque[tuple[Case, Future[Trial]]](), filter(wanted, cases)
        try:
            while True:
                while len(waiting) < self.ahead and (case := next(upcoming, None)):
                    waiting.append((case, self.executor.submit(self.examiner, case)))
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

    def trial(self, case: Case) -> Trial:
        (trial,) = self.run([case])
        return trial
