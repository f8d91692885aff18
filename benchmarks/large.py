"""The comparisons on large or hard inputs."""

from collections.abc import Iterator
from dataclasses import replace

from .measure import Bench
from .rows import GUIDED, PURE, Row, as_time, gap_row, require, timing_row
from .workloads import Workloads, clustered, uniform, with_sites


def specialist(bench: Bench, work: Workloads) -> Iterator[Row]:
    """Only the problems that the specialist finishes count."""
    theirs = {task: bench.call("specialist", task) for task in work.cities}
    theirs = {task: run for task, run in theirs.items() if run.result is not None}
    for extras, guide in ("extras", "auto"), ("no extras", "none"):
        ours = [bench.call(f"exact_{guide}", task) for task in theirs]
        same = [run.result for run in ours] == [run.result for run in theirs.values()]
        require(same, "the specialist has another optimum")
        name = f"`exact`, {extras}, {len(ours)} of {len(work.cities)} problems on cities"
        yield timing_row(name, ours, "specialist", list(theirs.values()))


def million(bench: Bench, work: Workloads) -> Iterator[Row]:
    path = uniform(bench.folder, 1_000_000, colors=3, dimension=2)
    for cover in "85%", "100%":
        task = path, "-k", "10", "--cover", cover
        run = bench.once("benchmarks.timeline", "60", "start", "auto", *task)
        ratio = run.result["ratios"]["60"]
        gap = f"{ratio:.3f} × its bound" if ratio else "no bound yet"
        name = f"`auto`, `fast`, 1,000,000 points, {cover}, cut short"
        yield name, "60 s", "", gap, f"{run.megabytes:.0f} MB"
        yield gap_row(f"`auto`, no extras, 1,000,000 points, {cover}", bench, task, *PURE)


def shapes(bench: Bench, work: Workloads) -> Iterator[Row]:
    folder, most = bench.folder, ("-k", "10", "--cover", "85%")
    for name, task in (
        ("100,000 points", (uniform(folder, 100_000, 3, 2), *most)),
        ("100,000 points, 100%", (uniform(folder, 100_000, 3, 2), "-k", "10")),
        ("100,000 clustered points", (clustered(folder, 100_000, 3, 2), *most)),
        ("100,000 weighted points, 2,000 sites", (*with_sites(folder), *most)),
        (
            "3,000 points in 100 dimensions",
            (uniform(folder, 3_000, 3, 100), "--coords", "1:100", *most),
        ),
    ):
        yield gap_row(f"`auto`, no extras, {name}", bench, task, *PURE)


def gonzalez(bench: Bench, work: Workloads) -> Iterator[Row]:
    for form, shape in ("array", "5000x64"), ("array", "50000x384"), ("lists", "5000x64"):
        ours, theirs = (bench.once("benchmarks.greedy", own, shape) for own in (form, "textbook"))
        ours, theirs = (replace(run, seconds=run.result["seconds"]) for run in (ours, theirs))
        require(ours.result["centers"] == theirs.result["centers"], f"gonzalez on {shape}")
        name = f"`gonzalez`, k = 100, {shape.replace('x', ' × ')} floats as {form}"
        yield timing_row(name, [ours], "a NumPy loop", [theirs])


def six_colors(bench: Bench, work: Workloads) -> Iterator[Row]:
    name, limit = "`exact --guide glop`, six colors", ("--time-limit", "600")
    yield gap_row(name, bench, work.six_colors, *GUIDED, *limit)


def radii(bench: Bench, work: Workloads) -> Iterator[Row]:
    """Only with public data, which has the known radii to two decimals."""
    if not work.radii:
        return
    runs = {task: bench.call("exact_ends", task) for task in work.radii}
    for task, run in runs.items():
        require(run.result[0] <= work.radii[task] + 0.01, f"the bound on {task}")
    reached = sum(run.result[1] <= work.radii[task] + 0.01 for task, run in runs.items())
    proven = sum(run.result[0] == run.result[1] for run in runs.values())
    yield (
        f"`exact`, {len(runs)} known radii, up to {bench.limit:g} s each",
        as_time(sum(run.seconds for run in runs.values())),
        "",
        f"{reached} reached, {proven} proven",
        f"{max(run.megabytes for run in runs.values()):.0f} MB",
    )
