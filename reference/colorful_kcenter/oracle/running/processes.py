"""The processes of a program under test. None of them outlives us."""

import io
import os
import signal
import subprocess
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from queue import SimpleQueue
from types import FrameType
from typing import IO

from ...basics.errors import InputError

MAX_OUTPUT_BYTES = 1_000_000
QUOTED = 600
# A signal that comes just before a wait does not wake it, so no wait is longer than this.
GLANCE = 0.2


class Run:
    """One process, in a group of its own so that its children end with it. No call blocks on it."""

    def __init__(self, command: Sequence[str]) -> None:
        self.output, self.errors = b"", b""
        self.status: int | None = None  # Set once it has ended, and all of its output is in.
        self._changed = threading.Condition()
        self._input = SimpleQueue[bytes | None]()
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
        jobs = self._read_output, self._read_errors, self._write, self._await_end
        self._threads = [threading.Thread(target=job, daemon=True) for job in jobs]
        for thread in self._threads:
            thread.start()

    @property
    def flooded(self) -> bool:
        return len(self.output) > MAX_OUTPUT_BYTES

    def send(self, data: bytes | None) -> None:
        """None closes its input."""
        self._input.put(data)

    def wait(self, seconds: float, done: Callable[[], object] = bool) -> bool:
        """Until it ends or floods us, or `done` holds. False if the time runs out first."""
        deadline = time.monotonic() + seconds
        with self._changed:
            while self.status is None and not self.flooded and not done():
                if (left := deadline - time.monotonic()) <= 0:
                    return False
                self._changed.wait(min(left, GLANCE))
        return True

    def take_line(self) -> bytes:
        """The next that is not blank, or nothing if it is not complete yet."""
        with self._changed:
            line, end, rest = self.output.lstrip().partition(b"\n")
            self.output = rest if end else self.output
            return line if end else b""

    def kill(self) -> None:
        self.send(None)
        if self.status is None:
            with suppress(OSError):
                if hasattr(os, "killpg"):
                    os.killpg(self._process.pid, signal.SIGKILL)
                else:
                    self._process.kill()

    def _write(self) -> None:
        assert self._process.stdin is not None
        with suppress(OSError), io.BufferedWriter(self._process.stdin) as pipe:
            for data in iter(self._input.get, None):
                pipe.write(data or b"")
                pipe.flush()

    def _read_output(self) -> None:
        for chunk in _chunks(self._process.stdout):
            with self._changed:
                self.output += b"" if self.flooded else chunk
                self._changed.notify_all()

    def _read_errors(self) -> None:
        for chunk in _chunks(self._process.stderr):
            self.errors = (self.errors + chunk)[-QUOTED:]

    def _await_end(self) -> None:
        status = self._process.wait()
        self.kill()
        for reader in self._threads[:2]:
            reader.join(1)  # A child that left the group may still hold the pipe.
        with self._changed:
            self.status = status
            self._changed.notify_all()


class Processes:
    def __init__(self, command: Sequence[str]) -> None:
        self._command = command
        self._runs: list[Run] = []
        # Signals reach only the main thread, so none can come between a start and its record.
        self._starter = ThreadPoolExecutor(1)

    def start(self) -> Run:
        return self._starter.submit(self._start).result()

    def close(self) -> None:
        """After this, `start` raises."""
        self._starter.shutdown(cancel_futures=True)
        for run in self._runs:
            run.kill()
        for run in self._runs:
            run.wait(1)

    def _start(self) -> Run:
        self._runs = [*(run for run in self._runs if run.status is None), Run(self._command)]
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


def _chunks(pipe: IO[bytes] | None) -> Iterator[bytes]:
    assert pipe is not None
    with pipe:
        while chunk := pipe.read(1 << 16):
            yield chunk
