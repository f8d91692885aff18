"""Each comparison gives rows of the table. A disagreement between answers ends the run."""

import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from pathlib import Path

from .measure import Bench, Measurement, Task
from .workloads import Workloads

Row = tuple[str, ...]

EXACT = "--method", "exact"
GUIDED = *EXACT, "--guide", "glop"


def tables(bench: Bench, work: Workloads) -> Iterator[Row]:
    easier = sorted(work.tables, key=lambda task: bench.call("cpsat", task).seconds)[:-1]
    for options, name, target in (EXACT, "`exact`", 2), (GUIDED, "`exact --guide glop`", 0.5):
        for tasks, which in (work.tables, "all tables"), (easier, "without the hardest"):
            ours, theirs = _agreeing(bench, tasks, options, "cpsat")
            unfinished = sum(run.result is None for run in theirs)
            peer = f"CP-SAT ({unfinished} unfinished)" if unfinished else "CP-SAT"
            yield _row(f"{name}, {which}", ours, peer, theirs, target)


def graphs(bench: Bench, work: Workloads) -> Iterator[Row]:
    ours, theirs = _agreeing(bench, work.graphs, EXACT, "spopt")
    yield _row("`exact`, five graphs of 100 vertices", ours, "spopt", theirs, 1 / 10)


def lp(bench: Bench, work: Workloads) -> Iterator[Row]:
    forms = {
        "as the methods solve it": bench.call("lp_reduced", work.lp),
        "as printed, by `solve_lp`": bench.call("lp_literal", work.lp),
    }
    qsopt = [bench.call("lp_qsopt", work.lp)] if shutil.which("esolver") else []
    _require(len({run.result for run in [*forms.values(), *qsopt]}) == 1, "the LP values differ")
    for form, ours in forms.items():
        name = f"Figure 1 on 100 points, {form}"
        yield _row(name, [ours], "SymPy", [bench.call("lp_sympy", work.lp)], 1 / 300)
        if qsopt:
            yield _row(name, [ours], "qsopt-ex", qsopt, None)


def planar(bench: Bench, work: Workloads) -> Iterator[Row]:
    ours, theirs = bench.solve(work.planar, "--method", "planar"), bench.call("cpsat", work.planar)
    if theirs.result is not None:
        lower, radius = (Fraction(ours.result[f"{x}_squared"]) for x in ("lower_bound", "radius"))
        optimum, most = Fraction(theirs.result), Fraction(ours.result["guarantee"]) ** 2
        _require(lower <= optimum <= radius <= most * optimum, "planar misses its bounds")
    yield _row("`planar`, k = 5", [ours], "CP-SAT", [theirs], 2)


def scaling(bench: Bench, work: Workloads) -> Iterator[Row]:
    whole, tenth = bench.solve(work.large), bench.solve(work.large_tenth)
    yield _row("`auto`, the large table", [whole], "a tenth of its rows", [tenth], 30)
    radius, bound = whole.result["radius"], whole.result["lower_bound"]
    name, target = "`auto`, the large table: its radius", _target(radius / bound, 1.25)
    yield (
        name,
        f"{radius:.4g}",
        f"its proven bound {bound:.4g}",
        f"{radius / bound:.2f}",
        target,
        "",
    )


def verify(bench: Bench, work: Workloads) -> Iterator[Row]:
    tiny = (str(Path(__file__).parents[1] / "examples" / "towns.json"),)
    start_up = bench.verify(tiny).seconds
    for name, tasks, options in (
        ("all tables", work.tables, EXACT),
        ("the large table", [work.large], ()),
    ):
        ours, solves = (
            [_less(command(task, *options), start_up) for task in tasks]
            for command in (bench.verify, bench.solve)
        )
        yield _row(f"`verify` past start-up, {name}", ours, "`solve`", solves, 1 / 5)


def test(bench: Bench, work: Workloads) -> Iterator[Row]:
    whole = bench.run("benchmarks.own_share")
    times = whole.result["times"]
    share = Measurement((whole.seconds - sum(times)) / len(times), whole.megabytes, None)
    # The quickest run is one with nothing to solve.
    start_up = Measurement(min(times), 0, None)
    yield _row("`test`, our share of a case", [share], "a Python solver's start-up", [start_up], 1)


COMPARISONS: dict[str, Callable[[Bench, Workloads], Iterator[Row]]] = {
    comparison.__name__: comparison
    for comparison in (tables, graphs, lp, planar, scaling, verify, test)
}


def _agreeing(
    bench: Bench, tasks: Sequence[Task], options: Sequence[str], peer: str
) -> tuple[list[Measurement], list[Measurement]]:
    ours, theirs = [], []
    for task in tasks:
        ours.append(bench.solve(task, *options))
        theirs.append(bench.call(peer, task))
        answer, optimum = ours[-1].result, theirs[-1].result
        same = answer["optimal"] and optimum in (None, answer["radius_squared"])
        _require(same, f"{peer} has another optimum on {' '.join(task)}")
    return ours, theirs


def _row(
    name: str,
    ours: Sequence[Measurement],
    peer: str,
    theirs: Sequence[Measurement],
    target: float | None,
) -> Row:
    our_time, their_time = (sum(run.seconds for run in runs) for runs in (ours, theirs))
    ratio = our_time / their_time
    peaks = (max(run.megabytes for run in runs) for runs in (ours, theirs))
    memory = " vs ".join(f"{peak:.0f}" for peak in peaks if peak) + " MB"
    goal = "" if target is None else _target(ratio, target)
    return name, _time(our_time), f"{peer} {_time(their_time)}", _ratio(ratio), goal, memory


def _target(ratio: float, most: float) -> str:
    return f"≤ {_ratio(most)}, {'met' if ratio <= most else 'missed'}"


def _ratio(ratio: float) -> str:
    return f"1/{1 / ratio:,.0f}" if ratio <= 0.1 else f"{round(ratio, 2):g}"


def _time(seconds: float) -> str:
    return f"{1000 * seconds:.1f} ms" if seconds < 0.2 else f"{seconds:.1f} s"


def _less(run: Measurement, seconds: float) -> Measurement:
    return Measurement(max(0.001, run.seconds - seconds), run.megabytes, run.result)


def _require(agreement: bool, otherwise: str) -> None:
    if not agreement:
        sys.exit(f"the answers disagree: {otherwise}")
