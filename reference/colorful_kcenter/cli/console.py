"""Standard error: messages and the progress bar. Also the exit codes, and signals."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

from ..basics.effort import Progress
from ..basics.messages import with_flags
from ..basics.progress import bar, solver_bar
from ..basics.words import printable
from ..formats.log import Log

GOOD, BAD, BAD_INPUT, LIMIT = 0, 1, 2, 3
OUR_FAULT, INTERRUPTED, BROKEN_PIPE = 70, 130, 141


def say(message: str) -> None:
    if sys.stderr:  # With none, `print` would take standard output.
        print(printable(message), file=sys.stderr)


def note(message: str) -> None:
    say(f"note: {message}")


def say_remarks(log: Log) -> None:
    """The warnings come last, where the eye falls."""
    for remark in sorted(log.remarks, key=lambda remark: remark.is_warning):
        say(f"{'warning' if remark.is_warning else 'note'}: {with_flags(remark.message)}")


def with_warnings(document: dict[str, Any], warnings: list[str]) -> dict[str, Any]:
    return {**document, "warnings": warnings} if warnings else document


def progress_bar() -> AbstractContextManager[Callable[[str, int, int | None], None] | None]:
    return bar(delay=1) if _on_a_terminal() else nullcontext()


def solver_progress() -> AbstractContextManager[Callable[[Progress], None] | None]:
    return solver_bar(delay=1) if _on_a_terminal() else nullcontext()


@contextmanager
def sigterm_as_ctrl_c() -> Iterator[None]:
    """Unless whoever started us ignores that signal, or handles it."""
    in_main = threading.current_thread() is threading.main_thread()
    if not in_main or signal.getsignal(signal.SIGTERM) != signal.SIG_DFL:
        yield
        return
    try:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _on_a_terminal() -> bool:
    return bool(sys.stderr and sys.stderr.isatty())
