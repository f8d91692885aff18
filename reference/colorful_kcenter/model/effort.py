"""Count work, so that a budget gives the same result on every machine."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

# For the methods that have no answer until they finish: two to three minutes.
WORK_LIMIT = 1_000_000_000


@dataclass(frozen=True)
class Progress:
    """A unit of work is one elementary step; about six million take a second."""

    status: str
    work: int
    budget: int | None


class OutOfWork(Exception):
    """The budget of work is spent."""


class OutOfTime(Exception):
    """The time limit has passed."""


class Effort:
    """Long loops call `spend`, which reports progress and ends them at a limit."""

    def __init__(
        self, seconds: float | None = None, progress: Callable[[Progress], None] | None = None
    ) -> None:
        self.work = 0
        self.status = ""
        self._budget: int | None = None
        self._deadline = None if seconds is None else time.monotonic() + seconds
        self._progress = progress

    @property
    def seconds_left(self) -> float | None:
        return None if self._deadline is None else max(0.0, self._deadline - time.monotonic())

    def spend(self, work: int) -> None:
        self.work += work
        if self._budget is not None and self.work > self._budget:
            raise OutOfWork
        if self._deadline is not None and time.monotonic() > self._deadline:
            raise OutOfTime
        if self._progress:
            self._progress(Progress(self.status, self.work, self._budget))

    @contextmanager
    def limited_to(self, work: int) -> Iterator[None]:
        """Within the block, `spend` raises OutOfWork after this much more work."""
        outer = self._budget
        self._budget = self.work + work if outer is None else min(outer, self.work + work)
        try:
            yield
        finally:
            self._budget = outer
