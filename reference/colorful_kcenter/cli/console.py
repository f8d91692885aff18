"""Standard error: messages and the progress bar. Also the exit codes."""

import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext

from ..basics.effort import Progress
from ..basics.progress import bar, solver_bar
from ..basics.words import printable

GOOD, BAD, BAD_INPUT, LIMIT = 0, 1, 2, 3
OUR_FAULT, INTERRUPTED, BROKEN_PIPE = 70, 130, 141


def say(message: str) -> None:
    if sys.stderr:  # With none, `print` would take standard output.
        print(printable(message), file=sys.stderr)


def note(message: str) -> None:
    say(f"note: {message}")


def progress_bar() -> AbstractContextManager[Callable[[str, int, int | None], None] | None]:
    return bar(delay=1) if _on_a_terminal() else nullcontext()


def solver_progress() -> AbstractContextManager[Callable[[Progress], None] | None]:
    return solver_bar(delay=1) if _on_a_terminal() else nullcontext()


def _on_a_terminal() -> bool:
    return bool(sys.stderr and sys.stderr.isatty())
