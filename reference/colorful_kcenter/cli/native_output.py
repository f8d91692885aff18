"""Keep what compiled libraries print out of standard output.

SciPy's HiGHS prints a line there when it repairs a solution, whatever its options say.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_STDOUT = 1


@contextmanager
def dropping_native_output() -> Iterator[None]:
    """Within the block, whatever is written to the descriptor of standard output is lost."""
    try:
        kept = os.dup(_STDOUT)
    except OSError:  # It is closed.
        yield
        return
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), _STDOUT)
        yield
    finally:
        _flush_c_streams()
        os.dup2(kept, _STDOUT)
        os.close(kept)


def _flush_c_streams() -> None:
    """Into a pipe or a file, C holds its output back until the process ends."""
    with suppress(ImportError, OSError):
        import ctypes

        ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)
