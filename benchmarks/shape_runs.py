"""One measurement on one shape, in CPU seconds, printed as JSON.

Usage: python -m benchmarks.shape_runs ours SHAPE GUIDE SECONDS
       python -m benchmarks.shape_runs exact SHAPE GUIDE SECONDS
       python -m benchmarks.shape_runs highs SHAPE SECONDS
SHAPE: drawn SEED
       planner POINTS SITES K matrix|coordinates radius|centers|share SEED
       maximal_covering POINTS SEED
"""

import json
import math
import signal
import sys
import time
from contextlib import suppress
from dataclasses import asdict
from importlib import import_module
from types import SimpleNamespace

from colorful_kcenter import LimitError
from colorful_kcenter.basics import effort

from .highs import by_highs
from .shapes import Shape, drawn, maximal_covering, planner
from .standing import Standing

_GUIDE = "ortools.linear_solver.pywraplp"  # NumPy and SciPy are loaded already.
_OVERRUN = 3  # Our call is stopped at this multiple of its time limit,
_LEAST_PATIENCE = 30  # but not before so many seconds.


class Overrun(BaseException):
    """The call has gone on for far longer than its time limit."""


def by_us(shape: Shape, method: str, guide: str, limit: float) -> Standing:
    """From the built instance to the end of the call, which verifies its answer."""
    with suppress(ImportError):
        import_module(_GUIDE)
    effort.time = SimpleNamespace(monotonic=time.process_time)
    instance = shape.instance()
    signal.signal(signal.SIGPROF, _stop)
    signal.setitimer(signal.ITIMER_PROF, max(_LEAST_PATIENCE, _OVERRUN * limit))
    start = time.process_time()
    try:
        answer = shape.answer(instance, method, guide=guide, time_limit=limit)
    except (LimitError, Overrun) as error:
        remark = "stopped" if isinstance(error, Overrun) else "no answer"
        return Standing(shape.find, None, None, time.process_time() - start, remark)
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    seconds = time.process_time() - start
    if shape.find == "centers":
        return Standing(shape.find, len(answer.centers), answer.centers_bound, seconds)
    if shape.find == "share":
        return Standing(shape.find, float(answer.share), float(answer.share_bound), seconds)
    return Standing(shape.find, float(answer.radius), float(answer.lower_bound), seconds)


def _stop(*_: object) -> None:
    raise Overrun


def _shape(words: list[str]) -> Shape:
    match words:
        case ["drawn", seed]:
            return drawn(int(seed))
        case ["maximal_covering", points, seed]:
            return maximal_covering(int(points), int(seed))
        case [
            "planner",
            points,
            sites,
            k,
            "matrix" | "coordinates" as form,
            "radius" | "centers" | "share" as find,
            seed,
        ]:
            return planner(int(points), int(sites), int(k), form == "matrix", find, int(seed))
    sys.exit(__doc__)


def main(arguments: list[str]) -> None:
    match arguments:
        case ["highs", *words, limit]:
            shape = _shape(words)
            standing = by_highs(shape, float(limit))
        case ["ours" | "exact" as side, *words, guide, limit]:
            shape = _shape(words)
            standing = by_us(shape, "auto" if side == "ours" else "exact", guide, float(limit))
        case _:
            sys.exit(__doc__)
    ratio = standing.ratio if math.isfinite(standing.ratio) else None
    print(json.dumps({"name": shape.name, "ratio": ratio, "standing": asdict(standing)}))


if __name__ == "__main__":
    main(sys.argv[1:])
