"""Count work, so that a budget gives the same result on every machine.

Only primitives call `spend`: a ball, a pivot, a Pfaffian, a swap. They charge the `Effort` that is
in force in their thread, so an algorithm that is built from them never sees a budget.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass

# For the methods that have no answer until they finish: two to three minutes.
WORK_LIMIT = 1_000_000_000


@dataclass(frozen=True)
class Progress:
    """What `solve` passes to its `progress` function.

    Attributes
    ----------
    status : str
        In words, what the method is doing.
    work : int
        The steps taken so far. About six million take a second.
    budget : int or None
        The most steps that it will take, if there is a limit.
    """

    status: str
    work: int
    budget: int | None


class OutOfWork(Exception):
    """The budget of work is spent."""


class OutOfTime(Exception):
    """The time limit has passed."""


class Effort:
    """The work of one run so far, and its limits."""

    def __init__(
        self, seconds: float | None = None, progress: Callable[[Progress], None] | None = None
    ) -> None:
        self.work = 0
        self.status = ""
        self.budget: int | None = None
        self.deadline = None if seconds is None else time.monotonic() + seconds
        self.set_aside = 0.0  # Seconds before the deadline, for the check of the answer.
        self._progress = progress

    def spend(self, work: int) -> None:
        self.work += work
        if self.budget is not None and self.work > self.budget:
            raise OutOfWork
        if self.deadline is not None and time.monotonic() > self.deadline - self.set_aside:
            raise OutOfTime
        if self._progress:
            # The caller's function may use the package too.
            token = _in_force.set(None)
            try:
                self._progress(Progress(self.status, self.work, self.budget))
            finally:
                _in_force.reset(token)


_in_force: ContextVar[Effort | None] = ContextVar("effort", default=None)


@contextmanager
def charging(effort: Effort | None) -> Iterator[None]:
    """Within the block, all work goes to this effort; with None it is free."""
    token = _in_force.set(effort)
    try:
        yield
    finally:
        _in_force.reset(token)


@contextmanager
def limited_to(work: int) -> Iterator[None]:
    """Within the block, `spend` raises OutOfWork after this much more work."""
    effort = _in_force.get() or Effort()
    outer = effort.budget
    effort.budget = effort.work + work if outer is None else min(outer, effort.work + work)
    try:
        with charging(effort):
            yield
    finally:
        effort.budget = outer


@contextmanager
def within_budget(work: int) -> Iterator[None]:
    """The block ends early, with no error, after this much more work."""
    with suppress(OutOfWork), limited_to(work):
        yield


@contextmanager
def leaving_time(share: float) -> Iterator[None]:
    """Within the block, a time limit is earlier by this share of what is left."""
    effort = _in_force.get()
    if effort is None or (deadline := effort.deadline) is None:
        yield
        return
    effort.deadline = deadline - share * max(0.0, deadline - time.monotonic())
    try:
        yield
    finally:
        effort.deadline = deadline


def spend(work: int) -> None:
    if effort := _in_force.get():
        effort.spend(work)


def announce(status: str) -> None:
    """Say in the progress reports what is being done."""
    if effort := _in_force.get():
        effort.status = status
        effort.spend(0)


def set_aside(seconds: float) -> bool:
    """Keep so much of the time limit for after the search. False if that much is not left."""
    effort = _in_force.get()
    if effort and effort.deadline is not None:
        if seconds > max(0.0, effort.deadline - time.monotonic()):
            return False
        effort.set_aside = seconds
    return True


def work_done() -> int:
    return effort.work if (effort := _in_force.get()) else 0


def seconds_left() -> float | None:
    effort = _in_force.get()
    if effort is None or effort.deadline is None:
        return None
    return max(1e-3, effort.deadline - effort.set_aside - time.monotonic())
