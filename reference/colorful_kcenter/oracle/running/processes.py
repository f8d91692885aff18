"""The processes of a program under test. None of them outlives us."""

import os
import signal
import subprocess
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from types import FrameType

from ...basics.errors import InputError
from . import pipes

MAX_OUTPUT_BYTES = 1_000_000
QUOTED = 600
# A signal that comes just before a wait does not wake it, so no wait is longer than this.
GLANCE = 0.2


class Process:
    """One process, in a group of its own so that its children end with it. No call blocks on it."""

    def __init__(self, command: Sequence[str]) -> None:
        self.output, self.errors = b"", b""
        self.status: int | None = None  # Set once it has ended, and all of its output is in.
        self._open = 2  # Of the pipes that it writes to.
        self._lock = threading.RLock()  # The main thread ends what a job's thread waits for.
        pipe, name = subprocess.PIPE, command[0]
        try:
            self._process = subprocess.Popen(
                command, 0, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except OSError as error:
            hint = "; start it as a shell would, as in ./solver or python3 solver.py"
            raise InputError(
                f"cannot start {name}: {error.strerror}{hint * os.access(name, os.R_OK)}"
            ) from None
        process = self._process
        assert process.stdin and process.stdout and process.stderr
        self._pipes = pipes.Pipes(process.stdin, process.stdout, process.stderr)

    @property
    def flooded(self) -> bool:
        return len(self.output) > MAX_OUTPUT_BYTES

    def send(self, data: bytes | None) -> None:
        """None closes its input."""
        with self._lock:
            self._pipes.send(data)

    def wait(self, seconds: float, done: Callable[[], object] = bool) -> bool:
        """Until it ends or floods us, or `done` holds. False if the time runs out first."""
        deadline, left = time.monotonic() + seconds, seconds
        while self.status is None and not self.flooded and not done():
            if left < 0:
                return False
            with self._lock:
                self._listen(min(left, GLANCE))
            left = deadline - time.monotonic()
        return True

    def take_line(self) -> bytes:
        """The next that is not blank, or nothing if it is not complete yet."""
        line, end, rest = self.output.lstrip().partition(b"\n")
        self.output = rest if end else self.output
        return line if end else b""

    def kill(self) -> None:
        if self.status is not None:
            return
        with suppress(OSError):
            if hasattr(os, "killpg"):
                os.killpg(self._process.pid, signal.SIGKILL)
            else:
                self._process.kill()
        with self._lock:
            # A child that left the group may still hold a pipe.
            deadline = time.monotonic() + 1
            while self._open and (left := deadline - time.monotonic()) > 0:
                self._receive(min(left, GLANCE))
            self._open = 0
            self._pipes.close()
            self.status = self._process.wait()

    def _listen(self, seconds: float) -> None:
        if not self._open:
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(seconds)
        elif self._receive(seconds) and self.output.endswith(b"\n"):
            return
        if self._process.poll() is not None:
            self.kill()

    def _receive(self, seconds: float) -> bool:
        """True if any output came."""
        before = len(self.output)
        for which, data in self._pipes.receive(seconds):
            if not data:
                self._open -= 1
            if which == pipes.ERRORS:
                self.errors = (self.errors + data)[-QUOTED:]
            elif not self.flooded:
                self.output += data
        return len(self.output) > before


class Processes:
    def __init__(self, command: Sequence[str]) -> None:
        self._command = command
        self._runs: list[Process] = []
        # Signals reach only the main thread, so none can come between a start and its record.
        self._starter = ThreadPoolExecutor(1)

    def start(self) -> Process:
        return self._starter.submit(self._start).result()

    def close(self) -> None:
        """After this, `start` raises."""
        self._starter.shutdown(cancel_futures=True)
        for run in self._runs:
            run.kill()

    def _start(self) -> Process:
        self._runs = [*(run for run in self._runs if run.status is None), Process(self._command)]
        return self._runs[-1]


@contextmanager
def ending(processes: Processes) -> Iterator[None]:
    """However the block ends, a request to terminate included, the processes end with it."""
    names = (
        ("SIGTERM", "SIGHUP", "SIGQUIT")
        if threading.current_thread() is threading.main_thread()
        else ()
    )
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
    taken = [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in taken:
            signal.signal(number, _exit)
        yield
    finally:
        try:
            processes.close()
        finally:
            processes.close()  # A second Ctrl-C may have cut the first try short.
            for number in taken:
                signal.signal(number, signal.SIG_DFL)


def _exit(number: int, frame: FrameType | None) -> None:
    raise SystemExit(128 + number)
