"""The processes of a program under test. None of them outlives us."""

import os
import signal
import subprocess
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from types import FrameType
from typing import IO

from ..basics.errors import InputError

Process = subprocess.Popen[bytes]


class Processes:
    """Each is in a process group of its own, so that its children end with it."""

    def __init__(self, command: Sequence[str]) -> None:
        self._command = command
        self._running: set[Process] = set()
        # Signals reach only the main thread, so none can come between a start and its record.
        self._starter = ThreadPoolExecutor(1)

    def start(self, stdin: IO[bytes] | int) -> Process:
        return self._starter.submit(self._start, stdin).result()

    def kill(self, process: Process) -> None:
        with suppress(OSError):
            if hasattr(os, "killpg"):
                os.killpg(process.pid, signal.SIGKILL)
            else:
                process.kill()
        process.wait()
        self._running.discard(process)

    def close(self) -> None:
        """After this, `start` raises."""
        self._starter.shutdown(cancel_futures=True)
        for process in list(self._running):
            self.kill(process)

    def _start(self, stdin: IO[bytes] | int) -> Process:
        pipe, name = subprocess.PIPE, self._command[0]
        try:
            process = subprocess.Popen(
                self._command, 0, stdin=stdin, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except OSError as error:
            hint = "; start it as a shell would, as in ./solver or python3 solver.py"
            raise InputError(
                f"cannot start {name}: {error.strerror}{hint * os.path.isfile(Path(name))}"  # noqa: PTH113
            ) from None
        self._running.add(process)
        return process


@contextmanager
def ending(processes: Processes) -> Iterator[None]:
    """However the block ends, a request to terminate included, the processes end with it."""
    names = ("SIGTERM", "SIGHUP", "SIGQUIT") * (
        threading.current_thread() is threading.main_thread()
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
