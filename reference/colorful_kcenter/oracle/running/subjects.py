"""What is under test: a Python function, a program, or one that streams. Each replies with a
result, a fault or a skip."""

import signal
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from ...judge.answers import Fault
from .processes import MAX_OUTPUT_BYTES, Process, Processes
from .replies import ANSWERS, Form, Reply, Skip, quoted

_START_UP = 12  # The longest start of a stream, in timeouts.
_FUNCTION_PATIENCE = 10.0  # The most, in seconds.
_REMEMBERED = 2_000  # Lines that were sent to a stream.
_NO_FLUSH = (
    "it answers only once its input is closed; with --stream it must read one line, print one "
    "line and flush it"
)


Subject = Callable[[Any, float | None], Reply]  # A task, and the seconds that it may take.


class OutOfStep(Exception):
    """A stream had more lines than instances, so no answer of it can be trusted to be in place."""


@dataclass(frozen=True)
class Function:
    function: Callable[[Any], Any]
    form: Form = ANSWERS
    timeout: float | None = None

    def __call__(self, task: Any, patience: float | None = None) -> Reply:
        argument, start = self.form.argument(task), time.monotonic()
        limits = self.timeout, patience and min(patience, _FUNCTION_PATIENCE)
        try:
            if seconds := min(filter(None, limits), default=None):
                with _time_limit(seconds):
                    answer = self.function(argument)
            else:
                answer = self.function(argument)
            if self.timeout and time.monotonic() - start > self.timeout:  # There was no timer.
                raise _TimeIsUp
        except _TimeIsUp:
            return Reply(Fault("timeout", f"it gave no answer in {seconds:g} s"), "")
        except (Exception, SystemExit) as error:
            return Reply(
                Fault("crash", f"it raised {error!r}"), traceback.format_exc(limit=-2).strip()
            )
        return self.form.returned(answer)


class Program:
    """Started once for each instance, which it reads from standard input."""

    def __init__(self, command: Sequence[str], timeout: float, form: Form = ANSWERS) -> None:
        self.processes = Processes(command)
        self.timeout, self.form = timeout, form
        self.times: list[float] = []
        self.start_up = 0.0  # Seconds that each new process gets beyond the timeout.

    def __call__(self, task: Any, patience: float | None = None) -> Reply:
        return self.alone(self.form.text(task), patience)

    def alone(self, text: str, patience: float | None = None) -> Reply:
        start, run = time.monotonic(), self.processes.start()
        try:
            run.send(text.encode())
            run.send(None)
            run.wait(min(self.timeout, patience or self.timeout) + self.start_up)
            self.times.append(time.monotonic() - start)
            return self._failure(run) or self.form.printed(run.output)
        finally:
            run.kill()

    def _failure(self, run: Process) -> Reply | None:
        text = quoted(run.output)
        if run.flooded:
            reason = f"it printed more than {MAX_OUTPUT_BYTES:,} bytes"
            return Reply(Fault("unreadable-output", reason), text)
        if run.status is None:
            return Reply(Fault("timeout", f"it gave no answer in {self.timeout:g} s"), "")
        if run.status == 0:
            return None
        killed = run.status < 0
        how = (
            f"was killed by signal {-run.status}" if killed else f"exited with status {run.status}"
        )
        return Reply(Fault("crash", f"it {how}"), quoted(run.errors) or text)


