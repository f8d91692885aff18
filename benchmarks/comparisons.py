"""The comparisons on hundreds or thousands of points. A disagreement ends the run."""

import shutil
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from .measure import Bench, Measurement
from .own_share import STREAMED_CASES
from .rows import EXACT, GUIDED, PURE, Row, agreeing, less, require, timing_row
from .workloads import Workloads


def tables(bench: Bench, work: Workloads) -> Iterator[Row]:
    easier = sorted(work.tables, key=lambda task: bench.call("cpsat", task).seconds)[:-1]
    for options, name in (EXACT, "`exact`"), (GUIDED, "`exact --guide glop`"):
        for tasks, which in (work.tables, "all tables"), (easier, "without the hardest"):
            ours, theirs = agreeing(bench, tasks, options, "cpsat")
            unfinished = sum(run.result is None for run in theirs)
            peer = f"CP-SAT ({unfinished} unfinished)" if unfinished else "CP-SAT"
            yield timing_row(f"{name}, {which}", ours, peer, theirs)


def graphs(bench: Bench, work: Workloads) -> Iterator[Row]:
    ours, theirs = agreeing(bench, work.graphs, EXACT, "spopt")
    yield timing_row("`exact`, five graphs of 100 vertices", ours, "spopt", theirs)


def roads(bench: Bench, work: Workloads) -> Iterator[Row]:
    ours, theirs = agreeing(bench, [work.roads], EXACT, "spopt")
    yield timing_row("`exact`, roads from 205 tracts to 16 sites", ours, "spopt", theirs)


def lp(bench: Bench, work: Workloads) -> Iterator[Row]:
    forms = {
        "as the methods solve it": bench.call("lp_reduced", work.lp),
        "as printed, by `solve_lp`": bench.call("lp_literal", work.lp),
    }
    qsopt = [bench.call("lp_qsopt", work.lp)] if shutil.which("esolver") else []
    require(len({run.result for run in [*forms.values(), *qsopt]}) == 1, "the LP values differ")
    for form, ours in forms.items():
        name = f"Figure 1 on 100 points, {form}"
        yield timing_row(name, [ours], "SymPy", [bench.call("lp_sympy", work.lp)])
        if qsopt:
            yield timing_row(name, [ours], "qsopt-ex", qsopt)


def planar(bench: Bench, work: Workloads) -> Iterator[Row]:
    ours, theirs = bench.solve(work.planar, "--method", "planar"), bench.call("cpsat", work.planar)
    if theirs.result is not None:
        lower, radius = (Fraction(ours.result[f"{x}_squared"]) for x in ("lower_bound", "radius"))
        optimum, most = Fraction(theirs.result), Fraction(ours.result["guarantee"]) ** 2
        require(lower <= optimum <= radius <= most * optimum, "planar misses its bounds")
    yield timing_row("`planar`, k = 5", [ours], "CP-SAT", [theirs])


def verify(bench: Bench, work: Workloads) -> Iterator[Row]:
    tiny = (str(Path(__file__).parents[1] / "examples" / "towns.json"),)
    start_up = bench.verify(tiny).seconds
    for name, tasks, options in (
        ("all tables", work.tables, EXACT),
        ("the large table", [work.large], PURE),
    ):
        ours, solves = (
            [less(command(task, *options), start_up) for task in tasks]
            for command in (bench.verify, bench.solve)
        )
        yield timing_row(f"`verify` past start-up, {name}", ours, "`solve`", solves)


def test(bench: Bench, work: Workloads) -> Iterator[Row]:
    whole = bench.run("benchmarks.own_share")
    times = whole.result["times"]
    share = Measurement((whole.seconds - sum(times)) / len(times), whole.megabytes, None)
    # The quickest run is one with nothing to solve.
    start_up = Measurement(min(times), 0, None)
    yield timing_row(
        "`test`, our share of a case", [share], "a Python solver's start-up", [start_up]
    )
    stream = bench.once("benchmarks.own_share", "stream")
    each = Measurement(stream.result["share"], stream.megabytes, None)
    theirs = Measurement(stream.seconds / STREAMED_CASES - each.seconds, 0, None)
    yield timing_row(
        "`test --stream`, our share of a small case", [each], "farthest-first", [theirs]
    )
