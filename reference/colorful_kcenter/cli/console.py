"""Standard error: messages and the progress bar. Also the exit codes, and signals."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from ..basics.effort import Progress
from ..basics.messages import with_flags
from ..basics.progress import bar, solver_bar
from ..basics.words import printable
from ..formats.log import Log
from .native_output import dropping_native_output

GOOD, BAD, BAD_INPUT, LIMIT = 0, 1, 2, 3
OUR_FAULT, INTERRUPTED, BROKEN_PIPE = 70, 130, 141


def say(message: str) -> None:
    if sys.stderr:  # With none, `print` would take standard output.
        print(printable(message), file=sys.stderr)


def note(message: str) -> None:
    say(f"note: {message}")


def say_remarks(log: Log) -> None:
    """The warnings come last, where the eye falls."""
    for kind, label in ("note", "note:"), ("assumed", "note: assumed:"), ("warning", "warning:"):
        for message in log.said(kind):
            say(f"{label} {with_flags(message)}")


def progress_bar() -> AbstractContextManager[Callable[[str, int, int | None], None] | None]:
    return bar(delay=1) if _on_a_terminal() else nullcontext()


@contextmanager
def solver_progress() -> Iterator[Callable[[Progress], None] | None]:
    """While a solver runs, the bar is all that shows."""
    shown = solver_bar(delay=1) if _on_a_terminal() else nullcontext()
    with dropping_native_output(), shown as progress:
        yield progress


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
