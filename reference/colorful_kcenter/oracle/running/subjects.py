"""What is under test: a Python function, a program, or one that streams. Each replies with a
claim, a fault or a skip."""

import time
import traceback
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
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
from .processes import MAX_OUTPUT_BYTES, QUOTED, Processes, Run

_START_UP = 12  # The longest start of a stream, in timeouts.
_NO_FLUSH = (
    "it answers only once its input is closed; with --stream it must read one line, print one "
    "line and flush it"
)


@dataclass(frozen=True)
class Skip:
    why: str


@dataclass(frozen=True)
class Reply:
    result: Claim | Fault | Skip
    text: str  # What came back, cut short.
    hopeless: bool = False  # No other instance would fare better.


Subject = Callable[[Instance], Reply]


class OutOfStep(Exception):
    """A stream had more lines than instances, so no answer of it can be trusted to be in place."""


@dataclass(frozen=True)
class Function:
    function: Callable[[Instance], Any]

    def __call__(self, instance: Instance) -> Reply:
        try:
            answer = self.function(instance)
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

    def __call__(self, instance: Instance) -> Reply:
        return self.alone(json_text(instance_document(instance)))

    def alone(self, text: str) -> Reply:
        start, run = time.monotonic(), self.processes.start()
        try:
            run.send(text.encode())
            run.send(None)
            run.wait(self.timeout + self.start_up)
            self.times.append(time.monotonic() - start)
            return self._failure(run) or _reply(run.output)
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
        self._idle: list[tuple[Run, list[bytes]]] = []  # Each with the lines that it was sent.
        self._cut_short: list[list[bytes]] = []  # The lines of each run that ended in a fault.
        self._has_answered = self._knows_start_up = False

    def __call__(self, instance: Instance) -> Reply:
        try:
            run, sent = self._idle.pop()
        except IndexError:
            run, sent = self.processes.start(), []
        if sent and run.output.strip():
            raise OutOfStep
        run.errors = b""
        sent.append(json_line(instance_document(instance)).encode())
        run.send(sent[-1])
        self._await_line(run, is_new=len(sent) == 1)
        line = run.take_line()
        if line and not isinstance((reply := _reply(line)).result, Fault):
            self._has_answered = True
            self._idle.append((run, sent))
            return reply
        failure, hung = self._failure(run), run.status is None
        run.kill()
        self._cut_short.append(sent)
        if line:
            # All that it prints for this instance tells more than the first line does.
            whole = self.once(instance)
            return whole if isinstance(whole.result, Fault) else reply
        if failure is None:
            return self.once(instance)  # It may end of itself after any answer.
        if hung and not self._has_answered and not isinstance(self.once(instance).result, Fault):
            return Reply(Fault("timeout", _NO_FLUSH), "", hopeless=True)
        return failure

    def _await_line(self, run: Run, is_new: bool) -> None:
        """The time that a new process needs to start does not count against its first instance."""

        def has_line() -> bool:
            return b"\n" in run.output.lstrip()

        start = time.monotonic()
        if run.wait(self.timeout + (self.start_up if is_new else 0), has_line) or not is_new:
            return
        if self._knows_start_up:
            return
        # It may still be importing. A process that gets no instance shows how long that takes.
        idle, idle_start = self.processes.start(), time.monotonic()
        idle.send(None)
        in_time = run.wait(_START_UP * self.timeout, lambda: has_line() or idle.status is not None)
        idle.kill()
        if in_time:
            self.start_up = 2 * (time.monotonic() - (start if has_line() else idle_start))
            run.wait(start + self.timeout + self.start_up - time.monotonic(), has_line)
        self._knows_start_up = True

    def once(self, instance: Instance) -> Reply:
        """In a process of its own, where no other instance can have a part in the reply."""
        reply = self.alone(json_line(instance_document(instance)))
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


def _lines(output: bytes) -> int:
    return sum(bool(line.strip()) for line in output.split(b"\n"))


def _reply(output: bytes) -> Reply:
    text = _quoted(output)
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
