"""Standard error: messages and the progress bar. Also the exit codes."""

import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from ..basics.effort import Progress
from ..basics.words import printable

GOOD, BAD, BAD_INPUT, LIMIT = 0, 1, 2, 3
OUR_FAULT, INTERRUPTED, BROKEN_PIPE = 70, 130, 141


def say(message: str) -> None:
    if sys.stderr:  # With none, `print` would take standard output.
        print(printable(message), file=sys.stderr)


def note(message: str) -> None:
    say(f"note: {message}")


def fields(headline: str, rows: Mapping[str, str | list[str] | None]) -> str:
    """A headline over aligned rows. A list takes a line for each entry."""
    lines = [headline]
    for name, value in rows.items():
        for position, entry in enumerate([value] if isinstance(value, str) else value or []):
            lines.append(f"  {'' if position else name:<13}{printable(entry)}")
    return "\n".join(lines)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int | None], None] | None]:
    """A function of (status, done, total) on a terminal, where the bar shows after a second."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield None
        return
    from tqdm import tqdm

    with tqdm(delay=1, leave=False, miniters=0, unit="", unit_scale=True) as bar:

        def show(status: str, done: int, total: int | None) -> None:
            bar.desc, bar.total = status, total
            bar.bar_format = (
                "{desc} {percentage:3.0f}%|{bar}| {elapsed}" if total else "{desc} [{elapsed}]"
            )
            bar.update(done - bar.n)

        yield show


@contextmanager
def solver_progress() -> Iterator[Callable[[Progress], None] | None]:
    with progress_bar() as show:
        yield (lambda p: show(p.status, p.work, p.budget)) if show else None
