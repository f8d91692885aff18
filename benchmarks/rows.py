"""The rows of the table."""

import sys
from collections.abc import Sequence

from .measure import Bench, Measurement, Task

Row = tuple[str, ...]

PURE = "--guide", "none"
EXACT = "--method", "exact", *PURE
GUIDED = "--method", "exact", "--guide", "glop"


def agreeing(
    bench: Bench, tasks: Sequence[Task], options: Sequence[str], peer: str
) -> tuple[list[Measurement], list[Measurement]]:
    ours, theirs = [], []
    for task in tasks:
        ours.append(bench.solve(task, *options))
        theirs.append(bench.call(peer, task))
        answer, optimum = ours[-1].result, theirs[-1].result
        same = answer["optimal"] and optimum in (None, answer["radius_squared"])
        require(same, f"{peer} has another optimum on {' '.join(task)}")
    return ours, theirs


def timing_row(
    name: str,
    ours: Sequence[Measurement],
    peer: str,
    theirs: Sequence[Measurement],
) -> Row:
    our_time, their_time = (sum(run.seconds for run in runs) for runs in (ours, theirs))
    ratio = our_time / their_time
    peaks = (max(run.megabytes for run in runs) for runs in (ours, theirs))
    memory = " vs ".join(f"{peak:.0f}" for peak in peaks if peak) + " MB"
    return name, as_time(our_time), f"{peer} {as_time(their_time)}", as_ratio(ratio), memory


def as_ratio(ratio: float) -> str:
    return f"1/{1 / ratio:,.0f}" if ratio <= 0.1 else f"{round(ratio, 2):g}"


def as_time(seconds: float) -> str:
    if seconds < 0.001:
        return f"{1000 * seconds:.2f} ms"
    return f"{1000 * seconds:.1f} ms" if seconds < 0.2 else f"{seconds:.1f} s"


def less(run: Measurement, seconds: float) -> Measurement:
    return Measurement(max(0.001, run.seconds - seconds), run.megabytes, run.result)


def require(agreement: bool, otherwise: str) -> None:
    if not agreement:
        sys.exit(f"the answers disagree: {otherwise}")


def gap_row(name: str, bench: Bench, task: Task, *options: str) -> Row:
    """The whole command, which verifies its answer, and the gap that it ends with."""
    ours = bench.solve(task, *options)
    ratio = ours.result["radius"] / ours.result["lower_bound"]
    gap = "optimal" if ours.result["optimal"] else f"{ratio:.3f} × its bound"
    return name, as_time(ours.seconds), "", gap, f"{ours.megabytes:.0f} MB"
