"""The progress bar, on standard error."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from .effort import Progress


@contextmanager
def bar(delay: float) -> Iterator[Callable[[str, int, int | None], None]]:
    """A function of (status, done, total). The bar shows after so many seconds."""
    from tqdm import tqdm

    with tqdm(
        delay=delay, leave=False, miniters=0, unit="", unit_scale=True, bar_format="[{elapsed}]"
    ) as drawn:

        def show(status: str, done: int, total: int | None) -> None:
            drawn.desc, drawn.total = status, total
            drawn.bar_format = (
                "{desc} {percentage:3.0f}%|{bar}| {elapsed}" if total else "{desc} [{elapsed}]"
            )
            drawn.update(done - drawn.n)

        yield show


@contextmanager
def solver_bar(delay: float) -> Iterator[Callable[[Progress], None]]:
    with bar(delay) as show:
        yield lambda progress: show(progress.status, progress.work, progress.budget)
