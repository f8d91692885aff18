"""The three pipes of a process, used so that no call blocks on it."""

import io
import os
import select
import threading
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO

OUTPUT, ERRORS = 1, 2

Chunk = tuple[int, bytes]  # Which pipe, and what came. Nothing comes at its end.

_CHUNK = 1 << 16


class Polled:
    """With no threads, whose handovers would take longer than a small case."""

    def __init__(self, input_: IO[bytes], output: IO[bytes], errors: IO[bytes]) -> None:
        self._input, self._unsent, self._is_last = input_, b"", False
        self._open = {output.fileno(): (OUTPUT, output), errors.fileno(): (ERRORS, errors)}
        os.set_blocking(input_.fileno(), False)
        self._poll = select.poll()
        for number in self._open:
            self._poll.register(number, select.POLLIN)

    def send(self, data: bytes | None) -> None:
        """None closes the input."""
        self._unsent += data or b""
        self._is_last |= data is None
        self._write()

    def receive(self, seconds: float) -> list[Chunk]:
        if is_writing := bool(self._unsent):
            self._poll.register(self._input, select.POLLOUT)
        chunks, ready = [], self._poll.poll(1000 * seconds)
        if is_writing:
            self._poll.unregister(self._input)
            self._write()
        for number, _ in ready:
            if number in self._open:
                data = os.read(number, _CHUNK)
                chunks.append((self._open[number][0], data))
                if not data:
                    self._close(number)
        return chunks

    def close(self) -> None:
        self._unsent = b""
        self._input.close()
        for number in list(self._open):
            self._close(number)

    def _close(self, number: int) -> None:
        self._poll.unregister(number)
        self._open.pop(number)[1].close()

    def _write(self) -> None:
        try:
            if self._unsent:
                self._unsent = self._unsent[os.write(self._input.fileno(), self._unsent) :]
        except BlockingIOError:
            return
        except (OSError, ValueError):  # It reads no more.
            self._unsent = b""
        if self._is_last and not self._unsent:
            self._input.close()


class Threaded:
    """For Windows, which cannot poll a pipe."""

    def __init__(self, input_: IO[bytes], output: IO[bytes], errors: IO[bytes]) -> None:
        self._unsent, self._chunks = SimpleQueue[bytes | None](), SimpleQueue[Chunk]()
        threading.Thread(target=self._write, args=[input_], daemon=True).start()
        for own in (OUTPUT, output), (ERRORS, errors):
            threading.Thread(target=self._read, args=own, daemon=True).start()

    def send(self, data: bytes | None) -> None:
        self._unsent.put(data)

    def receive(self, seconds: float) -> list[Chunk]:
        try:
            return [self._chunks.get(timeout=seconds)]
        except Empty:
            return []

    def close(self) -> None:
        self.send(None)

    def _write(self, pipe: io.RawIOBase) -> None:
        with suppress(OSError), io.BufferedWriter(pipe) as writer:
            for data in iter(self._unsent.get, None):
                writer.write(data or b"")
                writer.flush()

    def _read(self, which: int, pipe: IO[bytes]) -> None:
        with pipe:
            while data := pipe.read(_CHUNK):
                self._chunks.put((which, data))
        self._chunks.put((which, b""))


Pipes: type[Polled | Threaded] = Polled if hasattr(select, "poll") else Threaded
