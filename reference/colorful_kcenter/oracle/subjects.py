"""What is under test: a program or a Python function. Each replies with a claim or a fault."""

import tempfile
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import IO, Any

from ..basics.errors import InputError
from ..formats.documents.answer import claim_from_document
from ..formats.documents.instance import instance_document
from ..formats.documents.json_text import json_text, parse_json
from ..formats.reading import decoded
from ..judge.answers import Claim, Fault
from ..model.instance import Instance
from .checking import as_claim
from .processes import Processes

MAX_OUTPUT_BYTES = 1_000_000
_QUOTED = 600


@dataclass(frozen=True)
class Reply:
    result: Claim | Fault
    text: str  # What came back, cut short.


Subject = Callable[[Instance], Reply]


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
            return Reply(as_claim(answer), repr(answer)[:_QUOTED])
        except InputError as error:
            return Reply(Fault("unreadable-output", str(error)), repr(answer)[:_QUOTED])


class Program:
    """Started once for each instance, which it reads from standard input."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        self.processes = Processes(command)
        self.timeout = timeout

    def __call__(self, instance: Instance) -> Reply:
        run = _Run(self.processes, json_text(instance_document(instance)).encode(), self.timeout)
        text = run.output[:_QUOTED].decode(errors="replace").strip()
        if run.stopped:
            return Reply(run.stopped, "" if run.stopped.kind == "timeout" else text)
        if run.status:
            how = (
                f"was killed by signal {-run.status}"
                if run.status < 0
                else f"exited with status {run.status}"
            )
            return Reply(
                Fault("crash", f"it {how}"),
                run.errors[-_QUOTED:].decode(errors="replace").strip() or text,
            )
        try:
            if not text:
                raise InputError("it printed nothing")
            return Reply(
                claim_from_document(parse_json(decoded(run.output, lambda note: None))), text
            )
        except InputError as error:
            reason = f'{error}; standard output must be one object such as {{"centers": [0, 5]}}'
            return Reply(Fault("unreadable-output", reason), text)


class _Run:
    """One run, from start to end."""

    def __init__(self, processes: Processes, stdin: bytes, timeout: float) -> None:
        self.output, self.errors = b"", b""
        self.stopped: Fault | None = None
        self._processes = processes
        # From a file, so that a program which never reads cannot block us.
        with tempfile.TemporaryFile() as file:
            file.write(stdin)
            file.seek(0)
            self._process = processes.start(file)
        timer = threading.Timer(
            timeout, self._stop, [Fault("timeout", f"it gave no answer in {timeout:g} s")]
        )
        timer.daemon = True
        readers = [
            threading.Thread(target=read, daemon=True)
            for read in (self._read_output, self._read_errors)
        ]
        try:
            for thread in timer, *readers:
                thread.start()
            self.status = self._process.wait()
        finally:
            timer.cancel()
            self._kill()
        for reader in readers:
            reader.join(timeout)  # A child that left the group may still hold the pipe.

    def _read_output(self) -> None:
        for chunk in _chunks(self._process.stdout):
            self.output += chunk
            if len(self.output) > MAX_OUTPUT_BYTES:
                self._stop(
                    Fault("unreadable-output", f"it printed more than {MAX_OUTPUT_BYTES:,} bytes")
                )
                return

    def _read_errors(self) -> None:
        for chunk in _chunks(self._process.stderr):
            self.errors = (self.errors + chunk)[-_QUOTED:]

    def _stop(self, fault: Fault) -> None:
        self.stopped = self.stopped or fault
        self._kill()

    def _kill(self) -> None:
        self._processes.kill(self._process)


def _chunks(pipe: IO[bytes] | None) -> Iterator[bytes]:
    assert pipe is not None
    with pipe:
        while chunk := pipe.read(1 << 16):
            yield chunk
