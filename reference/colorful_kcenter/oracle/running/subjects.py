"""What is under test: a Python function, a program, or one that streams. Each replies with a
claim, a fault or a skip."""

import json
import re
import signal
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from ...basics.errors import InputError
from ...formats.decoding import decoded
from ...formats.documents.answer import claim_from_document
from ...formats.documents.instance import instance_document
from ...formats.documents.json_text import json_line, json_text, parse_json
from ...formats.log import Log
from ...judge.answers import Claim, Fault
from ...model.instance import Instance
from ..checking import as_claim
from ..diagnosis import about_output
from ..generation.sketch import Sketch
from .processes import MAX_OUTPUT_BYTES, QUOTED, Processes, Run

_START_UP = 12  # The longest start of a stream, in timeouts.
_FUNCTION_PATIENCE = 10.0  # The most, in seconds.
_REMEMBERED = 2_000  # Lines that were sent to a stream.
_ENCODER = json.JSONEncoder(check_circular=False)
# Most answers look so, and the general reader would take longer than the solver.
_WHOLE = rb"(?:0|[1-9]\d{0,17})"
_USUAL_ANSWER = re.compile(
    rb'\{"centers": ?\[(?P<centers>%b(?:, ?%b)*)\]' % (_WHOLE, _WHOLE)
    + rb'(?:, ?"radius": ?(?P<radius>%b(?:\.\d{1,30})?(?:e[+-]?\d\d?)?))?\}' % _WHOLE
)
_NO_FLUSH = (
    "it answers only once its input is closed; with --stream it must read one line, print one "
    "line and flush it"
)


@dataclass(frozen=True)
class Skip:
    why: str


@dataclass(slots=True)
class Reply:
    result: Claim | Fault | Skip
    text: str  # What came back, cut short.
    hopeless: bool = False  # No other instance would fare better.


Subject = Callable[[Sketch, float | None], Reply]  # With the seconds that it may take.


class OutOfStep(Exception):
    """A stream had more lines than instances, so no answer of it can be trusted to be in place."""


@dataclass(frozen=True)
class Function:
    function: Callable[[Instance], Any]

    def __call__(self, sketch: Sketch, patience: float | None = None) -> Reply:
        instance = sketch.instance()
        try:
            if patience is None:
                answer = self.function(instance)
            else:
                with _time_limit(min(patience, _FUNCTION_PATIENCE)):
                    answer = self.function(instance)
        except _TimeIsUp:
            return Reply(Fault("timeout", "it gave no answer in time"), "")
        except (Exception, SystemExit) as error:
            return Reply(
                Fault("crash", f"it raised {error!r}"), traceback.format_exc(limit=-2).strip()
            )
        try:
            return Reply(_skip(answer) or as_claim(answer), repr(answer)[:QUOTED])
        except InputError as error:
            return Reply(Fault("unreadable-output", str(error)), repr(answer)[:QUOTED])


