"""The entry point: parse the arguments, run a command, and turn errors into exit codes."""

import gc
import io
import os
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from ..basics.errors import ColorfulKCenterError, InputError, LimitError
from ..basics.messages import with_flags
from .arguments import parser
from .console import BAD_INPUT, BROKEN_PIPE, INTERRUPTED, LIMIT, OUR_FAULT, say


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        # Large inputs are millions of tuples with no cycle, which the collector would scan often.
        gc.set_threshold(200_000, 50, 100)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # A narrow code page must not lose an answer.
            stream.reconfigure(errors="backslashreplace")
    options = None
    try:
        options = parser().parse_args(arguments)
        # Each command loads only what it needs, which keeps start-up short.
        status: int = import_module(f".{options.command}", __package__).run(options)
        print(end="", flush=True)
    except InputError as error:
        say(f"error: {with_flags(error._message)}")
        return BAD_INPUT
    except ColorfulKCenterError as error:
        say(f"error: {error}")
        return LIMIT if isinstance(error, LimitError) else BAD_INPUT
    except MemoryError:
        other_method = getattr(options, "method", "auto") != "auto"
        say("error: out of memory; try fewer points" + ", or the method auto" * other_method)
        return LIMIT
    except KeyboardInterrupt:
        say("interrupted")
        return INTERRUPTED
    except OSError as error:
        # Python flushes standard output once more as it exits, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if isinstance(error, BrokenPipeError):
            return BROKEN_PIPE
        say(f"error: {error}")
        return BAD_INPUT
    except Exception as error:
        # Python's own status for this is 1, which would read as a bad verdict.
        place = traceback.extract_tb(error.__traceback__)[-1]
        say(
            f"internal error: {error!r} at {Path(place.filename).name}, line {place.lineno}; "
            "this is a bug in colorful-kcenter, so please report it with the input"
        )
        return OUR_FAULT
    return status
