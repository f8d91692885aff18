"""The paper's methods on large inputs: the whole command with its trace, held to a time."""

import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from random import Random

from .measure import Bench, Measurement, Task
from .rows import Row, as_time, require
from .workloads import Workloads, clustered

HEADER = ("Input", "Method", "With `fast`", "No extras", "Target", "Result", "Over its bound")

_PLANAR = "pseudo", "planar", "planar-refined"
_OTHERS = "jia-sheth-svensson", "round-or-cut"
_GUIDES = "auto", "none"
_MEGABYTES = 1_000


def paper(bench: Bench, work: Workloads) -> Iterator[Row]:
    *tables, (largest, fires) = work.trees_and_fires.items()
    huge = clustered(bench.folder, 100_000, 3, 2), "--color", "color", "-k", "20", "--cover", "90%"
    in_towns = {
        "10,000 points in 200 towns": towns(bench.folder, 50, colors=2),
        "4,000 in 200 towns, three colors": towns(bench.folder, 20, colors=3),
    }
    # The input, the methods, and the seconds with `fast` and without.
    targets = [
        *((name, task, _PLANAR, (5, 20)) for name, task in tables),
        (largest, fires, _PLANAR, (15, 60)),
        (largest, fires, _OTHERS, (30,)),
        ("100,000 points", huge, ("pseudo", "planar"), (120,)),
        *((name, task, ("planar", "separated"), (60, 120)) for name, task in in_towns.items()),
    ]
    for name, task, methods, seconds in targets:
        for method in methods:
            runs = [_solved(bench, task, method, guide) for guide in _GUIDES[: len(seconds)]]
            answer = runs[0].result
            require(answer["guarantee"] is not None, f"{method} has no guarantee on {name}")
            ratio = f"{answer['radius'] / answer['lower_bound']:.2f}"
            yield name, f"`{method}`", *_held_to(seconds, runs), ratio
    for name, case in ("planted", "planted"), ("no pruning", "unpruned"), ("no solution", "odd"):
        own = bench.once("benchmarks.matching", case)
        run = Measurement(own.result["seconds"], 0, None)
        yield f"G′ of 100 edges, {name}", "the matching", *_held_to((20, 20), [run, run]), ""
    for name, task in (largest, fires), ("100,000 points", huge), next(iter(in_towns.items())):
        yield from _afterwards(bench, name, task)


def towns(folder: Path, size: int, colors: int) -> Task:
    """200 of one size. The requirements are the counts of k of them, so only whole towns do."""
    random, path, k = Random(size), folder / f"towns-{size}.json", 50
    chosen, points, labels, cover = random.sample(range(200), k), [], [], Counter()
    for town in range(200):
        corner = [10**6 * place + random.randrange(10**5) for place in divmod(town, 15)]
        mix = [random.random() for _ in range(colors)]
        own = [f"c{color}" for color in random.choices(range(colors), mix, k=size)]
        points += ([x + random.randrange(1_000) for x in corner] for _ in own)
        labels += own
        cover.update(own if town in chosen else ())
    path.write_text(json.dumps({"points": points, "colors": labels, "k": k, "cover": cover}))
    return (str(path),)


def _solved(bench: Bench, task: Task, method: str, guide: str, *more: str) -> Measurement:
    traced = () if method in _OTHERS else ("--trace", _trace(bench, task, method, guide))
    return bench.solve(task, "--method", method, "--guide", guide, *traced, *more)


def _trace(bench: Bench, *run: object) -> str:
    return str(bench.folder / f"trace{hash(run)}.json")


def _afterwards(bench: Bench, name: str, task: Task) -> Iterator[Row]:
    """`check` fails the benchmark if it refuses the trace."""
    trace = _trace(bench, task, "planar", "auto")
    checked = bench.run("colorful_kcenter", "check", *task, "--trace", trace)
    yield name, "`check --trace`", "", _cell(checked), "", "", ""
    plotted = _solved(bench, task, "planar", "auto", "--plot", str(bench.folder / "plot.png"))
    yield name, "`planar --plot`", _cell(plotted), "", "", "", ""


def _held_to(seconds: tuple[int, ...], runs: list[Measurement]) -> Row:
    pairs = zip(runs, seconds, strict=True)
    met = all(run.seconds <= most and run.megabytes <= _MEGABYTES for run, most in pairs)
    cells = [*map(_cell, runs), ""][:2]
    return *cells, " and ".join(map(str, dict.fromkeys(seconds))) + " s", "met" if met else "missed"


def _cell(run: Measurement) -> str:
    return as_time(run.seconds) + (f", {run.megabytes:.0f} MB" if run.megabytes else "")