class Program:
    """Started once for each instance, which it reads from standard input."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        self.processes = Processes(command)
        self.timeout = timeout
        self.times: list[float] = []
        self.start_up = 0.0  # Seconds that each new process gets beyond the timeout.

    def __call__(self, sketch: Sketch, patience: float | None = None) -> Reply:
        return self.alone(json_text(instance_document(sketch.instance())), patience)

    def alone(self, text: str, patience: float | None = None) -> Reply:
        start, run = time.monotonic(), self.processes.start()
        try:
            run.send(text.encode())
            run.send(None)
            run.wait(min(self.timeout, patience or self.timeout) + self.start_up)
            self.times.append(time.monotonic() - start)
            return self._failure(run) or reply_to(run.output)
        finally:
            run.kill()

    def _failure(self, run: Run) -> Reply | None:
        text = _quoted(run.output)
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
        return Reply(Fault("crash", f"it {how}"), _quoted(run.errors) or text)


class Stream(Program):
    """Started once for each job, and again after a fault. It answers each line with a line."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        super().__init__(command, timeout)
        self._idle: list[tuple[Run, deque[bytes]]] = []  # Each with the last lines it was sent.
        self._cut_short: list[list[bytes]] = []  # The lines of each run that ended in a fault.
        self._has_answered = self._knows_start_up = False
        self._first_answer = 0.0  # How long it took.

    def __call__(self, sketch: Sketch, patience: float | None = None) -> Reply:
        try:
            run, sent = self._idle.pop()
        except IndexError:
            run, sent = self.processes.start(), deque(maxlen=_REMEMBERED)
        if run.output.strip():
            raise OutOfStep
        run.errors = b""
        sent.append(line_of(sketch).encode())
        run.send(sent[-1])
        self._await_line(run, len(sent) == 1, patience)
        line = run.take_line()
        if line and not isinstance((reply := reply_to(line)).result, Fault):
            self._has_answered = True
            self._idle.append((run, sent))
            return reply
        failure, hung = self._failure(run), run.status is None
        run.kill()
        if not hung or line or patience is None:
            self._cut_short.append(list(sent))
        if line:
            # All that it prints for this instance tells more than the first line does.
            whole = self.once(sketch)
            return whole if isinstance(whole.result, Fault) else reply
        if failure is None:
            return self.once(sketch)  # It may end of itself after any answer.
        if hung and not self._has_answered and not isinstance(self.once(sketch).result, Fault):
            return Reply(Fault("timeout", _NO_FLUSH), "", hopeless=True)
        return failure

    def _await_line(self, run: Run, is_new: bool, patience: float | None) -> None:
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

    def _await_start(self, run: Run, start: float, has_line: Callable[[], bool]) -> None:
        # It may still be importing. A process that gets no instance shows how long that takes.
        idle, idle_start = self.processes.start(), time.monotonic()
        idle.send(None)
        in_time = run.wait(_START_UP * self.timeout, lambda: has_line() or idle.wait(0))
        idle.kill()
        if in_time:
            self.start_up = 2 * (time.monotonic() - (start if has_line() else idle_start))
            run.wait(start + self.timeout + self.start_up - time.monotonic(), has_line)
        self._knows_start_up = True

    def once(self, sketch: Sketch, patience: float | None = None) -> Reply:
        """In a process of its own, where no other instance can have a part in the reply."""
        reply = self.alone(line_of(sketch), patience)
        if isinstance(reply.result, Claim) and "\n" in reply.text:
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


def line_of(sketch: Sketch) -> str:
    try:
        # A float would print as a shorter decimal, which is another number. Marks keep it whole.
        text = _ENCODER.encode(sketch.document(lambda number: f"<{Decimal(number):f}>"))
        return text.replace('"<', "").replace('>"', "") + "\n"
    except TypeError:  # It has fractions.
        return json_line(instance_document(sketch.instance()))


def _lines(output: bytes) -> int:
    return sum(bool(line.strip()) for line in output.split(b"\n"))


def reply_to(output: bytes) -> Reply:
    text = _quoted(output)
    if usual := _USUAL_ANSWER.fullmatch(output):
        centers = list(map(int, usual["centers"].split(b",")))
        radius = Decimal(usual["radius"].decode()) if usual["radius"] else None
        return Reply(Claim(centers=centers, rounded_radius=radius), text)
    try:
        if not text:
            raise InputError("it printed nothing")
        document = parse_json(decoded(output, Log()))
        return Reply(_skip(document) or claim_from_document(document), text)
    except InputError as error:
        guess = about_output(output.decode(errors="replace"))
        reason = f'{error}; standard output must be one object such as {{"centers": [0, 5]}}'
        return Reply(Fault("unreadable-output", f"{reason}; {guess}" if guess else reason), text)


def _skip(answer: object) -> Skip | None:
    if isinstance(answer, Mapping) and "skip" in answer and "centers" not in answer:
        return Skip(str(answer["skip"])[:200])
    return None


def _quoted(output: bytes) -> str:
    return output[:QUOTED].decode(errors="replace").strip()