class Stream(Program):
    """Started once for each job, and again after a fault. It answers each line with a line."""

    def __init__(self, command: Sequence[str], timeout: float, form: Form = ANSWERS) -> None:
        super().__init__(command, timeout, form)
        self._idle: list[tuple[Process, deque[bytes]]] = []  # Each with the last lines it was sent.
        self._cut_short: list[list[bytes]] = []  # The lines of each run that ended in a fault.
        self._has_answered = self._knows_start_up = False
        self._first_answer = 0.0  # How long it took.

    def __call__(self, task: Any, patience: float | None = None) -> Reply:
        try:
            run, sent = self._idle.pop()
        except IndexError:
            run, sent = self.processes.start(), deque(maxlen=_REMEMBERED)
        if run.output.strip():
            raise OutOfStep
        run.errors = b""
        sent.append(self.form.line(task).encode())
        run.send(sent[-1])
        self._await_line(run, len(sent) == 1, patience)
        line = run.take_line()
        if line and not isinstance((reply := self.form.printed(line)).result, Fault):
            self._has_answered = True
            self._idle.append((run, sent))
            return reply
        failure, hung = self._failure(run), run.status is None
        run.kill()
        if not hung or line or patience is None:
            self._cut_short.append(list(sent))
        if line:
            # All that it prints for this instance tells more than the first line does.
            whole = self.once(task)
            return whole if isinstance(whole.result, Fault) else reply
        if failure is None:
            return self.once(task)  # It may end of itself after any answer.
        if hung and not self._has_answered and not isinstance(self.once(task).result, Fault):
            return Reply(Fault("timeout", _NO_FLUSH), "", hopeless=True)
        return failure

    def _await_line(self, run: Process, is_new: bool, patience: float | None) -> None:
        """The time that a new process needs to start does not count against its first instance."""

        def has_line() -> bool:
            return b"\n" in run.output.lstrip()

        start = time.monotonic()
        seconds = self.timeout + (self.start_up if is_new else 0)
        if patience is not None and self._has_answered:
            # To give up costs a new start, so it pays to wait about that long again.
            run.wait(min(seconds, patience + (3 if is_new else 1) * self._first_answer), has_line)
            return
        if not run.wait(seconds, has_line) and is_new and not self._knows_start_up:
            self._await_start(run, start, has_line)
        if not self._has_answered:
            self._first_answer = time.monotonic() - start

    def _await_start(self, run: Process, start: float, has_line: Callable[[], bool]) -> None:
        # It may still be importing. A process that gets no instance shows how long that takes.
        idle, idle_start = self.processes.start(), time.monotonic()
        idle.send(None)
        in_time = run.wait(_START_UP * self.timeout, lambda: has_line() or idle.wait(0))
        idle.kill()
        if in_time:
            self.start_up = 2 * (time.monotonic() - (start if has_line() else idle_start))
            run.wait(start + self.timeout + self.start_up - time.monotonic(), has_line)
        self._knows_start_up = True

    def once(self, task: Any, patience: float | None = None) -> Reply:
        """In a process of its own, where no other instance can have a part in the reply."""
        reply = self.alone(self.form.line(task), patience)
        if not isinstance(reply.result, Fault | Skip) and "\n" in reply.text:
            reason = "its answer takes several lines; with --stream it must take one"
            return replace(reply, result=Fault("unreadable-output", reason))
        return reply

    def settle(self) -> None:
        """End the streams, and see that they had nothing more to say."""
        while self._idle:
            run, _ = self._idle.pop()
            run.send(None)
            run.wait(self.timeout)
            run.kill()
            if run.output.strip():
                raise OutOfStep

    def recount(self) -> None:
        """A run that was cut short took any spare line with it. So repeat each, and end it in good
        order before the instance at fault: the last, or if it was behind, the one before that."""
        for lines in [sent[:-back] for sent in self._cut_short for back in (1, 2)]:
            if lines:
                run = self.processes.start()
                run.send(b"".join(lines))
                run.send(None)
                run.wait(self.timeout * len(lines) + self.start_up)
                run.kill()
                if _lines(run.output) > len(lines):
                    raise OutOfStep


class _TimeIsUp(BaseException):
    """It is no Exception, so that it is not taken for a crash of the function under test."""


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """Where there is a timer to be had: on Unix, in the main thread, if no one else uses it."""
    free = hasattr(signal, "setitimer") and not signal.getitimer(signal.ITIMER_REAL)[0]
    if not free or threading.current_thread() is not threading.main_thread():
        yield
        return

    def give_up(*_: object) -> None:
        raise _TimeIsUp

    before = signal.signal(signal.SIGALRM, give_up)
    try:
        # It rings again, since an exception is lost if it lands in a finalizer.
        signal.setitimer(signal.ITIMER_REAL, seconds, 1)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def _lines(output: bytes) -> int:
    return sum(bool(line.strip()) for line in output.split(b"\n"))
